//! The promising programs, and what they make needless.

use refute_space::{Bits, Clause, Language, PredicateId};
use refute_tester::Coverage;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::cost::{Cost, Score};
use crate::specific::Specific;

/// How many examples are looked at to find one that few rules cover.
const EXAMPLES_COMPARED: usize = 12;

pub struct Promising {
    /// In running order.
    pub program: Vec<Clause>,
    /// Its rules, numbered so that a rule which programs share has one number.
    pub rules: SmallVec<[u32; 2]>,
    pub size: usize,
    pub positives: Bits,
    /// Empty unless errors have a price.
    pub negatives: Bits,
    /// Under `prefer_specific`: its hits, and what its text costs beside its literals.
    pub hits: Bits,
    pub extras: usize,
    pub step: u64,
    /// A rule over facts, which behaves the same in any company.
    pub is_join: bool,
    /// The bias does not allow it alone.
    pub needs_company: bool,
    /// The positives on which it throws or loops, and so hides the programs after it.
    pub halts_on_positives: Bits,
    /// It may not do in a union what it did alone, so it stands in for no other.
    pub undecided: bool,
}

/// A union: indices into the pool.
pub type Choice = Vec<usize>;

/// The answer of a search that may give up.
pub enum Search {
    Found(Choice),
    Impossible,
    GaveUp,
}

/// An auxiliary predicate with all that it depends on. Two programs share it if these are equal.
pub type Definition = (PredicateId, Vec<Clause>);

pub struct Pool {
    pub cost: Cost,
    programs: Vec<Promising>,
    rule_sizes: Vec<usize>,
    pub covered: Bits,
    /// How many the task has.
    pub negatives: usize,
    /// A piece that might have been of use was not added, so no union can be called the best.
    pub has_turned_away: bool,
    rule_numbers: FxHashMap<(Clause, Vec<Definition>), u32>,
    /// For each positive, the single rules that cover it and no negative, smallest first.
    covering: Vec<Vec<u32>>,
    /// For each size, the positives that such a rule of that size covers.
    covered_at: Vec<Bits>,
    smallest: usize,
    /// The least size of a plain rule with just these positives, negatives, hits and extras.
    seen: FxHashMap<([Bits; 3], usize), usize>,
    plain_rules: usize,
    pub bytes: usize,
}

pub fn definition(language: &Language, program: &[Clause], id: PredicateId) -> Definition {
    let (mut heads, mut clauses) = (vec![id], Vec::new());
    for next in 0.. {
        let Some(&head) = heads.get(next) else { break };
        for clause in program.iter().filter(|clause| clause.head.predicate() == head) {
            clauses.push(clause.clone());
            for callee in language.callees(clause) {
                if language.get(callee).is_auxiliary() && !heads.contains(&callee) {
                    heads.push(callee);
                }
            }
        }
    }
    (id, clauses)
}

impl Pool {
    pub fn new(cost: Cost, positives: usize, negatives: usize) -> Self {
        Self {
            cost,
            programs: Vec::new(),
            rule_sizes: Vec::new(),
            covered: Bits::empty(positives),
            negatives,
            has_turned_away: false,
            rule_numbers: FxHashMap::default(),
            covering: vec![Vec::new(); positives],
            covered_at: Vec::new(),
            smallest: usize::MAX,
            seen: FxHashMap::default(),
            plain_rules: 0,
            bytes: 0,
        }
    }

    pub fn programs(&self) -> &[Promising] {
        &self.programs
    }

    /// How many positives the task has.
    pub fn positives(&self) -> usize {
        self.covering.len()
    }

    pub fn covers_all(&self) -> bool {
        self.covered.count() == self.positives()
    }

    pub fn rule_size(&self, rule: u32) -> usize {
        self.rule_sizes[rule as usize]
    }

    /// The steps at which these programs were tested.
    pub fn steps(&self, choice: &[usize]) -> Vec<u64> {
        choice.iter().map(|&at| self.programs[at].step).collect()
    }

    /// Adds it, unless a rule that is no larger does exactly the same.
    pub fn add(&mut self, language: &Language, mut new: Promising) -> bool {
        let single_rule = language.is_separable(&new.program);
        if single_rule && !new.undecided {
            let covers = ([&new.positives, &new.negatives, &new.hits].map(Bits::clone), new.extras);
            let least = self.seen.entry(covers).or_insert(usize::MAX);
            if *least <= new.size {
                return false;
            }
            (*least, self.plain_rules) = (new.size, self.plain_rules + 1);
        }
        for clause in &new.program {
            let mentioned = language.callees(clause).chain([clause.head.predicate()]);
            let helpers = mentioned.filter(|&id| language.get(id).is_auxiliary());
            let helpers = helpers.map(|id| definition(language, &new.program, id)).collect();
            new.rules.push(*self.rule_numbers.entry((clause.clone(), helpers)).or_insert_with(
                || {
                    self.rule_sizes.push(clause.size());
                    self.rule_sizes.len() as u32 - 1
                },
            ));
        }
        if single_rule && !new.undecided && new.negatives.is_empty() {
            let index = self.programs.len() as u32;
            for example in new.positives.iter() {
                let rules = &mut self.covering[example];
                let after =
                    rules.iter().rposition(|&it| self.programs[it as usize].size <= new.size);
                rules.insert(after.map_or(0, |at| at + 1), index);
            }
            let sizes = self.covered_at.len().max(new.size + 1);
            self.covered_at.resize(sizes, Bits::empty(self.covering.len()));
            self.covered_at[new.size].unite(&new.positives);
            self.smallest = self.smallest.min(new.size);
            self.bytes += 6 * new.positives.count();
        }
        let sets = [&new.positives, &new.negatives, &new.hits];
        self.bytes += 600 + 24 * sets.iter().map(|it| it.words().len()).sum::<usize>();
        self.covered.unite(&new.positives);
        self.programs.push(new);
        true
    }

