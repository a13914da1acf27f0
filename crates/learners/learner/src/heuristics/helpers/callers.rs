//! Looks for the targets' clauses, given a set of helpers. Where targets may call each other, one that
//! has been defined is a helper for the rest.

use refute_space::{Clause, PredicateId, size};

use super::Bench;
use super::relations::{Relations, Row, Truth};
use super::sets::{Helper, HelperSet, calls};
use super::shapes::{Ends, Signature, Tree};

/// A clause is grown only if it may cover so many of the positives that it is for.
const PROBES: usize = 4;
/// With more targets than this still to define, only the cheapest is tried next.
const MOST_ORDERED: usize = 4;

pub struct Target {
    pub signature: Signature,
    /// Those that last told a clause apart come first.
    pub positives: Vec<Row>,
    pub negatives: Vec<Row>,
}

/// What a program, or the part of it that is still to find, may take.
#[derive(Clone, Copy)]
pub struct Room {
    /// Its size must be less.
    pub size: usize,
    pub clauses: usize,
    /// The body literals of a target's only clause. Each of several may have one less.
    pub literals: usize,
}

impl Room {
    fn after(self, clauses: &[Clause]) -> Self {
        let size = self.size.saturating_sub(size(clauses));
        Self { size, clauses: self.clauses - clauses.len(), ..self }
    }
}

/// The smallest clauses for all the targets that it finds.
pub fn callers(
    set: &HelperSet,
    targets: &mut [Target],
    room: Room,
    bench: &mut Bench,
) -> Option<Vec<Clause>> {
    let tops = Vec::from_iter(set.tops().filter(|_| targets.len() == 1));
    let waiting = Vec::from_iter(0..targets.len());
    Callers { helpers: set.helpers.clone(), tops, targets, bench }.define_all(&waiting, room)
}

struct Callers<'c, 'a> {
    helpers: Vec<Helper>,
    /// A target's only clause must call these.
    tops: Vec<PredicateId>,
    targets: &'c mut [Target],
    bench: &'c mut Bench<'a>,
}

impl Callers<'_, '_> {
    fn define_all(&mut self, waiting: &[usize], mut room: Room) -> Option<Vec<Clause>> {
        let Some(others) = waiting.len().checked_sub(1) else { return Some(Vec::new()) };
        let (size_left, clauses) = (
            room.size.checked_sub(2 * others)?,
            room.clauses.checked_sub(others).filter(|&it| it > 0)?,
        );
        self.bench.relations.define(self.helpers.iter().map(|it| &it.clauses));
        let define =
            |&at: &usize| Some((at, self.define(at, Room { size: size_left, clauses, ..room })?));
        let mut firsts = Vec::from_iter(waiting.iter().filter_map(define));
        firsts.sort_by_key(|it| size(&it.1));
        let can_call = self.bench.language.bias.recursion;
        firsts.truncate(if can_call && waiting.len() <= MOST_ORDERED { MOST_ORDERED } else { 1 });
        let mut best = None;
        for (first, clauses) in firsts {
            let (signature, known) = (self.targets[first].signature.clone(), self.helpers.len());
            self.helpers
                .extend(can_call.then(|| Helper { signature, clauses: clauses[..].into() }));
            let waiting = Vec::from_iter(waiting.iter().copied().filter(|&it| it != first));
            let rest = self.define_all(&waiting, room.after(&clauses));
            self.helpers.truncate(known);
            if let Some(program) = rest.map(|rest| [clauses, rest].concat()) {
                room.size = size(&program);
                best = Some(program);
            }
        }
        best
    }

    /// One clause for all its positives, or else a few that each take as many as they can.
    fn define(&mut self, target: usize, mut room: Room) -> Option<Vec<Clause>> {
        let (target, Bench { language, shapes, relations, last_work, .. }) =
            (&mut self.targets[target], &mut *self.bench);
        let helpers = self.helpers.iter().map(|it| &it.signature);
        let tree = shapes.tree(language, &target.signature, helpers);
        let (positives, negatives) = (&mut target.positives, &mut target.negatives);
        let mut hunt = Hunt { tree, relations, negatives, last_work: *last_work };
        let whole = hunt.best(positives, true, &self.tops, room);
        room.size = whole.as_ref().map_or(room.size, Clause::size);
        room.literals -= 1;
        let mut several = Vec::new();
        if room.clauses > 1 && room.size > 4 {
            let mut left = positives.clone();
            while let Some(clause) = hunt.best(&mut left, room.clauses == 1, &[], room) {
                left.retain(|args| hunt.relations.holds(&clause, args) != Truth::Yes);
                room = room.after(std::slice::from_ref(&clause));
                several.push(clause);
                if left.is_empty() {
                    return Some(several);
                }
            }
        }
        whole.map(|clause| vec![clause])
    }
}

