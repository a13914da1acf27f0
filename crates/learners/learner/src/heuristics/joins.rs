//! Looks for long rules early, by joining the [components](crate::components) that the search has tested.
//!
//! It starts from all the components that cover one positive, and takes in the most similar positives for as
//! long as the components that cover them all exclude every negative. Then it keeps the few that it needs.
//! That is greedy, and proves nothing.

use std::cmp::Reverse;

use refute_events::Detour;
use refute_space::{Bits, Clause, Language};
use refute_tester::Tester;

use super::{Outing, Trip, Way};
use crate::components::{ComponentId, Components, Errors};
use crate::plan::{Generator, Plan};
use crate::strategy::Cost;
use crate::trial::Trial;

const MOST_COMPONENTS: usize = 20_000;
/// A rule stops growing when so many of the most similar positives would each make it err.
const TRIES: usize = 3;
/// How often one trip may find that a rule errs beyond the witnesses.
const RETRIES: usize = 40;
/// Most tasks need no long rule, so the search does this many times as much work.
const PATIENCE: u64 = 8;
const WORDS_A_UNIT_OF_WORK: u64 = 64;

struct Joins<'a> {
    language: &'a Language<'a>,
    components: Components,
    /// For each positive, the components that cover it.
    covering: Vec<Bits>,
    /// How many components there were on the last trip.
    joined: usize,
    words_compared: u64,
}

pub(super) fn way<'a>(plan: &'a Plan<'a>) -> Option<Box<dyn Way + 'a>> {
    let suits = plan.may_take_shortcuts() && plan.cost == Cost::Size && !plan.needs_filter();
    let (language, components) = (plan.language, Components::new(plan.negatives()));
    (suits && plan.generator != Generator::Clingo && plan.negatives() > 0).then(|| {
        Box::new(Joins { language, components, covering: Vec::new(), joined: 0, words_compared: 0 })
            as _
    })
}

impl Way for Joins<'_> {
    fn notice(&mut self, Trial { candidate, outcome, hopeless, .. }: &Trial) {
        if let [rule] = &candidate.program[..]
            && self.components.all.len() < MOST_COMPONENTS
            && hopeless.is_none()
            && !outcome.proved.is_empty()
            && rule.is_one_component()
            && rule.head.is_plain()
            && rule.unknowns() == 0
            && self.language.stands_alone(rule)
        {
            self.components.add(rule.clone(), outcome.proved.clone());
        }
    }

    fn take(&mut self, outing: &mut Outing) -> Trip {
        let (before, count) = (self.work(outing.tester), self.components.all.len());
        let is_new = std::mem::replace(&mut self.joined, count) < count;
        let rules = is_new.then(|| self.cover(outing)).flatten();
        let incumbent = rules.and_then(|rules| outing.contender(&rules));
        let spent = self.work(outing.tester) - before;
        let wait =
            Some(super::FIRST_DUE + PATIENCE * spent).filter(|_| is_new || count < MOST_COMPONENTS);
        Trip { incumbent, spent, wait, ..Trip::empty(Detour::Joins) }
    }
}

impl Joins<'_> {
    fn work(&self, tester: &Tester) -> u64 {
        self.components.work
            + self.words_compared / WORDS_A_UNIT_OF_WORK
            + tester.prover.steps_taken
    }

    /// Rules that cover every positive, with a size below the bound.
    fn cover(&mut self, outing: &mut Outing) -> Option<Vec<Vec<Clause>>> {
        let (count, positives) = (self.components.all.len(), outing.plan.positives());
        self.covering = vec![Bits::empty(count); positives];
        for (at, component) in self.components.all.iter().enumerate() {
            component.positives.iter().for_each(|example| self.covering[example].insert(at));
        }
        self.words_compared += (count * positives) as u64;
        let (mut left, mut rules) = (Bits::full(positives), Vec::new());
        let mut room = outing.combiner.bound().unwrap_or(usize::MAX);
        let mut retries = RETRIES;
        while let Some(seed) = left.first_from(0) {
            let mut widest_first = self.generalise(seed, &left, outing.tester).into_iter().rev();
            let components =
                widest_first.find_map(|components| self.shorten(&components, outing.tester))?;
            let mut covered = left.clone();
            components
                .iter()
                .for_each(|&it| covered.intersect(self.components.get(it).positives.words()));
            let rule = self.components.joined(&components);
            if self.components.refutes(&components, outing.tester) {
                retries = retries.checked_sub(1)?;
                continue;
            }
            (left, room) =
                (left.minus(&covered), room.checked_sub(rule.size()).filter(|&it| it > 0)?);
            rules.push(vec![rule]);
        }
        self.covering = Vec::new();
        Some(rules)
    }

    /// Ever smaller sets of components that prove no negative together. Each covers more than the last.
    fn generalise(
        &mut self,
        seed: usize,
        left: &Bits,
        tester: &mut Tester,
    ) -> Vec<Vec<ComponentId>> {
        let (mut sets, mut options) = (Vec::new(), vec![self.covering[seed].clone()]);
        loop {
            let consistent = options.into_iter().find_map(|set| {
                let components = Vec::from_iter(set.iter().map(|it| it as ComponentId));
                (!components.is_empty() && self.components.errors(&components, 0, tester).is_none())
                    .then_some((set, components))
            });
            let Some((set, components)) = consistent else { return sets };
            sets.push(components);
            self.words_compared += (left.count() * set.words().len()) as u64;
            let losses = left.iter().map(|it| (set.count_outside(&self.covering[it]), it));
            let mut losses = Vec::from_iter(losses.filter(|it| it.0 > 0));
            losses.sort_unstable();
            let with =
                |&(_, example): &(usize, usize)| set.minus(&set.minus(&self.covering[example]));
            options = losses.iter().take(TRIES).map(with).collect();
        }
    }

    /// A few of the components that still prove no negative, if they make a rule of the bias.
    fn shorten(
        &mut self,
        components: &[ComponentId],
        tester: &mut Tester,
    ) -> Option<Vec<ComponentId>> {
        let (language, mut kept) = (self.language, Vec::new());
        while let Some(Errors { block, word }) = self.components.errors(&kept, 0, tester) {
            self.words_compared += 16 * components.len() as u64;
            let mut worth = |component: ComponentId| {
                let excluded =
                    (word & !self.components.word(component, block, tester)).count_ones() as usize;
                let own = self.components.get(component);
                (
                    (excluded << 10).div_ceil(own.rule.body.len()),
                    own.positives.count(),
                    Reverse(component),
                )
            };
            kept.push(components.iter().map(|&it| worth(it)).max().filter(|it| it.0 > 0)?.2.0);
        }
        // The later choices may have made an earlier one needless.
        let mut at = 0;
        while at < kept.len() {
            let dropped = kept.remove(at);
            if self.components.errors(&kept, 0, tester).is_some() {
                kept.insert(at, dropped);
                at += 1;
            }
        }
        let head = self.components.get(components[0]).rule.head;
        for var in head.args().filter(|_| language.bias.datalog) {
            let uses =
                |component: &ComponentId| self.components.get(*component).head_vars >> var & 1 == 1;
            if !kept.iter().any(uses) {
                kept.push(components.iter().copied().find(uses)?);
            }
        }
        let vars =
            head.arity() + kept.iter().map(|&it| self.components.get(it).locals).sum::<usize>();
        let literals: usize = kept.iter().map(|&it| self.components.get(it).rule.body.len()).sum();
        let has_room = vars <= language.bias.max_vars && literals <= language.max_body;
        (has_room && language.admits(&[self.components.joined(&kept)]).is_ok()).then_some(kept)
    }
}
