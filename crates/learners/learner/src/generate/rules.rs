//! Generates single rules, a size at a time.
//!
//! It keeps only the rules of the last size that no constraint has closed. A longer rule is
//! proposed if all its sub-rules are among those, and inherits what they cover.

use refute_events::Reason;
use refute_space::store::{Company, Patterns, Store, Verdict};
use refute_space::{Bits, Clause, Language, Literal, Refiner, Vars};
use refute_tester::Known;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Client;
use super::level::{Entry, Level};
use crate::plan::Plan;
use crate::prune::Prospect;
use crate::subsearch::Goal;
use crate::trial::{Candidate, Flow, SubPrograms};

/// So many reviews are as much work as a pause counts for.
const REVIEWS_BETWEEN_POLLS: u32 = 256;
/// Keeping so many rules without a test is as much work as a pause counts for.
const UNTESTED_A_PAUSE: usize = 8;
/// From fewer open rules than this, the next size is tried in its plain order.
const WORTH_PUTTING_OFF: usize = 100;

pub struct RuleSearch<'l> {
    plan: &'l Plan<'l>,
    language: &'l Language<'l>,
    refiner: Refiner<'l>,
    /// The most variables that a literal has.
    widest: usize,
    level: Level,
    /// The last level, if some of the rules that grow from it have been put off.
    unfinished: Option<Level>,
    /// The rules with no body, if the search starts with those and has yet to.
    facts: Option<Vec<(Clause, Known)>>,
    /// Whether another generator builds on what the rules cover.
    shares_covers: bool,
    /// Another search has been through the rules of this size, and has drawn their constraints.
    pub repeats_tests: bool,
}

/// Which of the rules of a size are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Share {
    All,
    /// Those that may be a solution by themselves.
    Urgent,
    Others,
}

impl<'l> RuleSearch<'l> {
    /// `language` is the plan's, perhaps up to symmetry.
    pub fn new(plan: &'l Plan<'l>, language: &'l Language<'l>) -> Self {
        let (mut level, mut facts) = (Level::default(), Vec::new());
        for head in language.targets().flat_map(|id| language.heads(id)) {
            let (fact, known) = (Clause::fact(head), Known::within(plan.positives_of(head)));
            match fact.is_truism() {
                true => level.add(&fact, &known, false, Verdict::Free),
                false => facts.push((fact, known)),
            }
        }
        let facts = (language.smallest_rule == 1).then_some(facts);
        let shares_covers = plan.generator.looks_up_programs();
        let refiner = Refiner::new(language, false);
        Self {
            plan,
            language,
            refiner,
            widest: language.predicates.iter().map(|it| it.arity).max().unwrap_or(0),
            level,
            unfinished: None,
            facts,
            shares_covers,
            repeats_tests: false,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.level.entries.is_empty() && self.unfinished.is_none()
    }

    pub fn open_count(&self) -> usize {
        self.level.entries.len()
    }

    /// How many of the open rules are no join of others.
    pub fn component_count(&self) -> usize {
        (0..self.open_count()).filter(|&id| self.level.rule(id).is_one_component()).count()
    }

    /// Tries every rule that is one literal longer than the last, and returns those last ones.
    pub fn grow<'a>(&mut self, client: &mut impl Client<'a>) -> Flow<Level> {
        if let Some(facts) = self.facts.take() {
            let mut level = std::mem::take(&mut self.level);
            for (fact, known) in facts {
                let sub_programs = SubPrograms::Survived { suspects: SmallVec::new() };
                if client.store().allows_size(fact.size()) {
                    self.test(fact, known, sub_programs, &mut level, client)?;
                }
            }
            self.level = level;
            return Flow::Continue(Level::default());
        }
        self.catch_up(client)?;
        self.extend(Share::All, Level::default(), client)
    }

