//! A program outside the repository that uses `load`, `learn` and `recheck`, and every type that
//! they reach, as version 0.2.0 released them. It names each field and variant, with no `..` or `_`.
//!
//! **If this stops compiling, mend the library and not this file.** Even a new field or variant
//! breaks such a program. What is new belongs behind the accessors of the crate `refute`.

use std::ops::RangeInclusive;
use std::rc::Rc;

use refute_events::{
    Best, Check, Combination, Confusion, Constraint, Covers, Detour, Diagnostic, Engine, Event,
    Explanation, Fault, File, Generator, Interim, Kind, Outcome, Place, Progress, Proposer, Reason,
    Rule, Settings, Severity, Sources, StageSeconds, Status, Step, Strategy, Test, Undecided,
    ValueSearch,
};
use refute_learner::{Engines, Host, Limits, learn, recheck};
use refute_logic::asp::{AspError, Clingo, Driver, Job, Reply, Solve};
use refute_logic::fallback::{Answers, Doubt, EngineError, Fallback, Proof, Route};
use refute_logic::{Clause, Clauses, Indicator, Term};
use refute_task::{
    Background, Bias, Direction, Example, Examples, FreeForm, HeldOut, MetaLiteral, MetaPredicate,
    Metarule, Numerical, Operation, Predicate, Restrictions, Role, Task, load,
};

/// Takes each struct apart, holds its fields to their types, and builds it again.
macro_rules! structs {
    ($($name:ident { $($field:ident: $type:ty),* $(,)? })*) => {$(
        const _: fn($name) -> $name = |$name { $($field),* }| {
            $(let $field: $type = $field;)*
            $name { $($field),* }
        };
    )*};
}

/// The same for each variant of each enum. The items of a tuple get names.
macro_rules! enums {
    ($($name:ident { $(
        $variant:ident
        $(($($item:ident: $item_type:ty),*))?
        $({ $($field:ident: $type:ty),* })?
    ),* $(,)? })*) => {$(
        const _: fn($name) -> $name = |value| match value {$(
            $name::$variant $(($($item),*))? $({ $($field),* })? => {
                $($(let $item: $item_type = $item;)*)?
                $($(let $field: $type = $field;)*)?
                $name::$variant $(($($item),*))? $({ $($field),* })?
            }
        )*};
    )*};
}

// What `load` takes, and its diagnostics.
structs! {
    Sources { bk: String, bias: String, examples: String, test: Option<String> }
    Settings {
        strategy: Strategy, noisy: bool, engine: Engine, max_vars: Option<usize>,
        max_body: Option<usize>, max_clauses: Option<usize>, budget: Option<usize>,
        generator: Generator,
    }
    Diagnostic {
        severity: Severity, file: File, line: u32, column: u32, length: u32, message: String,
    }
}
enums! {
    Strategy { Enumerate, Popper, Hempel, Combo }
    Engine { Auto, Scryer }
    Generator { Auto, Clingo }
    Severity { Error, Warning }
    File { Bk, Bias, Examples, Test }
}

// A task.
structs! {
    Task { background: Background, bias: Bias, examples: Examples, held_out: Option<HeldOut> }
    Background {
        clauses: Clauses, support: Vec<Clause>, dynamic: Vec<Indicator>, tabled: Vec<Indicator>,
    }
    Examples { positive: Vec<Example>, negative: Vec<Example> }
    Example { atom: Term, line: u32 }
    HeldOut { examples: Examples, clauses: Vec<Clause> }
    Bias {
        predicates: Vec<Predicate>, max_vars: usize, max_body: usize, max_clauses: usize,
        recursion: bool, invention: bool, negated_invention: bool, repeated_variables: bool,
        max_constants: usize, max_numerical: usize, datalog: bool, functional: bool,
        metarules: Vec<Metarule>, asp: String, restrictions: Option<Restrictions>,
        free_form: Option<FreeForm>, constrains_whole_programs: bool, inferred: Option<String>,
        has_open_calls: bool,
    }
    Predicate {
        name: Rc<str>, asp_name: String, arity: usize, role: Role, types: Option<Vec<Rc<str>>>,
        directions: Option<Vec<Direction>>, constants: u32, negatable: bool,
        numerical: Option<Numerical>,
    }
    Numerical {
        operation: Operation, bounds: (f64, f64), is_standard: bool, serves_the_bk: bool,
        on_variables: bool,
    }
    Metarule { name: String, head: MetaLiteral, body: Vec<MetaLiteral> }
    MetaLiteral { predicate: MetaPredicate, vars: Vec<u8> }
    FreeForm { line: u32, others: Option<Box<Restrictions>> }
    Restrictions {
        type_counts: Vec<(Rc<str>, RangeInclusive<usize>)>, max_uses: Vec<(usize, usize)>,
        used_head_vars: Vec<u8>, banned_predicates: Vec<(Option<usize>, usize)>,
        banned_literals: Vec<(usize, Vec<u8>)>,
    }
    Clause { head: Term, body: Vec<Term> }
    Indicator { name: Rc<str>, arity: usize }
}
enums! {
    Role { Target, Background, HigherOrder { arguments: Vec<usize> }, Argument }
    Direction { In, Out }
    Operation { AtLeast, AtMost, Add, Multiply }
    MetaPredicate { Any(number: u8), Named(index: usize) }
    Term {
        Var(number: u32), Atom(name: Rc<str>), Int(value: i64), Big(value: Rc<_>),
        Float(value: f64), Str(text: Rc<str>), Compound(name: Rc<str>, arguments: Vec<Term>),
        List(items: Vec<Term>, tail: Option<Box<Term>>),
    }
}
const _: fn(Clauses) -> Clauses = |clauses| Clauses::from(<[Clause]>::to_vec(&clauses));

