//! Goes on from the rule search where most rules are joins of [components](crate::components). It has
//! only the components tested, works out what their joins cover, and proposes those that prove no
//! negative.
//!
//! A rule that proves a negative needs a component that excludes it, so only those are tried next. That
//! reaches each join which proves no negative and has no component to spare.

use refute_space::{Bits, Clause, Language, Vars};
use refute_tester::Tester;
use smallvec::SmallVec;

use super::Client;
use super::rules::RuleSearch;
use crate::components::{ComponentId, Components, Errors};
use crate::plan::Plan;
use crate::prune::{Prospect, is_dense};
use crate::trial::{Candidate, Flow, SubPrograms};

/// A join is cheap, so a pause is seldom due.
const JOINS_BETWEEN_POLLS: u64 = 4_096;
/// A look at the dense rules is given up after so many joins.
const MOST_DENSE_JOINS: u64 = 500_000;

pub struct Joiner<'l> {
    plan: &'l Plan<'l>,
    /// It lists components only.
    search: RuleSearch<'l>,
    /// The components that were open when the search had passed them, shortest first.
    open: Vec<ComponentId>,
    joins: u64,
    /// The last size left some join unfinished.
    has_longer_joins: bool,
    /// The bound under which the dense rules were last looked at.
    looked_under: Option<usize>,
}

/// Which joins are wanted.
#[derive(Clone, Copy)]
enum Wanted {
    OfSize(usize),
    /// Those that cover a larger share of the positives than they take of the size below the bound.
    /// It is given up at this count of joins.
    Dense {
        until: u64,
    },
}

#[derive(Clone)]
struct Join {
    ids: SmallVec<[ComponentId; 8]>,
    positives: Bits,
    size: usize,
    vars: usize,
    /// The head variables that its body must still use.
    unused: Vars,
    errors: Option<Errors>,
}

impl Join {
    fn with(&self, id: ComponentId, (components, tester): (&mut Components, &mut Tester)) -> Self {
        let (mut longer, own) = (self.clone(), components.get(id));
        longer.ids.push(id);
        longer.positives.intersect(own.positives.words());
        longer.size += own.rule.body.len();
        longer.vars += own.locals;
        longer.unused &= !own.head_vars;
        longer.errors =
            components.errors(&longer.ids, self.errors.map_or(0, |it| it.block), tester);
        longer
    }

    /// Marks some components of which any finished join that grows from this one has at least one.
    fn needed(
        &self,
        among: &[ComponentId],
        (all, tester): (&mut Components, &mut Tester),
    ) -> Vec<bool> {
        let Some(Errors { block, word }) = self.errors else {
            let var = self.unused & self.unused.wrapping_neg();
            return among.iter().map(|&it| var == 0 || all.get(it).head_vars & var != 0).collect();
        };
        let words = Vec::from_iter(among.iter().map(|&it| all.word(it, block, tester)));
        // One that few of them exclude.
        let hard =
            words.iter().fold(word, |hard, word| if hard & word == 0 { hard } else { hard & word });
        words.iter().map(|word| word >> hard.trailing_zeros() & 1 == 0).collect()
    }
}

