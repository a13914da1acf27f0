//! The generate stage: proposes programs in order of size, leaving out what is pruned.
//!
//! This file says which generator runs when. They know the rest of the learner only as a [`Client`].

mod joins;
mod level;
mod rules;
mod sieve;

use refute_events::Reason;
use refute_logic::asp::Clingo;
use refute_space::enumerate::{Assembler, Shape, solve};
use refute_space::store::Store;
use refute_space::{Clause, Literal};
use refute_tester::{Outcome, Tester};

use self::joins::Joiner;
use self::rules::RuleSearch;
use self::sieve::{Pass, Sieve};
use crate::components::Components;
use crate::plan::{Generator, Plan};
use crate::prune::{JOINED, Prospect};
use crate::trial::{Candidate, Flow};

/// With fewer open rules than this, it is no loss to show each join as a step.
const MANY_RULES: usize = 1_000;

/// Whoever the programs are for.
pub trait Client<'a> {
    /// Takes a program. Returns what it did, if its specialisations are still open.
    fn consider(&mut self, candidate: Candidate) -> Flow<Option<Outcome>>;

    /// The same for a rule that may have had its turn. It makes no step, and no constraint.
    fn reconsider(&mut self, candidate: Candidate) -> Flow<Option<Outcome>>;

    /// Whether programs of this size are wanted. All the smaller single rules have been proposed.
    fn begin_size(&mut self, size: usize) -> Flow<bool>;

    /// The constraints so far.
    fn store(&mut self) -> &mut Store<'a>;

    /// A chance to add patterns about a literal and those beside it, before they are used.
    fn study(&mut self, literal: Literal, beside: &[Literal]);

    /// Why such pieces are not worth proposing, if that is so.
    fn why_hopeless(&self, prospect: &Prospect) -> Option<Reason>;

    /// Whether some promising piece covers its share of the positives, and could be in a better union.
    fn has_dense_piece(&self) -> bool;

    /// Nothing more will be proposed.
    fn prune_the_rest(&mut self, reason: Reason);

    fn components(&mut self) -> (&mut Components, &mut Tester<'a>);

    /// Changes whenever an answer of [`Self::why_hopeless`] might.
    fn version(&self) -> u64;

    /// Nothing that grows from this program will be proposed, for a reason that the client gave.
    fn prune_specialisations(&mut self, program: &[Clause], reason: Reason);

    /// Called now and then while there is nothing to show.
    fn idle(&mut self) -> Flow;

    /// Whether there is room for the generator to hold this many bytes.
    fn check_memory(&self, held: usize) -> Flow;
}

/// Goes on until the space is exhausted, or the client has had enough.
pub fn generate<'a>(
    plan: &'a Plan<'a>,
    clingo: &mut dyn Clingo,
    client: &mut impl Client<'a>,
) -> Flow {
    match plan.generator {
        Generator::Clingo => {
            let sieve = &mut Sieve::new(plan, Pass::Every, client);
            let solved = solve(clingo, plan.language, plan.scope(), sieve);
            solved.unwrap_or_else(|error| Flow::Break(error.into()))
        }
        Generator::Programs => programs(plan, client),
        Generator::Rules => rules(plan, client),
        Generator::RulesAndPrograms => rules_and_programs(plan, client),
    }
}

fn programs<'a>(plan: &'a Plan<'a>, client: &mut impl Client<'a>) -> Flow {
    let mut assembler = Assembler::new(plan.language);
    let mut size = plan.language.smallest_rule;
    while size <= plan.language.largest_program() && client.begin_size(size)? {
        for shape in [Shape::Separable, Shape::NonSeparable] {
            assembler.run(size, shape, &mut Sieve::new(plan, Pass::Every, client))?;
        }
        size += 1;
    }
    Flow::Continue(())
}

