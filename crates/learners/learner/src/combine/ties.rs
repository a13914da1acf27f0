//! For a search that wants every solution below some size: the pieces, and the unions that they make.

use refute_space::{Bits, Clause, size};

/// Past any of these the list is incomplete. Nobody reads more rivals than this.
const MAX_UNIONS: usize = 400;
/// Unions are sought among the first so many pieces,
const MAX_PIECES: usize = 50_000;
/// and for so many tries.
const FUEL: u32 = 2_000_000;

/// Consistent pieces of one size that cover the same positives.
struct Alike {
    positives: Bits,
    size: usize,
    programs: Vec<Vec<Clause>>,
}

#[derive(Default)]
pub struct Ties {
    groups: Vec<Alike>,
    places: rustc_hash::FxHashMap<(Bits, usize), usize>,
    pieces: usize,
}

pub type Pieces<'t> = Vec<&'t [Clause]>;

impl Ties {
    pub fn add(&mut self, program: Vec<Clause>, positives: &Bits) {
        self.pieces += 1;
        if self.pieces > MAX_PIECES {
            return;
        }
        let size = size(&program);
        let at = *self.places.entry((positives.clone(), size)).or_insert_with(|| {
            self.groups.push(Alike { positives: positives.clone(), size, programs: Vec::new() });
            self.groups.len() - 1
        });
        self.groups[at].programs.push(program);
    }

    /// The sets of pieces that cover `all` with a total size below the limit, and whether those are
    /// all of them. Where there are too many, those that differ in a single piece come first.
    pub fn unions(&self, all: &Bits, limit: usize) -> (Vec<Pieces<'_>>, bool) {
        let (mut covers, mut fuel) = (Vec::new(), FUEL);
        self.cover(all, limit, &mut Vec::new(), &mut covers, &mut fuel);
        let mut unions = Vec::new();
        for changes in 0..=covers.iter().map(Vec::len).max().unwrap_or(0) {
            covers.iter().for_each(|it| self.vary(it, changes, &mut Vec::new(), &mut unions));
        }
        let is_all = fuel > 0 && self.pieces <= MAX_PIECES && unions.len() < MAX_UNIONS;
        (unions, is_all)
    }

    fn cover(
        &self,
        left: &Bits,
        room: usize,
        chosen: &mut Vec<usize>,
        found: &mut Vec<Vec<usize>>,
        fuel: &mut u32,
    ) {
        let Some(example) = left.first_from(0) else {
            let mut cover = chosen.clone();
            cover.sort_unstable();
            return found.extend((!found.contains(&cover)).then_some(cover));
        };
        for (at, group) in self.groups.iter().enumerate() {
            *fuel = fuel.saturating_sub(1);
            if *fuel == 0 || found.len() == MAX_UNIONS {
                return;
            }
            if group.size < room && group.positives.contains(example) {
                chosen.push(at);
                self.cover(&left.minus(&group.positives), room - group.size, chosen, found, fuel);
                chosen.pop();
            }
        }
    }

    /// Takes a piece of each group, and in exactly so many groups another than the first.
    fn vary<'t>(
        &'t self,
        groups: &[usize],
        changes: usize,
        chosen: &mut Pieces<'t>,
        found: &mut Vec<Pieces<'t>>,
    ) {
        let choices = groups.iter().filter(|&&it| self.groups[it].programs.len() > 1).count();
        if changes > choices || found.len() == MAX_UNIONS {
            return;
        }
        let Some((&first, rest)) = groups.split_first() else { return found.push(chosen.clone()) };
        for (at, program) in self.groups[first].programs.iter().enumerate() {
            let Some(changes) = changes.checked_sub(usize::from(at > 0)) else { break };
            chosen.push(program);
            self.vary(rest, changes, chosen, found);
            chosen.pop();
        }
    }
}
