//! The combine stage: keeps the promising programs, finds their best union, and says what that
//! leaves worth looking for. Under the other strategies it only keeps the best program.

mod best;
mod greedy;
mod pool;
mod solver;
mod stage;
mod union;

use refute_events::Reason;
use refute_logic::asp::Clingo;

pub use self::best::Champion;
use self::pool::{Choice, Pool, Search};
use refute_space::Bits;
use refute_space::{Clause, Language, SMALLEST_RULE, size};

/// How hard a pruning check looks for a cover by several rules.
const PRUNING_FUEL: i64 = 24;

pub struct Combiner<'a> {
    language: &'a Language<'a>,
    clingo: &'a mut dyn Clingo,
    noisy: bool,
    positives: usize,
    pub pool: Pool,
    pub champion: Option<Champion>,
    chosen: Choice,
    /// Unions that failed their retest.
    rejected: Vec<Choice>,
    /// How large the pool was when it was last combined.
    combined: usize,
    /// How large it was when its best union was last proved to be so.
    proved: usize,
    /// Promising programs have been turned away, so no union can be called the best.
    lossy: bool,
    /// Every smaller program has been seen.
    size: usize,
    version: u64,
    /// The last answer of [`Self::indispensable`], with the version and the room that it is for.
    indispensable: ((u64, usize), Bits),
}

impl<'a> Combiner<'a> {
    pub fn new(
        language: &'a Language,
        clingo: &'a mut dyn Clingo,
        noisy: bool,
        positives: usize,
    ) -> Self {
        Self {
            language,
            clingo,
            noisy,
            positives,
            pool: Pool::new(positives),
            champion: None,
            chosen: Choice::new(),
            rejected: Vec::new(),
            combined: 0,
            proved: 0,
            lossy: false,
            size: 0,
            version: 0,
            indispensable: Default::default(),
        }
    }

    /// Only solutions of a smaller size, or cost, are still wanted. One that loops on a negative
    /// leaves its own size open, for one that ends.
    pub fn bound(&self) -> Option<usize> {
        match (&self.champion, self.noisy) {
            (Some(champion), true) => Some(champion.rank(true).0),
            // The empty program misses every positive, and costs no more than that.
            (None, true) => Some(self.positives),
            (champion, false) => champion
                .as_ref()
                .filter(|it| it.errors() == 0)
                .map(|it| it.union.size() + usize::from(it.is_looping_solution())),
        }
    }

    /// Changes whenever [`Self::why_useless`] might.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn bytes(&self) -> usize {
        self.pool.bytes
    }

    /// Whether no union of the promising programs beats the best program.
    pub fn is_proved(&self) -> bool {
        !self.lossy && self.proved == self.pool.programs.len()
    }

    /// Whether a program that proves these positives could be part of a better answer.
    pub fn could_use(&self, program: &[Clause], proved: &Bits) -> bool {
        let single_rule = self.language.is_separable(program);
        !proved.is_empty() && self.why_useless(proved, size(program), single_rule).is_none()
    }

    /// Why a program of this size that covers at most these positives cannot be part of a better
    /// answer.
    pub fn why_useless(&self, may_cover: &Bits, size: usize, single_rule: bool) -> Option<Reason> {
        let covered = may_cover.count();
        if self.noisy && covered <= size {
            return Some(Reason::NotWorthItsSize { covered: covered as u32 });
        }
        if let Some(bound) = self.bound() {
            // With noise, a program that is more than one rule is an answer only by itself.
            if self.noisy && !single_rule && size + self.positives - covered >= bound {
                return Some(Reason::TooCostly { bound: bound as u32 });
            }
            if !self.noisy
                && covered < self.positives
                && self.rest_costs(may_cover, bound.saturating_sub(size))
            {
                return Some(Reason::CoversTooFew { bound: bound as u32 });
            }
        }
        // Other programs may share clauses, and so cost less than their size.
        match single_rule.then(|| self.pool.cover(may_cover, size, &mut { PRUNING_FUEL }))? {
            Search::Found(rules) => Some(Reason::Dominated {
                steps: rules.iter().map(|&at| self.pool.programs[at].step).collect(),
            }),
            _ => None,
        }
    }

    /// The positives that a program of this size must cover itself to be part of a better answer.
    pub fn indispensable(&mut self, size: usize) -> Option<&Bits> {
        let room = self.bound().filter(|_| !self.noisy)?.saturating_sub(size);
        if room > SMALLEST_RULE && !self.knows_all_below(room) {
            return None;
        }
        if self.indispensable.0 != (self.version, room) {
            let dear = (0..self.positives).filter(|&it| !self.pool.covers_below(it, room));
            self.indispensable = ((self.version, room), Bits::of(self.positives, dear));
        }
        Some(&self.indispensable.1)
    }

    /// Whether the pool has every useful program that is smaller than this.
    fn knows_all_below(&self, size: usize) -> bool {
        size <= self.size && !self.language.has_non_separable() && self.pool.has_only_plain_rules()
    }

    /// Whether covering the other positives takes at least `size` literals.
    fn rest_costs(&self, covered: &Bits, size: usize) -> bool {
        size <= SMALLEST_RULE
            || self.knows_all_below(size) && {
                let rest = Bits::full(self.positives).minus(covered);
                rest.iter().any(|it| !self.pool.covers_below(it, size))
                    || matches!(
                        self.pool.cover(&rest, size - 1, &mut { PRUNING_FUEL }),
                        Search::Impossible
                    )
            }
    }
}
