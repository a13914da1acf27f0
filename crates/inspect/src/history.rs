//! The run so far, replayed into the store that the learner uses, so that what the page says was pruned is
//! what the search pruned.

use refute_events::query::{ConstraintDetail, Fate, Mark, Removed, Space, Values, WhyNot};
use refute_events::{Constraint, Event, Kind, Place, Reason, Rule, Settings, Step, Strategy};
use refute_logic::asp::Clingo;
use refute_prover::Property;
use refute_space::enumerate::{Extent, Scope, constraint_as_asp, has_model};
use refute_space::store::{Ids, Number, Reach, Store, matching};
use refute_space::{Clause, Language, each, is_instance, is_template, size, variable_name};
use refute_tester::Tester;
use rustc_hash::FxHashMap;

use crate::read::{self, EventReader, variable_number};
use crate::{census, objection, proofs, values};

const EXAMPLES_OF_REMOVED: usize = 4;
const MAX_TURNED: usize = 10;

struct Learned {
    kind: Kind,
    step: u64,
    program: Vec<Clause>,
    extent: Extent,
}

#[derive(Clone, Copy)]
struct Trial {
    step: u64,
    missed: Option<u32>,
    wrongly_proved: Option<u32>,
}

pub struct History<'a> {
    pub tester: Tester<'a>,
    language: &'a Language<'a>,
    scope: Scope,
    noisy: bool,
    store: Store<'a>,
    reader: EventReader,
    constraints: FxHashMap<u64, Learned>,
    trials: FxHashMap<Ids, Trial>,
    /// For the programs that came back and did better.
    retrials: FxHashMap<Ids, Trial>,
    up_to_symmetry: Option<Language<'a>>,
    space: Option<Space>,
    programs: Vec<Ids>,
    /// `None` when events have come since they were worked out.
    fates: Option<Vec<Fate>>,
}

impl<'a> History<'a> {
    pub fn new(tester: Tester<'a>, settings: &Settings) -> Self {
        let (scope, elimination) = match settings.strategy {
            Strategy::Combo => (Scope::to_unite(tester.language), Reach::Wide),
            _ => (Scope::Programs, Reach::Separable),
        };
        Self {
            language: tester.language,
            store: Store::new(tester.language, elimination),
            tester,
            scope,
            noisy: settings.noisy,
            reader: EventReader::default(),
            constraints: FxHashMap::default(),
            trials: FxHashMap::default(),
            retrials: FxHashMap::default(),
            up_to_symmetry: None,
            space: None,
            programs: Vec::new(),
            fates: None,
        }
    }

    pub fn observe(&mut self, event: &Event) {
        let Event::Step(step) = event else { return };
        let Step { number, program, partial, test, constraints, .. } = step;
        self.fates = None;
        // The map is of templates, so an instance has no place on it.
        let is_in_space = !partial && step.template.is_none();
        if let Some(program) =
            is_in_space.then(|| self.reader.program(self.language, program)).flatten()
            && !is_instance(&program)
        {
            let trial =
                Trial { step: *number, missed: test.missed, wrongly_proved: test.wrongly_proved };
            let ids = self.ids(&program);
            match step.first_tested {
                Some(_) => _ = self.retrials.insert(ids, trial),
                None => _ = self.trials.entry(ids).or_insert(trial),
            }
        }
        constraints.iter().for_each(|constraint| _ = self.learn(constraint));
    }

    fn learn(&mut self, constraint: &Constraint) -> Option<()> {
        let Constraint { kind, step, .. } = *constraint;
        let number = Number::new(u32::try_from(constraint.number).ok()?)?;
        let program = self.reader.program(self.language, &constraint.program)?;
        let mut extent = Extent::Usual;
        match (kind, &constraint.reason) {
            (Kind::Size, Reason::Bound { bound: size }) => {
                extent = Extent::Bound(*size);
                self.store.add_bound(*size as usize, number);
            }
            (Kind::Size, _) => return None,
            (_, Reason::NoUsefulValues) => {
                extent = Extent::SingleRules;
                let rule = *self.store.ids(&program).first()?;
                self.store.close_rule(rule, number);
            }
            (Kind::Pattern, Reason::Symmetric) => {
                self.store.patterns.add_symmetric(program.first()?.head.predicate(), number);
            }
            (Kind::Pattern, _) if program.first()?.body.len() == 1 => {
                self.store.patterns.add_needless(program[0].body[0].predicate(), number);
            }
            (Kind::Pattern, reason) => {
                let property = match reason {
                    Reason::SameValue { first, second } => {
                        Property::Same(variable_number(first), variable_number(second))
                    }
                    // An implied literal rules a clause out just as a contradiction does.
                    _ => Property::Unsatisfiable,
                };
                let pair = program.first()?.body[..].try_into().ok()?;
                self.store.patterns.add(pair, Some((property, number)));
            }
            _ => {
                let ids = self.store.ids(&program);
                self.store.add(kind, &ids, number);
            }
        }
        self.constraints.insert(constraint.number, Learned { kind, step, program, extent });
        Some(())
    }

