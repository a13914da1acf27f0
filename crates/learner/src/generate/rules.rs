//! Generates single rules for `combo`, a size at a time.
//!
//! It keeps only the rules of the last size that no constraint has closed. A longer rule is
//! proposed if all its sub-rules are among those, and inherits what they cover.

use refute_events::Reason;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Flow;
use crate::learner::{Candidate, Learner};
use crate::test::{Known, Tester};
use refute_space::Bits;
use refute_space::Interner;
use refute_space::enumerate::Visitor;
use refute_space::store::Verdict;
use refute_space::{Body, Clause, Language, Literal, Refiner};

#[derive(Clone, Copy)]
struct Open {
    positives: u32,
    negatives: Option<u32>,
    first_negative: u32,
    /// It was run as a join on all the examples that matter, and every proof was decided.
    exact: bool,
    closed: bool,
    verdict: Verdict,
}

#[derive(Default)]
struct Level {
    /// Head first.
    rules: Interner<Literal>,
    open: Vec<Open>,
    covers: Interner<u64>,
    /// The [`outline`] of each rule that was open when the next size began.
    outlines: FxHashSet<u64>,
}

pub struct RuleSearch<'a> {
    language: &'a Language<'a>,
    refiner: Refiner<'a>,
    level: Level,
}

fn spell(rule: &Clause) -> Body {
    [rule.head].into_iter().chain(rule.body.iter().copied()).collect()
}

impl Level {
    fn add(&mut self, rule: &Clause, known: &Known, exact: bool, verdict: Verdict) {
        self.rules.intern(&spell(rule));
        self.open.push(Open {
            positives: self.covers.intern(known.positives.words()),
            negatives: known.negatives.as_ref().map(|it| self.covers.intern(it.words())),
            first_negative: known.first_negative as u32,
            exact,
            closed: false,
            verdict,
        });
    }

    fn rule(&self, id: usize) -> Clause {
        let literals = self.rules.get(id as u32);
        Clause { head: literals[0], body: literals[1..].into() }
    }

    fn inherit(&self, parent: &Open, known: &mut Known) {
        known.positives.intersect(self.covers.get(parent.positives));
        known.first_negative = known.first_negative.max(parent.first_negative as usize);
        if let Some(words) = parent.negatives.map(|id| self.covers.get(id)) {
            known.negatives.get_or_insert_with(|| Bits::from_words(words)).intersect(words);
        }
    }

    /// A quick look at whether the sub-rules of the rule with one more literal can all be open.
    fn may_extend(
        &self,
        language: &Language,
        rule: &Clause,
        repeats: bool,
        literal: Literal,
        learner: &Learner,
    ) -> bool {
        let (mut shorter, patterns) = (rule.clone(), &learner.store.patterns);
        (0..rule.body.len()).rev().all(|at| {
            let dropped = std::mem::replace(&mut shorter.body[at], literal);
            let fine = self.outlines.contains(&outline(language, &shorter))
                || !shorter.is_connected()
                || !language.is_safe(&shorter)
                || (repeats || patterns.repeats_with(literal, &shorter.body))
                    && patterns.verdict(&shorter) != Verdict::Free;
            shorter.body[at] = dropped;
            fine
        })
    }

    fn bytes(&self) -> usize {
        self.rules.bytes()
            + self.covers.bytes()
            + self.outlines.capacity() * 10
            + self.open.capacity() * size_of::<Open>()
    }
}

impl<'a> RuleSearch<'a> {
    pub fn new(language: &'a Language<'a>, tester: &Tester) -> Self {
        let mut level = Level::default();
        for head in language.targets().map(|id| language.head(id)) {
            let known = Known::within(tester.positives_of(head));
            level.add(&Clause::fact(head), &known, false, Verdict::Free);
        }
        Self { language, refiner: Refiner::new(language, false), level }
    }

    pub fn is_exhausted(&self) -> bool {
        self.level.open.is_empty()
    }

    /// Tries every rule that is one literal longer than the last.
    pub fn grow(&mut self, learner: &mut Learner) -> Flow {
        let mut next = Level::default();
        let mut reviews = Reviews::default();
        // All are reviewed first, since a rule is skipped if any of its sub-rules is closed.
        for id in 0..self.level.open.len() {
            if reviews.review(&mut self.level, id, learner)? {
                let rule = self.level.rule(id);
                self.level.outlines.insert(outline(self.language, &rule));
            }
        }
        for id in 0..self.level.open.len() {
            if !reviews.review(&mut self.level, id, learner)? {
                continue;
            }
            let (rule, parent) = (self.level.rule(id), self.level.open[id]);
            if learner.combiner.bound().is_some_and(|bound| rule.size() + 1 >= bound) {
                break;
            }
            let repeats = learner.store.patterns.repeats_a_value(&rule);
            let must_finish = self.language.bias.datalog && self.is_final(rule.size() + 1, learner);
            let unused = if must_finish { rule.head.vars() & !rule.body_vars() } else { 0 };
            let wanted = |literal: Literal| {
                unused & !literal.vars() == 0
                    && parent.verdict.leaves_room(&rule, literal)
                    && {
                        learner.study(literal, &rule.body);
                        learner.store.patterns.allow(literal, &rule.body)
                    }
                    && self.level.may_extend(self.language, &rule, repeats, literal, learner)
            };
            for literal in self.refiner.extensions(&rule, wanted) {
                let mut longer = rule.clone();
                longer.body.push(literal);
                self.propose(longer, &parent, &mut next, learner)?;
            }
            learner.check_memory(self.level.bytes() + next.bytes())?;
        }
        self.level = next;
        Flow::Continue(())
    }

