//! The events of a short search, and ways to tell them to a run.

use refute_events::{
    Best, Confusion, Constraint, Covers, Event, Kind, Outcome, Progress, Reason, Rule, Setup,
    Status, Step, Strategy, Test,
};
use refute_messages::News;
use refute_replay::Run;
use refute_share::{Position, Stage};

pub fn at(step: u64, stage: Stage) -> Position {
    Position { step, stage }
}

pub fn program(body: &str) -> Vec<Rule> {
    vec![Rule { head: "f(A)".into(), body: vec![format!("{body}(A)")] }]
}

/// It tests `f(A):- pN(A)`, and adds the constraints with these numbers.
pub fn step(number: u64, constraints: &[u64]) -> Step {
    let program = program(&format!("p{number}"));
    let constraint = |&own: &u64| Constraint {
        number: own,
        kind: Kind::Specialisation,
        program: program.clone(),
        reason: Reason::MissesPositive,
        example: Some(0),
        step: number,
    };
    Step {
        number,
        constraints: constraints.iter().map(constraint).collect(),
        program,
        size: 2,
        partial: false,
        first_tested: None,
        values: None,
        template: None,
        detour: None,
        well_typed: false,
        generator: None,
        test: Test {
            covers: Covers::Some,
            missed: Some(0),
            wrongly_proved: None,
            negatives_tested: true,
            undecided: false,
            put_off: false,
            not_functional: None,
            cost: None,
        },
        explanations: Vec::new(),
        promising: false,
        combination: None,
    }
}

pub fn best(step: u64, body: &str, solution: bool) -> Best {
    Best { step, program: program(body), size: 2, confusion: Confusion::default(), solution }
}

pub fn finished(best: Best) -> Event {
    Event::Finished(Outcome {
        status: Status::Optimal,
        progress: Progress { programs_tested: best.step, ..Progress::default() },
        best: Some(best),
        support: String::new(),
        misclassified: Vec::new(),
        unfinished: Vec::new(),
        held_out: None,
        undecided: Default::default(),
        advice: Vec::new(),
        bias: None,
    })
}

/// Step 2 has no constraint. Step 3 is promising, and completes a union that is the answer.
pub fn events() -> Vec<Event> {
    let strategy = Strategy::Combo;
    vec![
        Event::Started { version: 1, strategy, noisy: false, positives: 2, negatives: 1 },
        Event::Size { size: 2, step: 1 },
        Event::Improved(best(1, "p1", false)),
        Event::Step(step(1, &[1, 2])),
        Event::Step(step(2, &[])),
        Event::Improved(best(3, "union", true)),
        Event::Step(Step { promising: true, ..step(3, &[3]) }),
        finished(best(3, "union", true)),
    ]
}

pub fn line(event: &Event) -> String {
    serde_json::to_string(event).unwrap() + "\n"
}

pub fn lines(events: &[Event]) -> String {
    events.iter().map(line).collect()
}

pub fn tell(run: &mut Run, news: News) -> Result<(), String> {
    run.hear(news, 1000.0)
}

pub fn run_of(events: &[Event]) -> Run {
    let mut run = Run::new(1, &Setup::default(), 500.0);
    tell(&mut run, News::Events(lines(events))).unwrap();
    run
}

pub fn whole_run() -> Run {
    run_of(&events())
}

/// It has had its first two steps.
pub fn running() -> Run {
    run_of(&events()[..5])
}
