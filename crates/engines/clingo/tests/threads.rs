//! Solvers on several threads share clingo's one table of symbols.

use refute_clingo::NativeClingo;
use refute_logic::asp::{Reply, solve_once};

const THREADS: usize = 8;
const JOBS: usize = 40;
const ATOMS: usize = 2000;

/// Each job brings new symbols, so the table keeps growing while the others read it.
#[test]
fn jobs_on_many_threads_each_get_their_own_model() {
    std::thread::scope(|scope| {
        for thread in 0..THREADS {
            scope.spawn(move || (0..JOBS).for_each(|job| solve(&format!("t{thread}j{job}"))));
        }
    });
}

fn solve(name: &str) {
    let program = format!("{name}(1..{ATOMS}). twice(f(X),X):- {name}(X). #show {name}/1.");
    let mut own = 0;
    let mut count = |shown: &[&str]| {
        own += shown.iter().filter(|atom| atom.starts_with(name)).count();
        Reply::Stop
    };
    solve_once(&mut NativeClingo::default(), &program, &[], &mut count, &mut || false).unwrap();
    assert_eq!(own, ATOMS);
}
