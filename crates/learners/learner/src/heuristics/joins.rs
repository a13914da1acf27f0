//! Looks for long rules early, by joining the [components](crate::components) that have been tested.
//!
//! It starts from all the components that cover one positive, and takes in the most similar positives
//! for as long as the components that cover them all exclude every negative. Then it keeps the few that
//! it needs. That is greedy, and proves nothing.

use std::cmp::Reverse;

use refute_events::Detour;
use refute_space::{Bits, Language};

use super::{Context, Heuristic, Proposal};
use crate::components::{ComponentId, Components, Errors};
use crate::plan::{Generator, Plan};
use crate::scheduler::Outlook;
use crate::trial::Trial;

/// The first are the shortest, and a run takes time in proportion to their number.
const MOST_COMPONENTS: usize = 20_000;
/// A rule stops growing when so many of the most similar positives would each make it err.
const TRIES: usize = 3;
/// How many of the rules that it tries may come to nothing in one run.
const RETRIES: usize = 40;
/// Comparing sets is far cheaper than a step of a proof.
const WORDS_A_UNIT_OF_WORK: u64 = 64;

struct Joins<'a> {
    language: &'a Language<'a>,
    /// For each positive, the components that cover it.
    covering: Vec<Bits>,
    /// How many components there were in the last run.
    joined: usize,
    words_compared: u64,
}

pub(super) fn heuristic<'a>(plan: &'a Plan<'a>) -> Option<Box<dyn Heuristic<'a> + 'a>> {
    let tests_components = plan.generator != Generator::Clingo && !plan.needs_filter();
    let suits = plan.may_take_shortcuts() && tests_components && plan.negatives() > 0;
    let joins =
        Joins { language: plan.language, covering: Vec::new(), joined: 0, words_compared: 0 };
    (suits && plan.uses("joins")).then(|| Box::new(joins) as _)
}

impl Heuristic<'_> for Joins<'_> {
    fn kind(&self) -> Option<Detour> {
        Some(Detour::Joins)
    }

    fn notice(&mut self, Trial { candidate, outcome, hopeless, .. }: &Trial, all: &mut Components) {
        if let [rule] = &candidate.program[..]
            && all.all.len() < MOST_COMPONENTS
            && hopeless.is_none()
            && !outcome.proved.is_empty()
            && rule.is_one_component()
            && rule.head.is_plain()
            && rule.unknowns() == 0
            && self.language.stands_alone(rule)
        {
            all.add(rule.clone(), outcome.proved.clone());
        }
    }

    fn run(&mut self, context: &mut Context) -> Proposal {
        let count = context.components.all.len().min(MOST_COMPONENTS);
        let (before, is_new) = (context.components.work, self.joined < count);
        (self.joined, self.words_compared) = (count, 0);
        let proposal = if is_new { self.cover(context) } else { Proposal::default() };
        let work = context.components.work - before + self.words_compared / WORDS_A_UNIT_OF_WORK;
        Proposal { work, outlook: (count < MOST_COMPONENTS).then_some(Outlook::Poor), ..proposal }
    }
}

