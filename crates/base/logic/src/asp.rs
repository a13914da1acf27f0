//! How the core meets clingo. In a browser clingo calls us, so the core hands over a [`Driver`].

/// A solver literal: an atom's number, negated for "not".
pub type SolverLiteral = i32;

/// Literals that may not all hold together.
pub type Nogood = Vec<SolverLiteral>;

/// One clingo. It is not re-entrant: a driver that needs to solve something uses another.
pub trait Clingo {
    /// Grounds the job's program once, then solves for as long as the driver asks.
    fn run(&mut self, job: &Job, driver: &mut dyn Driver) -> Result<(), AspError>;
}

pub struct Job<'a> {
    pub program: &'a str,
    /// Command-line options, such as `--opt-strategy=usc`. Every solve asks for all models.
    pub options: &'a [&'a str],
    /// The signatures whose ground atoms go to [`Driver::atom`].
    pub watched: &'a [(&'a str, u32)],
}

pub trait Driver {
    /// A watched ground atom, as clingo prints it. All arrive before the first solve.
    fn atom(&mut self, _text: &str, _literal: SolverLiteral) {}

    /// The next solve call, or `None` to end the job.
    fn next_solve(&mut self) -> Option<Solve>;

    /// A model's shown symbols as clingo prints them. When optimising, each beats the last.
    fn model(&mut self, shown: &[&str]) -> Reply;

    /// The solve call ended. `exhausted` is false when a reply or a limit cut it short.
    fn solved(&mut self, _exhausted: bool) {}

    /// Polled during a long search where the host can do so; true ends the solve call.
    fn interrupted(&mut self) -> bool {
        false
    }
}

#[derive(Default)]
pub struct Solve {
    /// Added to the program for good before solving.
    pub nogoods: Vec<Nogood>,
    pub assumptions: Vec<SolverLiteral>,
}

pub enum Reply {
    /// Search on, with these added to the running solver until this solve call ends.
    Continue(Vec<Nogood>),
    Stop,
}

/// What clingo reported, with its own `<block>:line:column` places.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct AspError(pub String);

/// Grounds the program and solves it once. Returns what [`Driver::solved`] is told.
pub fn solve_once(
    clingo: &mut dyn Clingo,
    program: &str,
    options: &[&str],
    model: &mut dyn FnMut(&[&str]) -> Reply,
    interrupted: &mut dyn FnMut() -> bool,
) -> Result<bool, AspError> {
    let mut once = Once { solve: Some(Solve::default()), model, interrupted, exhausted: false };
    clingo.run(&Job { program, options, watched: &[] }, &mut once)?;
    Ok(once.exhausted)
}

struct Once<'a> {
    solve: Option<Solve>,
    model: &'a mut dyn FnMut(&[&str]) -> Reply,
    interrupted: &'a mut dyn FnMut() -> bool,
    exhausted: bool,
}

impl Driver for Once<'_> {
    fn next_solve(&mut self) -> Option<Solve> {
        self.solve.take()
    }

    fn model(&mut self, shown: &[&str]) -> Reply {
        (self.model)(shown)
    }

    fn solved(&mut self, exhausted: bool) {
        self.exhausted = exhausted;
    }

    fn interrupted(&mut self) -> bool {
        (self.interrupted)()
    }
}