// A run.
structs! {
    Limits { detail: u64, memory_bytes: usize }
    Step {
        number: u64, program: Vec<Rule>, size: u32, partial: bool, first_tested: Option<u64>,
        values: Option<ValueSearch>, template: Option<u64>, detour: Option<Detour>,
        well_typed: bool, generator: Option<Proposer>, test: Test, explanations: Vec<Explanation>,
        promising: bool, combination: Option<Combination>, constraints: Vec<Constraint>,
    }
    Rule { head: String, body: Vec<String> }
    ValueSearch { kept: u32, exhaustive: bool }
    Test {
        covers: Covers, missed: Option<u32>, wrongly_proved: Option<u32>, negatives_tested: bool,
        undecided: bool, put_off: bool, not_functional: Option<u32>, cost: Option<u32>,
    }
    Explanation { fault: Fault, program: Vec<Rule>, places: Vec<Place>, example: Option<u32> }
    Place { clause: u8, literal: u8 }
    Combination { candidates: u32, chosen: Vec<u64>, bound: Option<u32>, rejected: u32 }
    Constraint {
        number: u64, kind: Kind, program: Vec<Rule>, reason: Reason, example: Option<u32>,
        step: u64,
    }
    Best { step: u64, program: Vec<Rule>, size: u32, confusion: Confusion, solution: bool }
    Confusion { tp: u32, fn_: u32, tn: u32, fp: u32 }
    Progress {
        programs_tested: u64, constraints: u64, size: u32, seconds: f64, stages: StageSeconds,
    }
    StageSeconds { generate: f64, test: f64, explain: f64, combine: f64, constrain: f64 }
    Outcome {
        status: Status, best: Option<Best>, support: String, misclassified: Vec<u32>,
        unfinished: Vec<u32>, held_out: Option<Confusion>, undecided: Undecided,
        advice: Vec<String>, progress: Progress, bias: Option<String>,
    }
    Interim { undecided: Undecided, advice: Vec<String> }
    Undecided {
        out_of_budget: u64, threw: u64, unbound: u64, first_exception: Option<String>, budget: u64,
        programs: u64, values: bool, open_calls: bool,
    }
}
enums! {
    Event {
        Started { version: u32, strategy: Strategy, noisy: bool, positives: u32, negatives: u32 },
        Size { size: u32, step: u64 }, Step(step: Step), Improved(best: Best),
        Summarised { after_step: u64 }, Progress(progress: Progress), Finished(outcome: Outcome),
        Checked(check: Check),
    }
    Proposer { Clingo, Assembler, RuleSearch, Joiner }
    Detour { WellTyped, Filtered, Helpers, Joins }
    Covers { None, Some, All }
    Fault { MissesPositive, MissesEveryPositive, ProvesNegative, Unsatisfiable, Redundant }
    Kind { Generalisation, Specialisation, Elimination, Banish, Pattern, Size, Rest }
    Reason {
        Tested, ProvesNegative, NotFunctional, MissesPositive, MissesEveryPositive, Consistent,
        Dominated { steps: Vec<u64> }, CoversTooFew { bound: u32 },
        NotWorthItsSize { covered: u32 }, FewErrors { errors: u32 }, TooCostly { bound: u32 },
        Bound { bound: u32 }, Unsatisfiable, Implied { literal: String },
        SameFacts { literal: String }, Symmetric, Interchangeable { position: u8 },
        Indiscriminate { literal: String }, SameValue { first: String, second: String },
        NoConsistentValues, NoUsefulValues, Joined, SearchedAside { detour: Detour, bound: u32 },
    }
    Status { Optimal, Solution, NoSolution, Timeout, Error }
    Check { Agreed, Disagreed { examples: Vec<u32> }, Failed { message: String } }
}