    fn ids(&mut self, program: &[Clause]) -> Ids {
        let mut ids = self.store.ids(program);
        ids.sort_unstable();
        ids
    }

    pub fn space(&mut self, clingo: &mut dyn Clingo) -> Space {
        if let Some(space) = &self.space {
            return space.clone();
        }
        let mut blank = Store::new(self.language, Reach::Separable);
        let census = census::take(self.language, &mut blank, self.scope, clingo);
        self.programs =
            census.programs.iter().map(|it| self.ids(&blank.lattice.program(it))).collect();
        self.fates = None;
        self.space.insert(census.space).clone()
    }

    fn clauses(&mut self, index: usize) -> Option<Vec<Clause>> {
        Some(self.tester.ordered(&self.store.lattice.program(self.programs.get(index)?)))
    }

    pub fn program(&mut self, index: usize) -> Option<Vec<Rule>> {
        Some(self.language.rules(&self.clauses(index)?))
    }

    pub fn values(&mut self, template: &[Rule]) -> Result<Values, String> {
        let template = self
            .reader
            .program(self.language, template)
            .ok_or("This is no template of the bias.")?;
        values::values(&mut self.tester, &template, self.noisy)
    }

    fn fate(&mut self, ids: &Ids) -> Fate {
        if let Some(trial) = self.trials.get(ids) {
            return Fate::Tested { step: trial.step };
        }
        self.first_against(ids).map_or(Fate::Untested, |number| {
            let constraint = u64::from(number.get());
            let Learned { step, kind, .. } = self.constraints[&constraint];
            Fate::Pruned { step, constraint, kind }
        })
    }

    /// A rule that is kept for its mirror images shares the fate of any of them.
    fn first_against(&mut self, ids: &Ids) -> Option<Number> {
        let symmetric = self.store.patterns.symmetric();
        let (&[id], false) = (&ids[..], symmetric.is_empty()) else {
            return self.store.first_against(ids);
        };
        let rule = self.store.lattice.get(id);
        let constraint = |at: usize| symmetric.iter().find(|it| it.0 == rule.body[at].predicate());
        let turnable: Vec<(usize, Number)> =
            (0..rule.body.len()).filter_map(|at| Some((at, constraint(at)?.1))).collect();
        let predicates = symmetric.iter().map(|it| it.0);
        let language =
            self.up_to_symmetry.get_or_insert_with(|| self.language.up_to_symmetry(predicates));
        if language.canonical(&rule) != rule {
            return turnable.first().map(|it| it.1);
        }
        let images = (0..1 << turnable.len().min(MAX_TURNED)).filter_map(|turned| {
            let mut image = rule.clone();
            each(turned)
                .for_each(|at| image.body[turnable[at].0] = rule.body[turnable[at].0].turned());
            let ids = self.store.ids(&[image]);
            self.store.first_against(&ids)
        });
        images.min()
    }

    pub fn fates(&mut self) -> &[Fate] {
        let fates = self.fates.take().unwrap_or_else(|| {
            (0..self.programs.len()).map(|at| self.fate(&self.programs[at].clone())).collect()
        });
        self.fates.insert(fates)
    }

    pub fn constraint(&mut self, number: u64) -> Option<ConstraintDetail> {
        let Learned { kind, ref program, extent, .. } = *self.constraints.get(&number)?;
        let asp = constraint_as_asp(self.language, kind, program, extent);
        let is_its_doing =
            |fate: &Fate| matches!(fate, Fate::Pruned { constraint, .. } if *constraint == number);
        let removed = self.fates().iter().enumerate().filter(|(_, fate)| is_its_doing(fate));
        let removed: Vec<usize> = removed.map(|it| it.0).take(EXAMPLES_OF_REMOVED).collect();
        let removed: Vec<_> = removed.into_iter().filter_map(|index| self.clauses(index)).collect();
        Some(ConstraintDetail {
            asp,
            removes: removed.iter().map(|it| self.show_match(number, it)).collect(),
        })
    }

