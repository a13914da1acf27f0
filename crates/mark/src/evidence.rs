//! Finds out the facts that need a Prolog reader or a prover. A task is loaded only if one does.

use std::rc::Rc;

use refute_events::query::{Mark, WhyNot};
use refute_events::{File, program_text};
use refute_inspect::{Inspector, OwnProgram};
use refute_logic::{Reader, Term};
use refute_share::Work;
use refute_share::lesson::{Changes, Evidence, Finding, Goal, Measure, Miss, Run, Verdict, Whose};
use refute_task::{Examples, Task, statements_of};
use refute_tester::budget_for;
use rustc_hash::FxHashSet;

use crate::attempt::Attempt;
use crate::{Assignment, Marker};

/// Of an example or a clause in a sentence: enough to know it by.
const QUOTED_CHARACTERS: usize = 120;

type Loaded = Result<Rc<Task>, Miss>;

struct Inquiry<'a> {
    marker: &'a Marker,
    start: &'a Work,
    attempt: &'a Attempt<'a>,
    set_task: Option<Loaded>,
    own_task: Option<Loaded>,
}

impl Marker {
    pub(crate) fn verdicts(
        &self,
        assignment: &Assignment,
        attempt: &Attempt,
        goals: &[Goal],
    ) -> Vec<Verdict> {
        let outcome = attempt.outcome.as_ref().map_err(String::as_str);
        let run = Run { settings: &attempt.work.settings, outcome };
        let mut inquiry = Inquiry {
            marker: self,
            start: &assignment.work,
            attempt,
            set_task: None,
            own_task: None,
        };
        goals.iter().map(|goal| goal.check(&run, &mut inquiry)).collect()
    }
}

impl Inquiry<'_> {
    fn set_task(&mut self) -> Loaded {
        let blame =
            |problem| Miss::Unknown(format!("The exercise's own task has an error. {problem}"));
        let load = || self.marker.open(self.start, None).map(|it| it.task).map_err(blame);
        self.set_task.get_or_insert_with(load).clone()
    }

    fn own_task(&mut self) -> Loaded {
        let inferred = self.attempt.outcome.as_ref().ok().and_then(|it| it.bias.as_deref());
        let load = || {
            self.marker.open(self.attempt.work, inferred).map(|it| it.task).map_err(Miss::Unknown)
        };
        self.own_task.get_or_insert_with(load).clone()
    }

    fn own_statements(&mut self, file: File) -> Result<Vec<String>, Miss> {
        Ok(match file {
            File::Bias => statements_of(&self.attempt.work.sources.bias),
            _ => statements(&*self.own_task()?, file),
        })
    }

    /// Each is made anew, so that what one goal asserts cannot reach another.
    fn program(&mut self, whose: Whose) -> Result<(OwnProgram, Rc<Task>), Miss> {
        let (text, task) = match (whose, &self.attempt.outcome) {
            (Whose::Student, _) if self.attempt.work.program.trim().is_empty() => {
                return Err(Miss::Unknown("No program has been written.".into()));
            }
            // Against the student's own background knowledge, any program could be made to pass.
            (Whose::Student, _) => (self.attempt.work.program.clone(), self.set_task()?),
            (Whose::Learner, Err(problem)) => return Err(Miss::Unknown(problem.clone())),
            (Whose::Learner, Ok(outcome)) => {
                let best = outcome
                    .best
                    .as_ref()
                    .ok_or(Miss::Unknown("The search found no program.".into()))?;
                (program_text(&best.program), self.own_task()?)
            }
        };
        Ok((
            OwnProgram::new(&text, &task, &self.marker.platform.fallback).map_err(Miss::Unknown)?,
            task,
        ))
    }
}

