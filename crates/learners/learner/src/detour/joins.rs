//! Looks for long rules early, by joining the [parts](crate::parts) that the search has tested.
//!
//! It starts from all the parts that cover one positive, and takes in the most similar positives for as
//! long as the parts that cover them all exclude every negative. Then it keeps the few that it needs.
//! That is greedy, and proves nothing.

use std::cmp::Reverse;

use refute_events::Detour;
use refute_space::{Bits, Clause, Language};
use refute_tester::Tester;

use super::{Outing, Trip, Way};
use crate::parts::{Errors, PartId, Parts};
use crate::plan::{Generator, Plan};
use crate::strategy::Cost;
use crate::trial::Trial;

const MOST_PARTS: usize = 20_000;
/// A rule stops growing when so many of the most similar positives would each make it err.
const TRIES: usize = 3;
/// How often one trip may find that a rule errs beyond the witnesses.
const RETRIES: usize = 40;
/// Most tasks need no long rule, so the search does this many times as much work.
const PATIENCE: u64 = 8;
const WORDS_A_UNIT_OF_WORK: u64 = 64;

struct Joins<'a> {
    language: &'a Language<'a>,
    parts: Parts,
    /// For each positive, the parts that cover it.
    covering: Vec<Bits>,
    /// How many parts there were on the last trip.
    joined: usize,
    words_compared: u64,
}

pub(super) fn way<'a>(plan: &'a Plan<'a>) -> Option<Box<dyn Way + 'a>> {
    let suits = plan.may_take_shortcuts() && plan.cost == Cost::Size && !plan.needs_filter();
    let (language, parts) = (plan.language, Parts::new(plan.negatives()));
    (suits && plan.generator != Generator::Clingo && plan.negatives() > 0).then(|| {
        Box::new(Joins { language, parts, covering: Vec::new(), joined: 0, words_compared: 0 }) as _
    })
}

impl Way for Joins<'_> {
    fn notice(&mut self, Trial { candidate, outcome, hopeless, .. }: &Trial) {
        if let [rule] = &candidate.program[..]
            && self.parts.all.len() < MOST_PARTS
            && hopeless.is_none()
            && !outcome.proved.is_empty()
            && rule.is_one_part()
            && rule.head.is_plain()
            && rule.unknowns() == 0
            && self.language.stands_alone(rule)
        {
            self.parts.add(rule.clone(), outcome.proved.clone());
        }
    }

    fn take(&mut self, outing: &mut Outing) -> Trip {
        let (before, count) = (self.work(outing.tester), self.parts.all.len());
        let is_new = std::mem::replace(&mut self.joined, count) < count;
        let rules = is_new.then(|| self.cover(outing)).flatten();
        let champion = rules.and_then(|rules| outing.contender(&rules));
        let spent = self.work(outing.tester) - before;
        let wait =
            Some(super::FIRST_DUE + PATIENCE * spent).filter(|_| is_new || count < MOST_PARTS);
        Trip { champion, spent, wait, ..Trip::empty(Detour::Joins) }
    }
}

impl Joins<'_> {
    fn work(&self, tester: &Tester) -> u64 {
        self.parts.work + self.words_compared / WORDS_A_UNIT_OF_WORK + tester.prover.steps_taken
    }

    /// Rules that cover every positive, with a size below the bound.
    fn cover(&mut self, outing: &mut Outing) -> Option<Vec<Vec<Clause>>> {
        let (count, positives) = (self.parts.all.len(), outing.plan.positives());
        self.covering = vec![Bits::empty(count); positives];
        for (at, part) in self.parts.all.iter().enumerate() {
            part.positives.iter().for_each(|example| self.covering[example].insert(at));
        }
        self.words_compared += (count * positives) as u64;
        let (mut left, mut rules) = (Bits::full(positives), Vec::new());
        let mut room = outing.combiner.bound().unwrap_or(usize::MAX);
        let mut retries = RETRIES;
        while let Some(seed) = left.first_from(0) {
            let mut widest_first = self.generalise(seed, &left, outing.tester).into_iter().rev();
            let parts = widest_first.find_map(|parts| self.shorten(&parts, outing.tester))?;
            let mut covered = left.clone();
            parts.iter().for_each(|&it| covered.intersect(self.parts.get(it).positives.words()));
            let rule = self.parts.joined(&parts);
            if self.parts.refutes(&parts, outing.tester) {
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

    /// Ever smaller sets of parts that prove no negative together. Each covers more than the last.
    fn generalise(&mut self, seed: usize, left: &Bits, tester: &mut Tester) -> Vec<Vec<PartId>> {
        let (mut sets, mut options) = (Vec::new(), vec![self.covering[seed].clone()]);
        loop {
            let consistent = options.into_iter().find_map(|set| {
                let parts = Vec::from_iter(set.iter().map(|it| it as PartId));
                (!parts.is_empty() && self.parts.errors(&parts, 0, tester).is_none())
                    .then_some((set, parts))
            });
            let Some((set, parts)) = consistent else { return sets };
            sets.push(parts);
            self.words_compared += (left.count() * set.words().len()) as u64;
            let losses = left.iter().map(|it| (set.count_outside(&self.covering[it]), it));
            let mut losses = Vec::from_iter(losses.filter(|it| it.0 > 0));
            losses.sort_unstable();
            let with =
                |&(_, example): &(usize, usize)| set.minus(&set.minus(&self.covering[example]));
            options = losses.iter().take(TRIES).map(with).collect();
        }
    }

    /// A few of the parts that still prove no negative, if they make a rule of the bias.
    fn shorten(&mut self, parts: &[PartId], tester: &mut Tester) -> Option<Vec<PartId>> {
        let (language, mut kept) = (self.language, Vec::new());
        while let Some(Errors { block, word }) = self.parts.errors(&kept, 0, tester) {
            self.words_compared += 16 * parts.len() as u64;
            let mut worth = |part: PartId| {
                let excluded = (word & !self.parts.word(part, block, tester)).count_ones() as usize;
                let own = self.parts.get(part);
                (
                    (excluded << 10).div_ceil(own.rule.body.len()),
                    own.positives.count(),
                    Reverse(part),
                )
            };
            kept.push(parts.iter().map(|&it| worth(it)).max().filter(|it| it.0 > 0)?.2.0);
        }
        // The later choices may have made an earlier one needless.
        let mut at = 0;
        while at < kept.len() {
            let dropped = kept.remove(at);
            if self.parts.errors(&kept, 0, tester).is_some() {
                kept.insert(at, dropped);
                at += 1;
            }
        }
        let head = self.parts.get(parts[0]).rule.head;
        for var in head.args().filter(|_| language.bias.datalog) {
            let uses = |part: &PartId| self.parts.get(*part).head_vars >> var & 1 == 1;
            if !kept.iter().any(uses) {
                kept.push(parts.iter().copied().find(uses)?);
            }
        }
        let vars = head.arity() + kept.iter().map(|&it| self.parts.get(it).locals).sum::<usize>();
        let literals: usize = kept.iter().map(|&it| self.parts.get(it).rule.body.len()).sum();
        let has_room = vars <= language.bias.max_vars && literals <= language.max_body;
        (has_room && language.admits(&[self.parts.joined(&kept)]).is_ok()).then_some(kept)
    }
}
