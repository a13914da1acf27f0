//! Each promise of the `Clingo` trait, on the real solver.

use std::collections::BTreeMap;

use refute_clingo::NativeClingo;
use refute_logic::asp::{AspError, Clingo, Driver, Job, Reply, Solve, SolverLiteral};

/// Names atoms as text; a leading `-` negates.
#[derive(Default)]
struct Script {
    /// The nogood and the assumptions of each solve call, last call first.
    solves: Vec<(&'static [&'static str], &'static [&'static str])>,
    forbid_after_first_model: Option<&'static [&'static str]>,
    stop_at_first_model: bool,
    interrupt: bool,
    atoms: BTreeMap<String, SolverLiteral>,
    models: Vec<Vec<String>>,
    exhausted: Vec<bool>,
}

impl Script {
    fn literals(&self, names: &[&str]) -> Vec<SolverLiteral> {
        let literal = |name: &&str| {
            name.strip_prefix('-').map_or_else(|| self.atoms[*name], |atom| -self.atoms[atom])
        };
        names.iter().map(literal).collect()
    }

    fn run(mut self, program: &str) -> Result<Self, AspError> {
        if self.solves.is_empty() {
            self.solves.push((&[], &[]));
        }
        NativeClingo::default()
            .run(&Job { program, options: &[], watched: &[("p", 1)] }, &mut self)?;
        Ok(self)
    }
}

impl Driver for Script {
    fn atom(&mut self, text: &str, literal: SolverLiteral) {
        self.atoms.insert(text.into(), literal);
    }

    fn next_solve(&mut self) -> Option<Solve> {
        let (nogood, assumed) = self.solves.pop()?;
        self.models.push(Vec::new());
        let nogoods = if nogood.is_empty() { vec![] } else { vec![self.literals(nogood)] };
        Some(Solve { nogoods, assumptions: self.literals(assumed) })
    }

    fn model(&mut self, shown: &[&str]) -> Reply {
        self.models.last_mut().unwrap().push(shown.join(" "));
        let nogood = self.forbid_after_first_model.take().map(|names| self.literals(names));
        if self.stop_at_first_model { Reply::Stop } else { Reply::Continue(Vec::from_iter(nogood)) }
    }

    fn solved(&mut self, exhausted: bool) {
        self.exhausted.push(exhausted);
    }

    fn interrupted(&mut self) -> bool {
        std::mem::take(&mut self.interrupt)
    }
}

fn counts(script: &Script) -> Vec<usize> {
    script.models.iter().map(Vec::len).collect()
}

#[test]
fn nogoods_last_and_assumptions_do_not() {
    let solves = vec![(&[][..], &[][..]), (&["p(1)", "-p(2)"], &["p(3)"]), (&[], &[])];
    let script = Script { solves, ..Script::default() }.run("{p(1..3)}.").unwrap();
    assert_eq!(counts(&script), [8, 3, 6]);
    assert_eq!(script.exhausted, [true; 3]);
}

#[test]
fn a_reply_prunes_the_rest_of_its_solve_call_only() {
    let solves = vec![(&[][..], &[][..]); 2];
    let script = Script { solves, forbid_after_first_model: Some(&["p(1)"]), ..Script::default() };
    let script = script.run("{p(1..3)}.").unwrap();
    assert!(script.models[0][1..].iter().all(|model| !model.contains("p(1)")));
    assert_eq!(script.models[1].len(), 8);
}

#[test]
fn a_stopped_search_is_not_exhausted() {
    let script =
        Script { stop_at_first_model: true, ..Script::default() }.run("{p(1..3)}.").unwrap();
    assert_eq!((counts(&script), script.exhausted), (vec![1], vec![false]));
}

#[test]
fn optimisation_ends_with_the_best_model() {
    let script = Script::default().run("2{p(1..5)}. #maximize{-X : p(X)}. #show. #show X : p(X).");
    let best = script.unwrap().models[0].pop().unwrap();
    assert!(best == "1 2" || best == "2 1", "{best}");
}

#[test]
fn a_long_search_is_interrupted_and_the_next_runs() {
    let pigeons = "{p(1)}. 1{in(P,1..14)}1 :- P=1..15, p(1). :- in(P,H), in(Q,H), P<Q.";
    let solves = vec![(&[][..], &["-p(1)"][..]), (&[], &["p(1)"])];
    let script = Script { solves, interrupt: true, ..Script::default() }.run(pigeons).unwrap();
    assert_eq!((counts(&script), script.exhausted), (vec![0, 1], vec![false, true]));
}

#[test]
fn errors_carry_their_places() {
    let error = Script::default().run("a.\nb(X).").err().unwrap().0;
    assert!(error.contains("<block>:2:") && error.contains("unsafe"), "{error}");
}