impl<'l> Joiner<'l> {
    /// Takes over from a rule search that has had all the rules below `size` tested, if no more than
    /// `most` components are then open. `language` is of components.
    pub fn after<'a>(
        plan: &'l Plan<'l>,
        language: &'l Language<'l>,
        (size, most): (usize, usize),
        client: &mut impl Client<'a>,
    ) -> Flow<Option<Self>> {
        let (search, open) = (RuleSearch::new(plan, language), Vec::new());
        let mut joiner =
            Self { plan, search, open, joins: 0, has_longer_joins: true, looked_under: None };
        joiner.search.repeats_tests = true;
        for _ in language.smallest_rule..size {
            joiner.grow_components(client)?;
            if joiner.search.open_count() > most {
                return Flow::Continue(None);
            }
        }
        joiner.search.repeats_tests = false;
        Flow::Continue(Some(joiner))
    }

    pub fn is_exhausted(&self) -> bool {
        self.search.is_exhausted() && !self.has_longer_joins
    }

    /// Proposes the components of this size, and the joins that could be of use.
    pub fn grow<'a>(&mut self, size: usize, client: &mut impl Client<'a>) -> Flow {
        self.grow_components(client)?;
        self.has_longer_joins = false;
        if size <= self.plan.language.longest_body() + 1 {
            self.join_all(Wanted::OfSize(size), client)?;
        }
        let bound = client.store().bound();
        if self.search.is_exhausted() && self.has_longer_joins && bound != self.looked_under {
            self.has_longer_joins = self.may_have_dense_rule(client)?;
            self.looked_under = client.store().bound();
        }
        Flow::Continue(())
    }

    fn grow_components<'a>(&mut self, client: &mut impl Client<'a>) -> Flow {
        let language = self.plan.language;
        for (rule, positives) in self.search.grow(client)?.open_rules() {
            if !rule.body.is_empty() && language.is_safe(&rule) {
                self.open.push(client.components().0.add(rule, positives));
            }
        }
        client.check_memory(0)
    }

    /// In a better union some rule is dense. If each dense rule is a solution by itself, then the best
    /// of those is the answer, whatever other rules there are. All the components must be known.
    fn may_have_dense_rule<'a>(&mut self, client: &mut impl Client<'a>) -> Flow<bool> {
        if client.has_dense_piece() {
            return Flow::Continue(true);
        }
        let until = self.joins + MOST_DENSE_JOINS;
        self.has_longer_joins = false;
        self.join_all(Wanted::Dense { until }, client)?;
        Flow::Continue(self.has_longer_joins || client.has_dense_piece())
    }

    fn join_all<'a>(&mut self, wanted: Wanted, client: &mut impl Client<'a>) -> Flow {
        let language = self.plan.language;
        for head in language.targets().map(|id| language.head(id)) {
            let (positives, unused) =
                (self.plan.positives_of(head), language.yet_to_use(&Clause::fact(head)));
            let (components, tester) = client.components();
            let (vars, errors) = (head.arity(), components.errors(&[], 0, tester));
            let empty = Join { ids: SmallVec::new(), positives, size: 1, vars, unused, errors };
            let all = self.open.iter().copied().filter(|&it| components.get(it).rule.head == head);
            self.extend(empty, &Vec::from_iter(all), wanted, client)?;
        }
        Flow::Continue(())
    }

    /// Finishes the join in every way, with components from among these.
    fn extend<'a>(
        &mut self,
        join: Join,
        among: &[ComponentId],
        wanted: Wanted,
        client: &mut impl Client<'a>,
    ) -> Flow {
        let needed = join.needed(among, client.components());
        for (at, &id) in among.iter().enumerate().filter(|it| needed[it.0]) {
            self.joins += 1;
            if self.joins.is_multiple_of(JOINS_BETWEEN_POLLS) {
                client.idle()?;
            }
            let largest = match wanted {
                Wanted::Dense { until } if self.joins > until => 0,
                Wanted::Dense { .. } => self.plan.language.longest_body() + 1,
                Wanted::OfSize(size) => size,
            };
            if join.size + client.components().0.get(id).rule.body.len() > largest {
                self.note_no_room(largest);
                break;
            }
            let mut longer = join.with(id, client.components());
            let looks_finished = longer.unused == 0 && longer.errors.is_none();
            if !looks_finished && longer.size == largest {
                self.note_no_room(largest);
                continue;
            }
            let least = longer.size + usize::from(!looks_finished);
            if !self.is_hopeful(&longer.positives, least, wanted, client) {
                continue;
            }
            if looks_finished {
                let (components, tester) = client.components();
                if !components.refutes(&longer.ids, tester) {
                    self.propose(longer, wanted, client)?;
                    continue;
                }
                longer.errors = components.errors(&longer.ids, 0, tester);
            }
            // A join with one of the earlier needed components has been reached from that one.
            let others = among.iter().enumerate().filter(|it| it.0 > at || !needed[it.0]);
            let others =
                self.fitting(&longer, largest, others.map(|it| *it.1), client.components().0);
            self.extend(longer, &others, wanted, client)?;
        }
        Flow::Continue(())
    }

    /// A join that was left for lack of room must be reached at a later size, if the bias has one.
    fn note_no_room(&mut self, largest: usize) {
        self.has_longer_joins |= largest <= self.plan.language.longest_body();
    }

    fn fitting(
        &mut self,
        join: &Join,
        largest: usize,
        among: impl Iterator<Item = ComponentId>,
        components: &Components,
    ) -> Vec<ComponentId> {
        let (language, mut fitting) = (self.plan.language, Vec::new());
        for id in among {
            let component = components.get(id);
            if join.size + component.rule.body.len() > largest {
                self.note_no_room(largest);
                break;
            }
            if join.vars + component.locals <= language.most_vars()
                && join.positives.meets(&component.positives)
            {
                fitting.push(id);
            }
        }
        fitting
    }

    /// Whether a wanted rule that covers no more than these, and is no smaller than this, is of use.
    fn is_hopeful<'a>(
        &self,
        may_cover: &Bits,
        least: usize,
        wanted: Wanted,
        client: &mut impl Client<'a>,
    ) -> bool {
        let size = if let Wanted::OfSize(size) = wanted { size } else { least };
        let is_sparse = |bound| !is_dense(may_cover, size, self.plan.positives(), bound);
        client.store().allows_size(size)
            && !(matches!(wanted, Wanted::Dense { .. })
                && client.store().bound().is_some_and(is_sparse))
            && client.why_hopeless(&Prospect { may_cover, size, single_rule: true }).is_none()
    }

    fn propose<'a>(&self, join: Join, wanted: Wanted, client: &mut impl Client<'a>) -> Flow {
        let is_due = !matches!(wanted, Wanted::OfSize(size) if size != join.size);
        let program = vec![self.plan.language.canonical(&client.components().0.joined(&join.ids))];
        if is_due && join.ids.len() > 1 && self.plan.language.admits(&program).is_ok() {
            let candidate = Candidate::within(program, join.positives);
            client.consider(Candidate { sub_programs: SubPrograms::Joined, ..candidate })?;
        }
        Flow::Continue(())
    }
}