impl Joins<'_> {
    /// Rules that prove no negative, for as many positives as it can with a size below the limit.
    fn cover(&mut self, context: &mut Context) -> Proposal {
        let (cost, positives) = (context.plan.cost, context.plan.positives());
        self.covering = vec![Bits::empty(self.joined); positives];
        for (at, component) in context.components.all[..self.joined].iter().enumerate() {
            component.positives.iter().for_each(|example| self.covering[example].insert(at));
        }
        self.words_compared += (self.joined * positives) as u64;
        let (mut left, mut pieces) = (Bits::full(positives), Vec::new());
        let (mut room, mut retries) = (context.size_limit(), RETRIES);
        while let Some(seed) = left.first_from(0).filter(|_| retries > 0) {
            let mut widest_first = self.generalise(seed, &left, context).into_iter().rev();
            let Some(ids) = widest_first.find_map(|ids| self.shorten(&ids, context)) else {
                // Where errors are allowed, the seed may be one.
                retries = if cost.is_exact() { 0 } else { retries - 1 };
                left.remove(seed);
                continue;
            };
            let Context { components, tester, .. } = context;
            let (rule, mut covered) = (components.joined(&ids), left.clone());
            if components.refutes(&ids, tester) {
                retries -= 1;
                continue;
            }
            ids.iter().for_each(|&it| covered.intersect(components.get(it).positives.words()));
            left = left.minus(&covered);
            if !cost.is_exact() && !cost.is_worth_its_size(rule.size(), covered.count()) {
                retries -= 1;
            } else if rule.size() < room {
                room -= rule.size();
                pieces.push(tester.ordered(&[rule]));
            } else {
                retries = 0;
            }
        }
        self.covering = Vec::new();
        Proposal { is_solution: retries > 0 || !cost.is_exact(), pieces, ..Proposal::default() }
    }

    /// Ever smaller sets of components that prove no negative together. Each covers more than the last.
    fn generalise(
        &mut self,
        seed: usize,
        left: &Bits,
        context: &mut Context,
    ) -> Vec<Vec<ComponentId>> {
        let (mut sets, mut options) = (Vec::new(), vec![self.covering[seed].clone()]);
        loop {
            let consistent = options.into_iter().find_map(|set| {
                let ids = Vec::from_iter(set.iter().map(|it| it as ComponentId));
                (!ids.is_empty() && context.components.errors(&ids, 0, context.tester).is_none())
                    .then_some((set, ids))
            });
            let Some((set, ids)) = consistent else { return sets };
            sets.push(ids);
            self.words_compared += (left.count() * set.words().len()) as u64;
            let losses = left.iter().map(|it| (set.count_outside(&self.covering[it]), it));
            let mut losses = Vec::from_iter(losses.filter(|it| it.0 > 0));
            losses.sort_unstable();
            let with = |&(_, example): &(usize, usize)| set.and(&self.covering[example]);
            options = losses.iter().take(TRIES).map(with).collect();
        }
    }

    /// A few of the components that still prove no negative, if they make a rule of the bias.
    fn shorten(&mut self, ids: &[ComponentId], context: &mut Context) -> Option<Vec<ComponentId>> {
        let (language, Context { components, tester, .. }) = (self.language, context);
        let mut kept = Vec::new();
        while let Some(Errors { block, word }) = components.errors(&kept, 0, tester) {
            self.words_compared += 16 * ids.len() as u64;
            let mut worth = |id: ComponentId| {
                let excluded = (word & !components.word(id, block, tester)).count_ones() as usize;
                let own = components.get(id);
                ((excluded << 10).div_ceil(own.rule.body.len()), own.positives.count(), Reverse(id))
            };
            kept.push(ids.iter().map(|&it| worth(it)).max().filter(|it| it.0 > 0)?.2.0);
        }
        // The later choices may have made an earlier one needless.
        let mut at = 0;
        while at < kept.len() {
            let dropped = kept.remove(at);
            if components.errors(&kept, 0, tester).is_some() {
                kept.insert(at, dropped);
                at += 1;
            }
        }
        let head = components.get(ids[0]).rule.head;
        for var in head.args().filter(|_| language.bias.datalog) {
            let uses = |id: &ComponentId| components.get(*id).head_vars >> var & 1 == 1;
            if !kept.iter().any(uses) {
                kept.push(ids.iter().copied().find(uses)?);
            }
        }
        let vars = head.arity() + kept.iter().map(|&it| components.get(it).locals).sum::<usize>();
        let literals: usize = kept.iter().map(|&it| components.get(it).rule.body.len()).sum();
        let has_room = vars <= language.bias.max_vars && literals <= language.max_body;
        (has_room && language.admits(&[components.joined(&kept)]).is_ok()).then_some(kept)
    }
}