impl Evidence for Inquiry<'_> {
    fn fits(&mut self, whose: Whose, examples: &str) -> Finding {
        let examples = match examples {
            "" => signed(&self.set_task()?.examples)
                .map(|(atom, sign)| (atom.clone(), sign))
                .collect(),
            text => read_examples(text, &self.start.sources.bk).map_err(Miss::Unknown)?,
        };
        let (mut program, task) = self.program(whose)?;
        let steps =
            budget_for(&task, &self.start.settings.settings(), examples.iter().map(|it| &it.0));
        for (atom, is_positive) in &examples {
            let fault = match (program.mark(atom, steps), is_positive) {
                (Mark::Proved, true) | (Mark::Failed, false) => continue,
                (Mark::Proved, false) => "wrongly proves",
                (Mark::Threw, _) => "throws an error on",
                (Mark::OutOfBudget | Mark::NotTried, _) => "does not end on",
                (Mark::Failed | Mark::Unbound, _) => "does not prove",
            };
            return Err(Miss::False(format!("It {fault} {}.", quoted(&atom.to_string()))));
        }
        Ok(())
    }

    fn calls(&mut self, name: &str) -> Finding {
        let (program, _) = self.program(Whose::Student)?;
        let mut pending = Vec::from_iter(program.clauses.iter().flat_map(|it| &it.body));
        while let Some(term) = pending.pop() {
            if term.as_goal().is_some_and(|it| **it.0 == *name) {
                return Ok(());
            }
            // It may be called by `findall`, `maplist` and the like.
            pending.extend(term.children());
        }
        Err(Miss::False(format!("It does not call {}.", quoted(name))))
    }

    fn measure(&mut self, measure: Measure) -> Result<u64, Miss> {
        let (program, _) = self.program(Whose::Student)?;
        Ok(match measure {
            Measure::Size => program.size().into(),
            Measure::Clauses => program.clauses.len() as u64,
        })
    }

    fn changes(&mut self, file: File) -> Result<Changes, Miss> {
        let (start, work) = (self.start, self.attempt.work);
        let limits = |work: &Work| {
            [work.settings.max_vars, work.settings.max_body, work.settings.max_clauses]
        };
        if file == File::Bias && limits(start) != limits(work) {
            return Err(Miss::False("A limit has been changed in Settings.".into()));
        }
        let old = match file {
            _ if start.sources == work.sources => return Ok(Changes::default()),
            File::Bias => statements_of(&start.sources.bias),
            _ => statements(&*self.set_task()?, file),
        };
        let new = self.own_statements(file)?;
        let without = |some: &[String], others: &[String]| {
            let mut seen = FxHashSet::from_iter(others);
            some.iter().filter(|it| seen.insert(it)).map(|it| quoted(it)).collect()
        };
        Ok(Changes { removed: without(&old, &new), added: without(&new, &old) })
    }

    fn has(&mut self, file: File, start: &str) -> Finding {
        let squeezed = |text: &str| String::from_iter(text.split_whitespace());
        let start = squeezed(start);
        let is_there = self.own_statements(file)?.iter().any(|it| squeezed(it).starts_with(&start));
        is_there.then_some(()).ok_or(Miss::False(String::new()))
    }

    fn admits(&mut self, program: &str) -> Finding {
        let task = self.own_task()?;
        let fallback = (self.marker.platform.fallback)(&task.background);
        let mut inspector = Inspector::new(task, &self.attempt.work.settings.settings(), fallback);
        let mut clingo = (self.marker.platform.first_clingo)();
        let stories = match inspector.why_not(program, 0, &mut *clingo) {
            WhyNot::Union { rules, .. } => rules.into_iter().map(|it| it.1).collect(),
            story => vec![story],
        };
        stories.into_iter().try_for_each(|story| match story {
            WhyNot::Unreadable { message } => {
                Err(Miss::Unknown(format!("The goal's program cannot be read. {message}")))
            }
            WhyNot::OutsideBias { message } => {
                Err(Miss::False(format!("The bias does not admit {} {message}", quoted(program))))
            }
            _ => Ok(()),
        })
    }
}

fn signed(examples: &Examples) -> impl Iterator<Item = (&Term, bool)> {
    let positives = examples.positive.iter().map(|it| (&it.atom, true));
    positives.chain(examples.negative.iter().map(|it| (&it.atom, false)))
}

/// What a Prolog file says, as it was loaded. So a clause among the examples counts as background.
fn statements(task: &Task, file: File) -> Vec<String> {
    let labelled = |examples: &Examples| {
        let label =
            |(atom, is_positive)| format!("{}({atom}).", if is_positive { "pos" } else { "neg" });
        Vec::from_iter(signed(examples).map(label))
    };
    let background = &task.background;
    match (file, &task.held_out) {
        (File::Bk, _) => {
            let own = &background.clauses[..background.clauses.len() - background.support.len()];
            own.iter().map(ToString::to_string).collect()
        }
        (File::Examples, _) => labelled(&task.examples),
        (_, None) => Vec::new(),
        (_, Some(held_out)) => labelled(&held_out.examples)
            .into_iter()
            .chain(held_out.clauses.iter().map(ToString::to_string))
            .collect(),
    }
}

/// The examples of a `fits`, each with whether it is positive. They may use the BK's operators.
pub fn read_examples(text: &str, bk: &str) -> Result<Vec<(Term, bool)>, String> {
    let text = format!("{}.", text.trim_end().trim_end_matches('.'));
    let mut before = Reader::new(if bk.contains("op(") { bk } else { "" });
    before.by_ref().for_each(drop);
    let read = |sentence: Result<refute_logic::Sentence, refute_logic::SyntaxError>| {
        let term = sentence
            .map_err(|error| format!("The goal's examples cannot be read. {}", error.message))?
            .term;
        match (term.args_of("pos"), term.args_of("neg")) {
            (Some([atom]), _) if atom.as_goal().is_some() => Ok((atom.clone(), true)),
            (_, Some([atom])) if atom.as_goal().is_some() => Ok((atom.clone(), false)),
            _ => Err(format!(
                "The goal's example {} needs `pos(…)` or `neg(…)` around it, and a full stop.",
                quoted(&term.to_string())
            )),
        }
    };
    before.continue_with(&text).map(read).collect()
}

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED_CHARACTERS).collect();
    format!("`{start}{}`", if start.len() < text.len() { "…" } else { "" })
}
