//! The run so far, replayed into the store that the learner uses, so that what the page says was pruned is
//! what the search pruned.

mod encoded;
mod lattice;
mod why_not;

use std::collections::BTreeMap;

use refute_events::query::{ConstraintDetail, Fate, Removed, Space, Values};
use refute_events::{Best, Constraint, Event, Kind, Place, Reason, Rule, Settings, Step, Strategy};
use refute_logic::asp::Clingo;
use refute_prover::Property;
use refute_space::enumerate::{Extent, Scope};
use refute_space::store::{Ids, Number, Reach, Store, Symmetry, matching};
use refute_space::{Clause, Language, each, is_instance, variable_name};
use refute_tester::Tester;
use rustc_hash::FxHashMap;

pub use self::why_not::Horizon;
use crate::read::{EventReader, variable_number};
use crate::{census, values};

const EXAMPLES_OF_REMOVED: usize = 4;
const MAX_TURNED: usize = 10;

struct Learned {
    kind: Kind,
    step: u64,
    program: Vec<Clause>,
    extent: Extent,
}

struct Trial {
    step: u64,
    /// In the order in which it ran.
    program: Vec<Rule>,
    promising: bool,
    missed: Option<u32>,
    wrongly_proved: Option<u32>,
}

pub struct History<'a> {
    pub tester: Tester<'a>,
    pub last_step: u64,
    language: &'a Language<'a>,
    scope: Scope,
    noisy: bool,
    store: Store<'a>,
    reader: EventReader,
    constraints: BTreeMap<u64, Learned>,
    /// Each that was the best so far.
    solutions: Vec<Best>,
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
            last_step: 0,
            scope,
            noisy: settings.noisy,
            reader: EventReader::default(),
            constraints: BTreeMap::new(),
            solutions: Vec::new(),
            trials: FxHashMap::default(),
            retrials: FxHashMap::default(),
            up_to_symmetry: None,
            space: None,
            programs: Vec::new(),
            fates: None,
        }
    }

    pub fn observe(&mut self, event: &Event) {
        match event {
            Event::Step(step) => self.observe_step(step),
            Event::Improved(best) if best.solution => self.solutions.push(best.clone()),
            _ => {}
        }
    }

    fn observe_step(&mut self, step: &Step) {
        let Step { number, program, partial, test, constraints, .. } = step;
        (self.last_step, self.fates) = (*number, None);
        // The map is of templates, so an instance has no place on it.
        let is_in_space = !partial && step.template.is_none();
        if let Some(program) =
            is_in_space.then(|| self.reader.program(self.language, program)).flatten()
            && !is_instance(&program)
        {
            let trial = Trial {
                step: *number,
                program: step.program.clone(),
                promising: step.promising,
                missed: test.missed,
                wrongly_proved: test.wrongly_proved,
            };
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
            (Kind::Rest, _) => {
                extent = Extent::Bound(1);
                self.store.add_bound(1, number);
            }
            (_, Reason::NoUsefulValues) => {
                extent = Extent::SingleRules;
                let rule = *self.store.ids(&program).first()?;
                self.store.close_rule(rule, number);
            }
            (Kind::Pattern, reason) if let Some(position) = reason.turned_position() => {
                extent = Extent::Symmetric;
                let predicate = program.first()?.head.predicate();
                self.store.patterns.add_symmetric(Symmetry { predicate, position, number });
            }
            (Kind::Pattern, _) if program.first()?.body.len() == 1 => {
                self.store.patterns.add_needless(program[0].body[0].predicate(), number);
            }
            (Kind::Pattern, reason) => {
                let property = match reason {
                    Reason::SameValue { first, second } => {
                        let (first, second) = (variable_number(first), variable_number(second));
                        extent = Extent::SameValue(first, second);
                        Property::Same(first, second)
                    }
                    // An implied literal rules a clause out just as a contradiction does.
                    _ => Property::Unsatisfiable,
                };
                let pair = program.first()?.body[..].try_into().ok()?;
                self.store.patterns.add(pair, Some((property, number)));
            }
            _ => {
                if kind == Kind::Elimination && self.store.has_wide_elimination() {
                    extent = Extent::Wide;
                }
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
        let symmetry =
            |at: usize| symmetric.iter().find(|it| it.predicate == rule.body[at].predicate());
        let turnable: Vec<(usize, Symmetry)> =
            (0..rule.body.len()).filter_map(|at| Some((at, *symmetry(at)?))).collect();
        let language =
            self.up_to_symmetry.get_or_insert_with(|| self.language.up_to_symmetry(symmetric));
        if language.canonical(&rule) != rule {
            return turnable.first().map(|it| it.1.number);
        }
        let images = (0..1 << turnable.len().min(MAX_TURNED)).filter_map(|turned| {
            let mut image = rule.clone();
            for (at, symmetry) in each(turned).map(|it| turnable[it]) {
                image.body[at] = rule.body[at].turned(symmetry.position);
            }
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
        let asp = self.asp(number, self.constraints.get(&number)?);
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
}