    fn show_match(&self, number: u64, program: &[Clause]) -> Removed {
        let Learned { kind, program: constraint, .. } = &self.constraints[&number];
        let mut matches = matching(*kind, constraint, program);
        if matches!(kind, Kind::Elimination | Kind::Pattern) {
            matches.truncate(1);
        }
        let mut places = Vec::new();
        for found in &matches {
            let body = program[found.clause].body.iter().zip(1..);
            let literals =
                body.filter(|(literal, _)| found.literals.contains(literal)).map(|it| it.1);
            let literals = (*kind != Kind::Pattern).then_some(0).into_iter().chain(literals);
            places.extend(literals.map(|literal| Place { clause: found.clause as u8, literal }));
        }
        places.sort_unstable();
        places.dedup();
        let substitution = |(pattern, clause): (usize, &Clause)| {
            let renaming = matches.iter().find(|it| it.pattern == pattern).map(|it| it.renaming);
            let vars = each((clause.head.vars() | clause.body_vars()) & !clause.unknowns())
                .map(|var| var as u8);
            vars.filter_map(|var| Some((variable_name(var), variable_name(renaming?.get(var)?))))
                .collect()
        };
        let substitution = constraint.iter().enumerate().map(substitution).collect();
        Removed { program: self.language.rules(program), places, substitution }
    }

    pub fn why_not(&mut self, text: &str, up_to_step: u64, clingo: &mut dyn Clingo) -> WhyNot {
        let program = match read::clauses(text).map(|source| read::typed(self.language, &source)) {
            Ok(Ok(program)) => program,
            Ok(Err(message)) => return WhyNot::OutsideBias { message },
            Err(message) => return WhyNot::Unreadable { message },
        };
        let is_union = program.len() > 1 && self.language.is_separable(&program);
        if is_union && self.scope == Scope::Pieces {
            let story = |clause: &Clause| {
                (
                    self.language.rule(clause),
                    self.story(std::slice::from_ref(clause), up_to_step, clingo),
                )
            };
            return WhyNot::Union { rules: program.iter().map(story).collect() };
        }
        self.story(&program, up_to_step, clingo)
    }

    fn story(&mut self, program: &[Clause], up_to_step: u64, clingo: &mut dyn Clingo) -> WhyNot {
        let language = self.language;
        if let Err(objection) = language.admits(program) {
            return WhyNot::OutsideBias { message: objection::sentence(language, objection) };
        }
        if let Some(message) = objection::about_numbers(language, program) {
            return WhyNot::OutsideBias { message };
        }
        if language.restrictions().is_none()
            && has_model(clingo, language, program).is_ok_and(|it| !it)
        {
            return WhyNot::OutsideBias {
                message: "One of the bias's own ASP constraints rules it out.".into(),
            };
        }
        let ids = self.ids(program);
        match self.fate(&ids) {
            Fate::Tested { step }
                if step <= up_to_step && program.iter().any(|it| it.unknowns() != 0) =>
            {
                self.with_these_values(program, step)
            }
            Fate::Tested { step } if step <= up_to_step => {
                let retrial = self.retrials.get(&ids).filter(|it| it.step <= up_to_step);
                let Trial { step, missed, wrongly_proved } = *retrial.unwrap_or(&self.trials[&ids]);
                WhyNot::Tested { step, missed, wrongly_proved }
            }
            Fate::Pruned { step, constraint, .. } if step <= up_to_step => {
                let ordered = self.tester.ordered(program);
                WhyNot::Pruned { step, constraint, matched: self.show_match(constraint, &ordered) }
            }
            _ => WhyNot::NotReached { size: size(program) as u32 },
        }
    }

    /// `step` tested the program's template.
    fn with_these_values(&mut self, program: &[Clause], step: u64) -> WhyNot {
        let rules = self.language.rules(&self.tester.ordered(program));
        let marks = proofs::marks(&mut self.tester, &rules).unwrap_or_default();
        let (positives, negatives) = marks.split_at(self.tester.positives.min(marks.len()));
        let missed = positives.iter().position(|it| !matches!(it, Mark::Proved | Mark::NotTried));
        let proved = negatives.iter().position(|&it| it == Mark::Proved);
        let wrongly_proved =
            proved.filter(|_| !is_template(program)).map(|it| (positives.len() + it) as u32);
        WhyNot::Values { step, missed: missed.map(|it| it as u32), wrongly_proved }
    }
}
