//! Asks `oracle.pl`, a brute-force learner in SWI-Prolog that shares nothing with the real one.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::world::{Unknowns, World, numerical_arity};

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/learning/oracle.pl");
const NUMERICAL: &str = "leq(A,B) :- A =< B. geq(A,B) :- A >= B. add(A,B,C) :- C is A + B.";
const NO_PROGRAM: u64 = 999;

struct Prolog {
    process: Child,
    answers: BufReader<ChildStdout>,
    /// The world that it has loaded.
    world: String,
}

thread_local! {
    static PROLOG: RefCell<Prolog> = RefCell::new(Prolog::start());
}

impl Prolog {
    fn start() -> Self {
        let mut command = Command::new("swipl");
        command.args(["-O", SOURCE]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn().expect("these tests need SWI-Prolog: run scripts/setup");
        let answers = BufReader::new(process.stdout.take().unwrap());
        Self { process, answers, world: String::new() }
    }

    fn ask(&mut self, goal: &str) -> String {
        writeln!(self.process.stdin.as_mut().unwrap(), "{goal}.").unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        answer.trim_start_matches("|: ").trim().into()
    }
}

impl Drop for Prolog {
    fn drop(&mut self) {
        // It ends at the end of its input, which waiting closes.
        _ = self.process.wait();
    }
}

fn ask<const N: usize>(world: &World, goal: &str) -> [u64; N] {
    PROLOG.with_borrow_mut(|prolog| {
        let description = describe(world);
        if prolog.world != description {
            assert_eq!(prolog.ask(&description), "ready", "{description}");
            prolog.world = description;
        }
        let answer = prolog.ask(goal);
        let numbers = answer.trim_matches(['[', ']']).split(',').map(|it| it.parse().ok());
        let numbers = numbers.collect::<Option<Vec<u64>>>().and_then(|it| it.try_into().ok());
        numbers.unwrap_or_else(|| panic!("{goal} gave {answer}\n{}", prolog.world))
    })
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(|it| it.to_string())).join(","))
}

fn describe(world: &World) -> String {
    let predicates = world.predicates.iter().map(|it| {
        let types = it
            .types
            .as_ref()
            .map_or("none".into(), |it| list(it.iter().map(|it| format!("t{it}"))));
        let inputs = it.inputs.as_ref().map(|flags| (0..it.arity).filter(|&at| flags[at]));
        format!("pred({},{},{types},{})", it.name, it.arity, inputs.map_or("none".into(), list))
    });
    let World { max_vars, max_body, max_clauses, .. } = world;
    let Unknowns { constants, max_magic, domain, numerical } = &world.unknowns;
    let predicates = predicates
        .chain(numerical.iter().map(|it| format!("pred({it},{},none,[0,1])", numerical_arity(it))));
    let mut options = Vec::from_iter(world.options.iter().map(|it| it.name().to_string()));
    options.extend(constants.iter().map(|(name, at)| format!("constant({name},{at})")));
    options.extend(numerical.iter().map(|it| format!("numerical({it})")));
    options.extend(world.budget.map(|it| format!("budget({it})")));
    options
        .extend(world.weights.map(|[literal, fn_, fp]| format!("weights({literal},{fn_},{fp})")));
    if !domain.is_empty() {
        options.extend([format!("max_magic({max_magic})"), format!("domain({})", list(*domain))]);
    }
    format!(
        "world({:?},{},limits({max_vars},{max_body},{max_clauses}),{},{})",
        world.definitions() + NUMERICAL,
        list(predicates),
        list(options),
        list(world.constraints.iter().map(|it| it.term())),
    )
}

fn examples(world: &World) -> String {
    let atoms =
        |label| world.examples.iter().filter(move |it| it.1 == label).map(|it| world.atom(&it.0));
    format!("{},{}", list(atoms(true)), list(atoms(false)))
}

pub struct Least {
    /// The least cost of a program of the bias.
    pub whole: Option<u32>,
    /// The same, if any number of rules may be united too.
    pub united: Option<u32>,
}

pub fn least(world: &World, noisy: bool) -> Least {
    let costs = ask(world, &format!("least({},{noisy})", examples(world)));
    let [whole, united] = costs.map(|cost| (cost != NO_PROGRAM).then_some(cost as u32));
    Least { whole, united }
}

#[derive(Debug)]
pub struct Judgement {
    pub true_positives: u32,
    pub false_positives: u32,
    pub is_in_bias: bool,
    /// Some of its clauses prove a negative, and the others throw or loop first.
    pub hides_a_proof: bool,
}

/// Runs the program as it is printed.
pub fn judge(world: &World, program: &str) -> Judgement {
    let [tp, fp, allowed, hides] = ask(world, &format!("judge({program:?},{})", examples(world)));
    Judgement {
        true_positives: tp as u32,
        false_positives: fp as u32,
        is_in_bias: allowed == 1,
        hides_a_proof: hides == 1,
    }
}

/// Which of the atoms, a bit each, are proved by the program of the bias that `number` picks.
pub fn plant(world: &World, atoms: &[Vec<String>], number: u32) -> u64 {
    let atoms = list(atoms.iter().map(|args| world.atom(args)));
    let [proved] = ask(world, &format!("plant({atoms},{number})"));
    proved
}

/// The same for a program as it is printed.
pub fn label(world: &World, atoms: &[Vec<String>], program: &str) -> u64 {
    let atoms = list(atoms.iter().map(|args| world.atom(args)));
    let [proved] = ask(world, &format!("label({program:?},{atoms})"));
    proved
}

/// How many programs the bias has, and how many of them are among these. For a search that
/// `unites` rules, separable programs of several rules are left out where it would not list them.
pub fn compare_spaces(world: &World, programs: &[String], unites: bool) -> [u64; 2] {
    let programs = list(programs.iter().map(|it| format!("{it:?}")));
    ask(world, &format!("compare_spaces({programs},{unites})"))
}
