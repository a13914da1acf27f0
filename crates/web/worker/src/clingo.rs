//! clingo-wasm as a [`Clingo`]: our side of the line protocol that asp/driver.lua describes.

use std::fmt::Write;

use refute_logic::asp::{AspError, Clingo, Driver, Job, Reply, SolverLiteral};

use crate::host;

/// One of the worker's two instances.
#[derive(Clone, Copy)]
pub enum WebClingo {
    First,
    Second,
}

impl Clingo for WebClingo {
    fn run(&mut self, job: &Job, driver: &mut dyn Driver) -> Result<(), AspError> {
        let mut talk = Talk { job, driver, finished: false };
        let complaints = host::run_clingo(*self as u32, &job.options.join(" "), &mut |line| {
            talk.answer(&line).into_bytes()
        });
        match (talk.finished, complaints.trim()) {
            (true, _) => Ok(()),
            (false, "") => Err(AspError("clingo stopped without a message".into())),
            (false, complaints) => Err(AspError(complaints.into())),
        }
    }
}

struct Talk<'a> {
    job: &'a Job<'a>,
    driver: &'a mut dyn Driver,
    finished: bool,
}

const END: &str = ".\n";

impl Talk<'_> {
    fn answer(&mut self, line: &str) -> String {
        match line.split_at_checked(1) {
            Some(("j", _)) => self.job_text(),
            Some(("a", rest)) => {
                let (literal, atom) = rest.split_once(' ').expect("the driver sends two words");
                self.driver.atom(atom, literal.parse().expect("the driver sends a literal"));
                String::new()
            }
            Some(("n", _)) => self.next_solve(),
            Some(("m", symbols)) => match self.driver.model(&split_symbols(symbols)) {
                Reply::Continue(nogoods) => line_of(&nogoods),
                Reply::Stop => END.into(),
            },
            Some(("d", exhausted)) => {
                self.driver.solved(exhausted == "1");
                self.next_solve()
            }
            _ => String::new(),
        }
    }

    fn job_text(&self) -> String {
        let Job { program, watched, .. } = self.job;
        let watched: String =
            watched.iter().map(|(name, arity)| format!(" {name}/{arity}")).collect();
        format!("{}{watched}\n{program}\n", program.len() + 1)
    }

    fn next_solve(&mut self) -> String {
        let Some(solve) = self.driver.next_solve() else {
            self.finished = true;
            return END.into();
        };
        line_of(std::iter::once(&solve.assumptions).chain(&solve.nogoods))
    }
}

fn line_of<'a>(lists: impl IntoIterator<Item = &'a Vec<SolverLiteral>>) -> String {
    let mut line = String::new();
    for literal in lists.into_iter().flat_map(|list| list.iter().chain(&[0])) {
        let _ = write!(line, "{literal} ");
    }
    line + "\n"
}

/// clingo puts spaces between symbols, and nowhere else but in strings.
fn split_symbols(model: &str) -> Vec<&str> {
    let (mut quoted, mut escaped) = (false, false);
    let separates = |character| {
        quoted ^= character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        character == ' ' && !quoted
    };
    model.split(separates).filter(|symbol| !symbol.is_empty()).collect()
}
