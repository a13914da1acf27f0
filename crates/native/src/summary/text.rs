//! A summary as text. That is a Prolog file: the program, and comments.

use refute_events::{Check, Confusion, Status, Undecided};
use refute_task::Task;

use super::{Labelled, Summary, labelled};
use crate::{guidance, print, scores};

/// With these, a list of examples leaves the program on the screen.
const MAX_EXAMPLES_LISTED: usize = 10;
const LONGEST_EXAMPLE_SHOWN: usize = 100;

impl Summary {
    pub(super) fn describe(&self, check: &Check, sample: Option<u32>, task: &Task) -> String {
        let total = task.examples.positive.len() + task.examples.negative.len();
        let verdict = match check {
            Check::Agreed if !self.unfinished.is_empty() => {
                "agrees on which examples it proves. Those named above are still undecided.".into()
            }
            Check::Agreed if sample.is_some() => "agrees on every example that it checked.".into(),
            Check::Agreed => "agrees on every example.".into(),
            Check::Disagreed { examples } => {
                format!("DISAGREES on:{}", listed(&labelled(examples, task)))
            }
            Check::Failed { message } => format!("could not check it. {message}"),
        };
        let sample = sample.map(|it| format!("\nThat was a sample: {it} of the {total} examples."));
        format!("Scryer Prolog {verdict}{}", sample.unwrap_or_default())
    }

    /// Prints all that is not yet printed.
    pub fn print(&self) {
        match self.is_program_printed {
            true => print(&self.notes()),
            false => print(&lines([&self.clauses(), &self.notes()])),
        }
    }

    pub fn print_program(&mut self) {
        print(&self.clauses());
        self.is_program_printed = true;
    }

    fn clauses(&self) -> String {
        let heading = if self.support.is_empty() { "" } else { "% Library clauses that it needs:" };
        lines([&self.measure.annotate(&self.program), heading, self.support.trim_end()])
    }

    /// What was proved, in a sentence or two.
    pub fn verdict(&self) -> String {
        let size = self.size;
        let is_disputed =
            self.check.as_ref().is_some_and(|it| matches!(it.check, Check::Disagreed { .. }));
        let unproved =
            if self.undecided.values || self.undecided.open_calls || self.measure.is_in_bits() {
                "Not proved"
            } else {
                "Stopped before proving it"
            };
        match (self.status, self.mislabelled.is_some() || self.measure.is_in_bits()) {
            (Status::Solution, _) if is_disputed => {
                format!(
                    "Size {size}. Nothing is proved, since two Prologs disagree on what it does."
                )
            }
            (Status::Solution, _) if let Some(learner) = self.classic => {
                format!("Size {size}. {} is greedy, so a better program may exist.", learner.name())
            }
            (Status::Timeout, _) if let Some(learner) = self.classic => {
                format!(
                    "{} found no program that fits every example. One may still exist.",
                    learner.name()
                )
            }
            (Status::Optimal, false) => format!("Size {size}, proved smallest."),
            (Status::Solution, false) => format!("Size {size}. {unproved} smallest."),
            (Status::Optimal | Status::Solution, true) => {
                let cost = self.measure.cost();
                let proof = if self.status == Status::Optimal {
                    ", proved".into()
                } else {
                    format!(". {unproved}")
                };
                format!("Size {size}, {cost}{proof} lowest.")
            }
            (Status::NoSolution, _) => "No solution.".into(),
            (Status::Timeout, _) if self.undecided.values || self.undecided.open_calls => {
                "No program was found that fits every example.".into()
            }
            (Status::Timeout, _) => "Stopped without a program that fits every example.".into(),
            (Status::Error, _) => "The search broke down.".into(),
        }
    }

    /// The verdict and the advice, as comments.
    fn notes(&self) -> String {
        let (size, mut notes) = (self.size, vec![self.verdict()]);
        if self.measure.is_in_bits() && self.exit_code() == 0 {
            let Confusion { tp, tn, .. } = self.confusion;
            let examples =
                if tp + tn == 1 { "example".into() } else { format!("{} examples", tp + tn) };
            let fit = format!(
                "It fits the {examples}. Other programs may too, so check that it is what you meant."
            );
            notes.splice(..0, [fit].into_iter().chain(self.measure.consequences()));
        }
        if !self.in_words.is_empty() {
            notes.insert(0, format!("In words:{}", guidance::indented(&self.in_words.join("\n"))));
        }
        notes.extend(self.bias.iter().map(|bias| {
            let one_line = |section: &str| section.replace('\n', " ");
            let sections = Vec::from_iter(bias.split("\n\n").map(one_line)).join("\n");
            let bias = guidance::indented(&sections);
            format!(
                "That is within this inferred bias, which `refute bias` prints:{}",
                bias.trim_end()
            )
        }));
        if !self.program.is_empty() {
            if !matches!(self.status, Status::Optimal | Status::Solution) {
                notes.push(format!("Above is the best partial program, of size {size}."));
            }
            notes.extend(self.about_rows.iter().cloned());
            if self.about_rows.is_empty() {
                notes.push(scores::about_examples("Training", self.confusion));
                notes.extend(self.held_out.map(|it| scores::about_examples("Held out", it)));
            }
        }
        let wrong = self.mislabelled.as_ref().map(|it| self.wrong_rows.as_ref().unwrap_or(it));
        if let Some(examples) = wrong.filter(|it| !it.is_empty() && !self.program.is_empty()) {
            notes.push(format!("It gets these training examples wrong:{}", listed(examples)));
        }
        notes.extend(undecided(&self.undecided));
        let seconds = self.seconds.unwrap_or_default();
        notes.push(format!("Programs tested: {}, in {seconds:.2} s.", self.programs_tested));
        notes.extend(self.advice.iter().cloned());
        notes.extend(self.measure.stopped_by_itself.then(|| "--keep-going searches on.".into()));
        if self.undecided.programs > 0 {
            notes.push("--budget STEPS changes the budget.".into());
        }
        notes.extend(self.check.iter().map(|it| it.sentence.clone()));
        notes.extend(self.saved.iter().map(|it| format!("The model is saved in {it}.")));
        comment(&notes.join("\n").replace('\u{a0}', " "))
    }
}

/// Those that are not empty, one after another.
fn lines<const N: usize>(parts: [&str; N]) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn comment(text: &str) -> String {
    text.lines().map(|line| format!("% {line}")).collect::<Vec<_>>().join("\n")
}

fn undecided(counts: &Undecided) -> Option<String> {
    let threw = counts
        .first_exception
        .as_ref()
        .map_or("threw".into(), |first| format!("threw (first: {first})"));
    let causes = [
        (counts.out_of_budget, "ran out of steps"),
        (counts.threw, &threw),
        (counts.unbound, "met an unbound argument"),
    ];
    let causes: Vec<_> = causes
        .iter()
        .filter(|it| it.0 > 0)
        .map(|(count, cause)| format!("{count} {cause}"))
        .collect();
    (!causes.is_empty()).then(|| format!("Undecided proofs in the search: {}.", causes.join(", ")))
}

fn listed(examples: &[Labelled]) -> String {
    let line =
        |it: &Labelled| format!("\n  line {}: {:.LONGEST_EXAMPLE_SHOWN$}", it.line, it.example);
    let mut text: String = examples.iter().take(MAX_EXAMPLES_LISTED).map(line).collect();
    if examples.len() > MAX_EXAMPLES_LISTED {
        text +=
            &format!("\n  and {} more, which --json lists", examples.len() - MAX_EXAMPLES_LISTED);
    }
    text
}