struct Hunt<'h, 'a> {
    tree: &'h mut Tree<'a>,
    relations: &'h mut Relations,
    negatives: &'h mut [Row],
    last_work: u64,
}

/// The clause that is wanted, and the best so far.
struct Quarry<'q> {
    positives: &'q mut [Row],
    /// If not, it must cover the first.
    covers_all: bool,
    must_call: &'q [PredicateId],
    most_literals: usize,
    /// With the number of positives that it covers.
    best: Option<(Clause, usize)>,
}

impl Hunt<'_, '_> {
    /// Of the clauses that prove no negative, one that covers the most positives, and is shortest.
    fn best(
        &mut self,
        positives: &mut [Row],
        covers_all: bool,
        must_call: &[PredicateId],
        room: Room,
    ) -> Option<Clause> {
        let most_literals = room.literals.min(room.size.checked_sub(2)?);
        let mut quarry = Quarry { positives, covers_all, must_call, most_literals, best: None };
        self.grow(0, &mut self.tree.root(), &mut quarry);
        quarry.best.map(|it| it.0)
    }

    fn grow(&mut self, node: u32, clause: &mut Clause, quarry: &mut Quarry) {
        if clause.body.len() >= quarry.most_literals || self.relations.work() > self.last_work {
            return;
        }
        let (children, unused) =
            (self.tree.children(node, clause), self.tree.language.yet_to_use(clause));
        self.relations.charge(std::mem::take(&mut self.tree.work) + children.len() as u64 / 16);
        let uncalled =
            Vec::from_iter(quarry.must_call.iter().copied().filter(|&id| !calls(clause, id)));
        let ends = Ends::of(clause);
        for child in children {
            let (literal, more) =
                (self.tree.literal(child), quarry.most_literals.checked_sub(clause.body.len() + 1));
            if !more.is_some_and(|more| self.tree.may_be_tight(ends.with(literal.vars()), more)) {
                continue;
            }
            let is_whole = unused & !literal.vars() == 0
                && uncalled.iter().all(|&id| id == literal.predicate());
            clause.body.push(literal);
            let may_grow = clause.body.len() < quarry.most_literals;
            if (may_grow || is_whole)
                && self.may_cover(clause, quarry)
                && !(is_whole && self.keeps(clause, quarry))
            {
                self.grow(child, clause, quarry);
            }
            clause.body.pop();
        }
    }

    fn may_cover(&mut self, clause: &Clause, quarry: &Quarry) -> bool {
        let probes = quarry.positives.iter().take(if quarry.covers_all { PROBES } else { 1 });
        probes.into_iter().all(|args| self.relations.holds(clause, args) != Truth::No)
    }

    /// Keeps the clause if it is the best so far. Says whether it needs no more literals.
    fn keeps(&mut self, clause: &Clause, quarry: &mut Quarry) -> bool {
        let (relations, positives) = (&mut *self.relations, &mut *quarry.positives);
        if relations.holds(clause, &positives[0]) != Truth::Yes
            || first_with(self.negatives, |args| relations.holds(clause, args) == Truth::Yes)
            || self.tree.language.admits_finished(clause).is_err()
        {
            return false;
        }
        let mut misses = |args: &Row| relations.holds(clause, args) != Truth::Yes;
        let covered = match quarry.covers_all {
            true if first_with(positives, &mut misses) => return true,
            true => positives.len(),
            false => positives.iter().filter(|args| !misses(args)).count(),
        };
        let is_better =
            |(best, most): &(Clause, usize)| (covered, best.size()) > (*most, clause.size());
        if quarry.best.as_ref().is_none_or(is_better) {
            quarry.best = Some((clause.clone(), covered));
        }
        if covered == positives.len() {
            quarry.most_literals = clause.body.len() - 1;
        }
        true
    }
}

/// Whether some example passes the test. That one is moved to the front.
fn first_with(examples: &mut [Row], test: impl FnMut(&Row) -> bool) -> bool {
    examples.iter().position(test).map(|at| examples[..=at].rotate_right(1)).is_some()
}