    /// The same, but those that cannot be a solution by themselves wait for the next size. A search
    /// for recursive programs often ends before that.
    pub fn grow_urgent<'a>(&mut self, client: &mut impl Client<'a>) -> Flow {
        self.catch_up(client)?;
        let fewest = if self.plan.ablation.is_hasty { 1 } else { WORTH_PUTTING_OFF };
        match self.open_count() < fewest || self.facts.is_some() {
            true => _ = self.grow(client)?,
            false => {
                self.unfinished = Some(self.extend(Share::Urgent, Level::default(), client)?)
            }
        }
        Flow::Continue(())
    }

    /// Tries the rules that have been put off.
    pub fn catch_up<'a>(&mut self, client: &mut impl Client<'a>) -> Flow {
        if let Some(parents) = self.unfinished.take() {
            let next = std::mem::replace(&mut self.level, parents);
            self.extend(Share::Others, next, client)?;
        }
        Flow::Continue(())
    }

    /// Goes on to the next level, and returns the one that it leaves.
    fn extend<'a>(
        &mut self,
        share: Share,
        mut next: Level,
        client: &mut impl Client<'a>,
    ) -> Flow<Level> {
        let mut reviews = Reviews { is_quiet: self.repeats_tests, ..Reviews::default() };
        // All are reviewed first, since a rule is skipped if any of its sub-rules is closed.
        for id in 0..self.level.entries.len() {
            if reviews.is_open(&mut self.level, id, client)? {
                self.level.note_open(self.language, id);
            }
        }
        for id in 0..self.level.entries.len() {
            if !reviews.is_open(&mut self.level, id, client)? {
                continue;
            }
            let (rule, parent) = (self.level.rule(id), self.level.entries[id]);
            if !client.store().allows_size(rule.size() + 1) {
                break;
            }
            if share == Share::Urgent && !self.covers_all(&self.level.positives(&parent)) {
                continue;
            }
            for literal in self.extensions(&rule, parent.verdict, share, client) {
                let mut longer = rule.clone();
                longer.body.push(literal);
                self.propose(longer, &parent, share, &mut next, client)?;
            }
            client.check_memory(self.level.bytes() + next.bytes())?;
        }
        Flow::Continue(std::mem::replace(&mut self.level, next))
    }

    fn extensions<'a>(
        &mut self,
        rule: &Clause,
        verdict: Verdict,
        share: Share,
        client: &mut impl Client<'a>,
    ) -> Vec<Literal> {
        let (language, store) = (self.language, client.store());
        let repeats = store.patterns.repeats_a_value(rule);
        let must_finish = share == Share::Urgent || self.is_final(rule.size() + 1, store);
        let unused = if must_finish { language.yet_to_use(rule) } else { 0 };
        let unlinked = match verdict {
            Verdict::Free => 0,
            _ => store.patterns.unlinked(rule).unwrap_or(0),
        };
        let linkable = self.linkable_after(rule.size() + 1, store);
        let can_link = |vars: Vars| vars.count_ones() <= linkable;
        self.refiner.extensions(rule, |literal| {
            if unused & !literal.vars() != 0
                || !verdict.leaves_room(rule, literal)
                || !can_link(unlinked & !literal.vars())
                || client.store().patterns.is_needless(literal)
            {
                return false;
            }
            let company = client.store().patterns.company(literal, &rule.body).or_else(|| {
                client.study(literal, &rule.body);
                client.store().patterns.company(literal, &rule.body)
            });
            let patterns = &client.store().patterns;
            let has_future = match company {
                None | Some(Company::Fine) => true,
                Some(Company::RepeatsAValue) => {
                    let mut longer = rule.clone();
                    longer.body.push(literal);
                    patterns.unlinked(&longer).is_some_and(can_link)
                }
                Some(Company::Fatal) => false,
            };
            has_future && self.level.may_extend(language, patterns, rule, repeats, literal)
        })
    }

    /// How many variables with equal values the literals after a rule of this size could yet link.
    fn linkable_after(&self, size: usize, store: &Store) -> u32 {
        match (self.is_final(size, store), self.is_final(size + 1, store)) {
            (true, _) => 0,
            (_, true) => self.widest as u32,
            _ => u32::MAX,
        }
    }

    fn covers_all(&self, positives: &Bits) -> bool {
        positives.first_gap(self.plan.positives()).is_none()
    }

    /// Whether no longer rule than one of this size is wanted.
    fn is_final(&self, size: usize, store: &Store) -> bool {
        size > self.language.longest_body() || !store.allows_size(size + 1)
    }

    /// `parent` is the rule without its last literal.
    fn propose<'a>(
        &self,
        rule: Clause,
        parent: &Entry,
        share: Share,
        next: &mut Level,
        client: &mut impl Client<'a>,
    ) -> Flow {
        let store = client.store();
        let Some((known, sub_programs)) = self.inheritance(&rule, parent, &store.patterns) else {
            return Flow::Continue(());
        };
        let is_urgent =
            || self.language.yet_to_use(&rule) == 0 && self.covers_all(&known.positives);
        if share != Share::All && is_urgent() != (share == Share::Urgent) {
            return Flow::Continue(());
        }
        let verdict = store.patterns.verdict(&rule);
        if verdict == Verdict::Dead || !store.allows_size(rule.size()) {
            return Flow::Continue(());
        }
        if verdict != Verdict::Free || !rule.is_connected() {
            // No hypothesis, and no more telling than its sub-rules; but it may lead to one.
            next.add(&rule, &known, false, verdict);
            // A subsearch that is to prove takes turns with clingo, and may meet little else.
            let is_counted = self.plan.subsearch.is_some_and(|it| it.goal == Goal::Proof);
            if is_counted && next.entries.len().is_multiple_of(UNTESTED_A_PAUSE) {
                client.idle()?;
            }
            return Flow::Continue(());
        }
        self.test(rule, known, sub_programs, next, client)
    }

    /// Adds the rule to `next` if it stays open.
    fn test<'a>(
        &self,
        rule: Clause,
        known: Known,
        sub_programs: SubPrograms,
        next: &mut Level,
        client: &mut impl Client<'a>,
    ) -> Flow {
        let language = self.language;
        let (program, is_final) = (vec![rule.clone()], self.is_final(rule.size(), client.store()));
        let partial = language.admits_finished(&rule).is_err()
            || language.admits_together(&program).is_err()
            || language.is_of_components() && !self.plan.language.is_safe(&rule);
        let candidate = Candidate {
            program,
            partial,
            needs_company: false,
            is_final,
            template: None,
            known,
            sub_programs,
        };
        let outcome = match self.repeats_tests {
            true => client.reconsider(candidate)?,
            false => client.consider(candidate)?,
        };
        let Some(outcome) = outcome else { return Flow::Continue(()) };
        if self.shares_covers {
            let store = client.store();
            let id = store.lattice.intern(&rule);
            store.record_cover(&[id], &outcome.may_cover);
        }
        if !is_final {
            let exact = outcome.is_join && outcome.negatives_tested && !outcome.undecided;
            let known = Known {
                positives: outcome.may_cover,
                first_negative: outcome.first_negative,
                negatives: outcome.false_positives.filter(|_| !outcome.undecided),
                settled: 0,
            };
            next.add(&rule, &known, exact, Verdict::Free);
        }
        Flow::Continue(())
    }

    /// What the rule's sub-rules have shown, or `None` if one of them is closed.
    fn inheritance(
        &self,
        rule: &Clause,
        parent: &Entry,
        patterns: &Patterns,
    ) -> Option<(Known, SubPrograms)> {
        let (language, level) = (self.language, &self.level);
        let mut known = Known::within(level.positives(parent));
        let mut droppable = SmallVec::<[(usize, Entry); 4]>::new();
        for at in (0..rule.body.len()).rev() {
            let shorter = rule.without(at);
            let sub_rule = if at + 1 == rule.body.len() {
                *parent
            } else if language.is_grown(&shorter) {
                // Without a literal that names no variable first, a rule is mostly still canonical.
                let named =
                    rule.body[..at].iter().fold(rule.head.vars(), |vars, it| vars | it.vars());
                let as_it_is = (rule.body[at].vars() & !named == 0).then(|| level.find(&shorter));
                match as_it_is.flatten().or_else(|| level.find(&language.canonical(&shorter))) {
                    Some(entry) if !entry.closed => entry,
                    // It may be missing only because it repeats a value, which this rule justifies.
                    None if patterns.verdict(&shorter) != Verdict::Free => continue,
                    _ => return None,
                }
            } else {
                continue;
            };
            level.inherit(&sub_rule, &mut known);
            if sub_rule.exact {
                known.settled |= !rule.component(at);
                // A component may need the literal to bind an input.
                let can_run = !language.is_of_components() || self.plan.language.is_safe(&shorter);
                if shorter.is_connected() && shorter.body_vars() == rule.body_vars() && can_run {
                    droppable.push((at, sub_rule));
                }
            }
        }
        let suspects = droppable.iter().filter(|it| level.has_same_negatives(&it.1, &known));
        let suspects = suspects.map(|it| it.0).collect();
        Some((known, SubPrograms::Survived { suspects }))
    }
}