// The engines.
structs! {
    Solve { nogoods: Vec<Vec<i32>>, assumptions: Vec<i32> }
    Answers { instances: Vec<Term>, cut_short: Option<Doubt> }
}
enums! {
    Reply { Continue(nogoods: Vec<Vec<i32>>), Stop }
    Proof { Proved, Failed, Undecided(doubt: Doubt) }
    Doubt { Budget, Exception, Unbound }
    Route { ByCall, ByHypothesis }
}

/// Each trait is implemented with no more methods than were required. An engine's are passed on.
struct Own<T>(T);

impl<T: Clingo> Clingo for Own<T> {
    fn run(&mut self, job: &Job, driver: &mut dyn Driver) -> Result<(), AspError> {
        let Job { program, options, watched } = *job;
        let (program, options, watched): (&str, &[&str], &[(&str, u32)]) =
            (program, options, watched);
        let ran = self.0.run(&Job { program, options, watched }, driver);
        ran.map_err(|AspError(message)| AspError(String::clone(&message)))
    }
}

impl Driver for Own<&mut dyn Driver> {
    fn next_solve(&mut self) -> Option<Solve> {
        self.0.next_solve()
    }

    fn model(&mut self, shown: &[&str]) -> Reply {
        self.0.model(shown)
    }
}

impl Fallback for Own<Box<dyn Fallback>> {
    fn route(&self, predicate: &Indicator) -> Option<Route> {
        self.0.route(predicate)
    }

    fn answers(&mut self, goal: &Term, limit: usize) -> Result<Answers, EngineError> {
        self.0.answers(goal, limit)
    }

    fn prove(
        &mut self,
        program: &[Clause],
        goals: &[&Term],
        budget: u64,
    ) -> Result<Vec<Proof>, EngineError> {
        let proofs = self.0.prove(program, goals, budget);
        proofs.map_err(|EngineError(message)| EngineError(String::clone(&message)))
    }
}

impl Host for Own<Vec<Event>> {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn stop_requested(&mut self) -> bool {
        false
    }

    fn emit(&mut self, event: Event) {
        self.0.push(event);
    }
}

// The methods that an implementation may leave out.
const _: fn(&mut dyn Host, Interim) -> bool = |host, interim| {
    host.interim(interim);
    host.wants_interim()
};
const _: fn(&mut dyn Driver, &str, i32, bool) -> bool = |driver, text, literal, exhausted| {
    driver.atom(text, literal);
    driver.solved(exhausted);
    driver.interrupted()
};

#[test]
fn the_released_entry_points_still_learn_and_recheck() {
    let clingo = || Own(refute_clingo::NativeClingo::default());
    let scryer = |task: &Task| Own(crate::support::scryer(&task.background));
    let sources = Sources {
        bk: "p(a). q(a). q(b).".into(),
        bias: "head_pred(f,1). body_pred(p,1). body_pred(q,1).".into(),
        examples: "pos(f(a)). neg(f(b)).".into(),
        test: None,
    };
    let settings = Settings { generator: Generator::Clingo, ..Settings::default() };
    let (task, diagnostics): (Option<Task>, Vec<Diagnostic>) =
        load(&sources, &settings, &mut clingo());
    assert_eq!(diagnostics, []);
    let task = task.unwrap();

    let fallback = Box::new(scryer(&task));
    let engines = Engines { generate: &mut clingo(), combine: &mut clingo(), fallback };
    let (limits, mut host) = (Limits { detail: 100, memory_bytes: 1 << 30 }, Own(Vec::new()));
    let outcome: Outcome = learn(&task, &settings, limits, engines, &mut host);
    assert_eq!(outcome.status, Status::Optimal);
    assert_eq!(outcome.best.as_ref().unwrap().program[0].to_string(), "f(A):- p(A).");
    assert_eq!(recheck(&task, &outcome, &mut scryer(&task)), Check::Agreed);
    assert_eq!(host.0.last(), Some(&Event::Finished(outcome)));
}