    /// Whether [`Self::cover`] sees every program.
    pub fn has_only_plain_rules(&self) -> bool {
        self.programs.len() == self.plain_rules
    }

    /// The positives that no consistent single rule smaller than `size` covers.
    pub fn uncovered_below(&self, size: usize) -> Bits {
        let mut uncovered = Bits::full(self.positives());
        self.covered_at.iter().take(size).for_each(|covered| uncovered.remove_all(covered));
        uncovered
    }

    /// Looks for consistent single rules that cover the examples within a total size.
    pub fn cover(&self, examples: &Bits, size: usize, mut fuel: i64) -> Search {
        let rarest = |examples: &Bits| {
            examples.iter().take(EXAMPLES_COMPARED).min_by_key(|&it| self.covering[it].len())
        };
        self.search(examples, size, &rarest, &mut fuel)
    }

    /// The same for all the positives, where it pays to start with the very rarest.
    pub fn cover_all(&self, size: usize, mut fuel: i64) -> Search {
        let mut by_rarity = Vec::from_iter(0..self.positives());
        by_rarity.sort_by_key(|&it| self.covering[it].len());
        let rarest = |examples: &Bits| by_rarity.iter().copied().find(|&it| examples.contains(it));
        self.search(&Bits::full(self.positives()), size, &rarest, &mut fuel)
    }

    fn search(
        &self,
        examples: &Bits,
        size: usize,
        rarest: &impl Fn(&Bits) -> Option<usize>,
        fuel: &mut i64,
    ) -> Search {
        let Some(candidates) = rarest(examples).map(|it| &self.covering[it]) else {
            return Search::Found(Choice::new());
        };
        let candidates = candidates.iter().map(|&at| (at as usize, &self.programs[at as usize]));
        let mut candidates = candidates.take_while(|(_, rule)| rule.size <= size);
        *fuel -= 1;
        if let Some((at, _)) = candidates.clone().find(|(_, it)| examples.is_subset(&it.positives))
        {
            return Search::Found(vec![at]);
        }
        while let Some((at, rule)) =
            candidates.next().filter(|it| size - it.1.size >= self.smallest)
        {
            if *fuel < 0 {
                return Search::GaveUp;
            }
            match self.search(&examples.minus(&rule.positives), size - rule.size, rarest, fuel) {
                Search::Found(rest) => return Search::Found([&[at], &rest[..]].concat()),
                Search::GaveUp => return Search::GaveUp,
                Search::Impossible => {}
            }
        }
        Search::Impossible
    }

    /// Whether each of them is a separable program.
    pub fn are_separable(&self, language: &Language, choice: &[usize]) -> bool {
        choice.iter().all(|&at| language.is_separable(&self.programs[at].program))
    }

    /// What a piece costs, but for its errors and its hits.
    pub fn description(&self, at: usize) -> usize {
        self.cost.literal * self.programs[at].size + self.programs[at].extras
    }

    /// That of their union under `prefer_specific`, if each does in it what it did by itself.
    pub fn surcharge(&self, choice: &[usize], specific: &Specific) -> usize {
        let pieces = || choice.iter().map(|&at| &self.programs[at]);
        let mut hits = Bits::empty(specific.sample.len());
        pieces().for_each(|it| hits.unite(&it.hits));
        pieces().map(|it| it.extras).sum::<usize>() + specific.generality(hits.count())
    }

    pub fn size_of(&self, choice: &[usize]) -> usize {
        let rules = choice.iter().flat_map(|&at| &self.programs[at].rules);
        let mut rules: SmallVec<[u32; 16]> = rules.copied().collect();
        rules.sort_unstable();
        rules.dedup();
        rules.iter().map(|&rule| self.rule_size(rule)).sum()
    }

    /// That of their union, if each does in it what it did by itself.
    pub fn score(&self, choice: &[usize]) -> Score {
        let Coverage { positives, negatives, .. } = self.coverage(choice);
        let fn_ = self.positives() - positives.count();
        Score { size: self.size_of(choice), fn_, fp: negatives.count() }
    }

    /// The positives and the negatives that the programs cover, each by itself.
    pub fn coverage(&self, choice: &[usize]) -> Coverage {
        let mut all = Coverage::new(Bits::empty(self.positives()), Bits::empty(self.negatives));
        for program in choice.iter().map(|&at| &self.programs[at]) {
            all.positives.unite(&program.positives);
            all.negatives.unite(&program.negatives);
        }
        all
    }
}