/// Whether each set of positives has become hopeless, and at which version the client was asked.
#[derive(Default)]
struct Reviews {
    by_cover: FxHashMap<u32, (Option<u64>, Option<Reason>)>,
    count: u32,
    is_quiet: bool,
}

impl Reviews {
    /// Closes the rule if what has been found since its test makes its specialisations hopeless.
    fn is_open<'a>(
        &mut self,
        level: &mut Level,
        id: usize,
        client: &mut impl Client<'a>,
    ) -> Flow<bool> {
        self.count += 1;
        if self.count.is_multiple_of(REVIEWS_BETWEEN_POLLS) {
            client.idle()?;
        }
        let entry = level.entries[id];
        if entry.closed {
            return Flow::Continue(false);
        }
        let (rule, version) = (level.rule(id), Some(client.version()));
        let (reviewed, reason) = self.by_cover.entry(entry.positives).or_default();
        if *reviewed != version && reason.is_none() {
            let may_cover = &level.positives(&entry);
            let longer = Prospect { may_cover, size: rule.size() + 1, single_rule: true };
            (*reviewed, *reason) = (version, client.why_hopeless(&longer));
        }
        if let Some(reason) = reason {
            level.entries[id].closed = true;
            if !self.is_quiet {
                client.prune_specialisations(&[rule], reason.clone());
            }
        }
        Flow::Continue(reason.is_none())
    }
}
