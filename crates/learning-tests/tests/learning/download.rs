//! The file for stock clingo lists the programs that the map says are left, each once.

use std::collections::BTreeSet;

use refute_clingo::NativeClingo;
use refute_events::map::{Cell, Moment};
use refute_events::{Step, Strategy};
use refute_logic::asp::{Reply, solve_once};
use refute_space::{Clause, Language};
use refute_tester::prover_for;

use crate::bundled::{bundled, bundled_task};
use crate::random_task::{Family, world};
use crate::support::{Setup, why};

const STEPS_TRIED: usize = 3;

/// The same for every spelling.
fn program_of(language: &Language, atoms: &[&str]) -> Vec<Clause> {
    let read = |atom: &str, kind: &str| {
        let mut parts = atom.strip_prefix(kind)?.splitn(4, ',');
        let [clause, name, arity, vars] = [(); 4].map(|()| parts.next().unwrap());
        let is_it = |&id: &u16| {
            language.get(id).asp_name == name && language.get(id).arity.to_string() == arity
        };
        let vars = Vec::from_iter(vars.split(['(', ')', ',']).filter_map(|it| it.parse().ok()));
        Some((clause.to_owned(), language.literal(language.ids().find(is_it).unwrap(), &vars)))
    };
    let all = |kind| Vec::from_iter(atoms.iter().filter_map(|atom| read(atom, kind)));
    let (bodies, negated) = (all("body_literal("), all("negated_literal("));
    let clause = |(number, head)| {
        let body = bodies.iter().filter(|it| it.0 == number);
        let body =
            body.map(|it| if negated.contains(it) { it.1.marked(true, 0).unwrap() } else { it.1 });
        language.canonical(&Clause::new(head, body.collect()))
    };
    let mut program = Vec::from_iter(all("head_literal(").into_iter().map(clause));
    program.sort();
    program
}

/// Returns the reasons of the constraints in the files that had to be exact.
fn check(setup: &Setup, context: &str) -> BTreeSet<String> {
    let (run, clingo) = (setup.run(), &mut NativeClingo::default());
    let language = &Language::new(
        &setup.task.bias,
        &mut prover_for(&setup.task, &setup.settings, setup.scryer()),
    );
    let mut inspector = setup.inspector(&run.events);
    let map = inspector.map(clingo);
    let steps: Vec<&Step> =
        run.steps().filter(|it| it.generator.is_some() && !it.partial).collect();
    let mut reasons = BTreeSet::new();
    for step in steps.iter().rev().step_by(steps.len().div_ceil(STEPS_TRIED).max(1)) {
        let context = format!("{context}, {:?}, step {}", setup.settings.strategy, step.number);
        let mut layers = map.space.layers.iter().zip(map.ranges());
        let Some((_, layer)) =
            layers.find(|it| it.0.size == step.size && it.0.exact && it.1.len() < 3_000)
        else {
            continue;
        };
        let before = Moment { step: step.number - 1, is_constrained: true };
        let mut as_answer_set = |program: Option<_>, index: usize| {
            let program: Vec<_> = program.or_else(|| inspector.program(index as u32)).unwrap();
            let atoms = inspector.encoded(0, &program).unwrap().answer_set.concat();
            program_of(language, &Vec::from_iter(atoms.iter().map(String::as_str)))
        };
        let left: BTreeSet<_> = layer
            .filter(|&at| map.cell(at, before) == Cell::Untested)
            .map(|at| as_answer_set(None, at))
            .collect();
        let own = as_answer_set(Some(step.program.clone()), 0);

        let (file, mut listed) = (inspector.remaining(step.number, step.size), Vec::new());
        let mut note = |atoms: &[&str]| {
            listed.push(program_of(language, atoms));
            Reply::Continue(Vec::new())
        };
        solve_once(clingo, &file, &["--project"], &mut note, &mut || false).expect(&context);
        let distinct = BTreeSet::from_iter(listed.iter().cloned());
        let show = |program: Option<&Vec<Clause>>| {
            program.map(|it| refute_events::program_text(&language.rules(it)))
        };
        assert!(distinct.contains(&own), "{context}: the step's own program is missing");
        assert_eq!(show(left.difference(&distinct).next()), None, "{context}: missing");
        let earlier = Vec::from_iter(run.constraints().filter(|it| it.step < step.number));
        if !file.contains("Refute skips those") {
            assert_eq!(show(distinct.difference(&left).next()), None, "{context}: one too many");
            assert_eq!(listed.len(), left.len(), "{context}: some program comes twice");
            reasons.extend(earlier.iter().map(|it| why(it)));
        } else if setup.task.bias.max_clauses == 1
            && earlier.iter().all(|it| it.reason.turned_position().is_none())
        {
            assert_eq!(show(distinct.difference(&left).next()), None, "{context}: one too many");
        }
    }
    reasons
}

#[test]
fn it_does_so_for_the_lessons() {
    let lessons = bundled().into_iter().filter(|it| it.lesson.is_course()).map(|it| it.name);
    let mut reasons = BTreeSet::new();
    for name in lessons.chain(["last".into(), "animals".into()]) {
        for strategy in Strategy::ALL {
            let mut setup = bundled_task(&name).setup().with(strategy);
            setup.stop_after_steps = 150;
            reasons.extend(check(&setup, &name));
        }
    }
    for reason in [
        "tested",
        "proves_negative",
        "misses_positive",
        "misses_every_positive",
        "consistent",
        "unsatisfiable",
    ] {
        assert!(reasons.contains(reason), "{reason} is not among {reasons:?}");
    }
}

#[test]
fn and_for_random_tasks_with_either_generator() {
    let families =
        [Family::Facts, Family::Cyclic, Family::Constrained, Family::Inventing, Family::Sums];
    for family in families.into_iter().chain(Family::EXTENDED) {
        for (seed, strategy) in crate::support::seeds(3)
            .zip([Strategy::Hempel, Strategy::Combo, Strategy::Combo].into_iter().cycle())
        {
            let mut world = world(family, seed);
            (world.max_vars, world.max_body) = (world.max_vars.min(3), world.max_body.min(2));
            let mut setup = world.task().with(strategy);
            setup.stop_after_steps = 100;
            let setup = if seed % 3 == 2 { setup.on_clingo() } else { setup };
            check(&setup, &format!("{family:?} seed {seed}\n{}", world.text()));
        }
    }
}