    /// Whether no longer rule than one of this size is wanted.
    fn is_final(&self, size: usize, learner: &Learner) -> bool {
        size > self.language.longest_body()
            || learner.combiner.bound().is_some_and(|it| size + 1 >= it)
    }

    fn propose(
        &self,
        rule: Clause,
        parent: &Open,
        next: &mut Level,
        learner: &mut Learner,
    ) -> Flow {
        let language = self.language;
        let mut known = Known::within(Bits::from_words(self.level.covers.get(parent.positives)));
        let mut droppable = smallvec::SmallVec::<[(usize, Open); 4]>::new();
        for at in (0..rule.body.len()).rev() {
            let shorter = rule.without(at);
            let sub_rule = if at + 1 == rule.body.len() {
                *parent
            } else if shorter.is_connected() && language.is_safe(&shorter) {
                match self.level.rules.find(&spell(&language.canonical(&shorter))) {
                    Some(id) if !self.level.open[id as usize].closed => {
                        self.level.open[id as usize]
                    }
                    // It may be missing only because it repeats a value, which this rule justifies.
                    None if learner.store.patterns.verdict(&shorter) != Verdict::Free => continue,
                    _ => return Flow::Continue(()),
                }
            } else {
                continue;
            };
            self.level.inherit(&sub_rule, &mut known);
            if sub_rule.exact {
                known.settled |= !rule.component(at);
                if shorter.is_connected() && shorter.body_vars() == rule.body_vars() {
                    droppable.push((at, sub_rule));
                }
            }
        }
        let verdict = learner.store.patterns.verdict(&rule);
        let program = [rule];
        let [rule] = &program;
        if verdict == Verdict::Dead || learner.combiner.bound().is_some_and(|it| rule.size() >= it)
        {
            return Flow::Continue(());
        }
        if verdict != Verdict::Free || !rule.is_connected() {
            // No hypothesis, and no more telling than its sub-rules; but it may lead to one.
            next.add(rule, &known, false, verdict);
            return Flow::Continue(());
        }
        let (is_join, is_final) =
            (learner.tester.is_join(&program), self.is_final(rule.size(), learner));
        let may_drop = is_join && !is_final && language.allows_shortening() && !learner.uses_store;
        let negatives = known.negatives.as_ref().map(Bits::words);
        let suspects = droppable.iter().filter(|(_, without)| {
            may_drop
                && !language.bias.functional
                && without.first_negative as usize == known.first_negative
                && without.negatives.map(|id| self.level.covers.get(id)) == negatives
        });
        let candidate = Candidate {
            suspects: suspects.map(|it| it.0).collect(),
            partial: language
                .admits_finished(rule)
                .and_then(|()| language.admits_together(&program))
                .is_err(),
            known: Known { settled: if is_join { known.settled } else { 0 }, ..known },
            program: program.to_vec(),
            is_final,
        };
        if let Some(outcome) = learner.consider(candidate)? {
            if learner.uses_store {
                let ids = [learner.store.lattice.intern(rule)];
                learner.store.record_cover(&ids, &outcome.may_cover);
            }
            if is_final {
                return Flow::Continue(());
            }
            let exact = is_join && outcome.negatives_tested && !outcome.undecided;
            let known = Known {
                positives: outcome.may_cover,
                first_negative: outcome.first_negative,
                negatives: outcome.false_positives.filter(|_| !outcome.undecided),
                settled: 0,
            };
            next.add(rule, &known, exact, verdict);
        }
        Flow::Continue(())
    }
}

/// A hash that renaming body variables and reordering literals do not change. It is far cheaper
/// than a canonical form, and enough to tell that most sub-rules are not open.
fn outline(language: &Language, rule: &Clause) -> u64 {
    let mix = |word: u64| (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let place = |literal: Literal, at: usize| {
        let at = if language.of(literal).symmetric { 0 } else { at as u64 };
        mix(mix((u64::from(literal.predicate()) + 1) << 4 | at))
    };
    let mut colours = [0u64; 16];
    for &literal in &rule.body {
        for (at, var) in literal.args().enumerate() {
            let colour = &mut colours[usize::from(var)];
            *colour = colour.wrapping_add(place(literal, at));
        }
    }
    rule.head.args().for_each(|var| colours[usize::from(var)] = var.into());
    let hash = |&literal: &Literal| {
        let args = literal.args().enumerate();
        let args = args.map(|(at, var)| mix(place(literal, at) ^ colours[usize::from(var)]));
        mix(args.fold(literal.predicate().into(), u64::wrapping_add))
    };
    rule.body.iter().map(hash).fold(hash(&rule.head), u64::wrapping_add)
}

/// What the promising programs, as they now stand, make of each cover.
#[derive(Default)]
struct Reviews {
    by_cover: FxHashMap<u32, (u64, Option<Reason>)>,
    count: u32,
}

impl Reviews {
    /// Whether the rule is still open.
    fn review(&mut self, level: &mut Level, id: usize, learner: &mut Learner) -> Flow<bool> {
        self.count += 1;
        if self.count.is_multiple_of(256) {
            learner.idle()?;
        }
        let Open { positives, closed, .. } = level.open[id];
        if closed {
            return Flow::Continue(false);
        }
        let (rule, version) = ([level.rule(id)], learner.combiner.version());
        let (reviewed, reason) = self.by_cover.entry(positives).or_insert((u64::MAX, None));
        if *reviewed != version && reason.is_none() {
            let may_cover = Bits::from_words(level.covers.get(positives));
            (*reviewed, *reason) =
                (version, learner.why_hopeless(&rule, &may_cover, rule[0].size() + 1));
        }
        if let Some(reason) = reason {
            level.open[id].closed = true;
            learner.prune_specialisations(&rule, reason.clone());
        }
        Flow::Continue(reason.is_none())
    }
}