fn rules<'a>(plan: &'a Plan<'a>, client: &mut impl Client<'a>) -> Flow {
    let language = plan.language.up_to_symmetry(client.store().patterns.symmetric());
    let of_components = language.of_components();
    let (mut rules, mut may_join) = (RuleSearch::new(plan, &language), JOINED.is_on(plan));
    let (mut size, is_hasty) = (plan.language.smallest_rule, plan.ablation.is_hasty);
    while !rules.is_exhausted() && client.begin_size(size)? {
        let open = rules.open_count();
        // Joining pays if at most half of the rules are components.
        let pays = may_join && open >= MANY_RULES && 2 * rules.component_count() <= open;
        if pays || may_join && is_hasty {
            may_join = false;
            let most = if is_hasty { usize::MAX } else { open };
            if let Some(joiner) = Joiner::after(plan, &of_components, (size, most), client)? {
                let Some(reached) = joins(joiner, size, client)? else {
                    client.prune_the_rest(Reason::Joined);
                    return Flow::Continue(());
                };
                (size..reached).try_for_each(|_| rules.grow(client).map_continue(drop))?;
                size = reached;
            }
        }
        rules.grow(client)?;
        size += 1;
    }
    Flow::Continue(())
}

/// `size` has begun. The joiner takes each test of a component for decided, so it gives up once a proof
/// has run out of steps, and returns the size that it has not finished.
fn joins<'a>(
    mut joiner: Joiner,
    mut size: usize,
    client: &mut impl Client<'a>,
) -> Flow<Option<usize>> {
    while !client.components().1.has_run_out {
        joiner.grow(size, client)?;
        if client.components().1.has_run_out {
            break;
        }
        size += 1;
        if joiner.is_exhausted() || !client.begin_size(size)? {
            return Flow::Continue(None);
        }
    }
    Flow::Continue(Some(size))
}

/// Round `n` tries all that may by itself be a solution of size `n`. A non-separable piece that
/// misses a positive needs a rule beside it, so it waits for the round in which that union fits.
fn rules_and_programs<'a, C: Client<'a>>(plan: &'a Plan<'a>, client: &mut C) -> Flow {
    let mut rules = RuleSearch::new(plan, plan.language);
    let (mut assembler, largest) = (Assembler::new(plan.language), plan.language.largest_program());
    let mut assemble = |shape, size, pass, client: &mut C| match size <= largest {
        true => assembler.run(size, shape, &mut Sieve::new(plan, pass, client)),
        false => Flow::Continue(()),
    };
    let wait = if plan.cost.is_exact() { plan.language.smallest_rule } else { 0 };
    // Separable programs are seldom what unions lack, so they wait for any others to be done.
    let separable_now = !plan.unites_freely() && !plan.language.has_non_separable();
    let mut round = plan.language.smallest_rule;
    while (!rules.is_exhausted() || round <= largest) && client.begin_size(round)? {
        if wait > 0 {
            assemble(Shape::NonSeparable, round, Pass::Complete, client)?;
        }
        match wait > 0 && plan.language.has_non_separable() && plan.uses("urgent_rules") {
            true => rules.grow_urgent(client)?,
            false => _ = rules.grow(client)?,
        }
        assemble(Shape::NonSeparable, round - wait, Pass::Every, client)?;
        if separable_now && client.store().allows_size(round) {
            assemble(Shape::Separable, round, Pass::Every, client)?;
        }
        round += 1;
    }
    // What still waits is tested now, or pruned if the bound has made it useless.
    rules.catch_up(client)?;
    for size in round - wait..round {
        if client.store().allows_size(size) {
            assemble(Shape::NonSeparable, size, Pass::Every, client)?;
        }
    }
    for size in
        (plan.language.smallest_rule..round).filter(|_| !plan.unites_freely() && !separable_now)
    {
        if client.store().allows_size(size) {
            assemble(Shape::Separable, size, Pass::Every, client)?;
        }
    }
    Flow::Continue(())
}
