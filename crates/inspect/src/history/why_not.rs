//! What became of a program that someone types.

use std::ops::ControlFlow;

use refute_events::program_text;
use refute_events::query::{Fate, Mark, WhyNot};
use refute_logic::asp::Clingo;
use refute_space::enumerate::{Scope, has_model};
use refute_space::{Clause, Objection, Renaming, each, embeddings, is_template, size};

use super::{History, Trial};
use crate::{objection, proofs, read};

/// Whether they differ only in their variables' names and their literals' order.
fn is_same_clause(one: &Clause, other: &Clause) -> bool {
    let mut keeps_values = |renaming: Renaming| {
        let agrees = |unknown: u8| {
            renaming.get(unknown).is_some_and(|it| one.value(unknown) == other.value(it))
        };
        if each(one.unknowns()).all(|it| agrees(it as u8)) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    one.head == other.head
        && one.body.len() == other.body.len()
        && embeddings(&one.body, &other.body, Renaming::fixing(one.head), &mut keeps_values)
            .is_break()
}

fn is_same_program(one: &[Clause], other: &[Clause]) -> bool {
    let is_within = |part: &[Clause], whole: &[Clause]| {
        part.iter().all(|it| whole.iter().any(|other| is_same_clause(it, other)))
    };
    one.len() == other.len() && is_within(one, other) && is_within(other, one)
}

impl History<'_> {
    pub fn why_not(&mut self, text: &str, up_to_step: u64, clingo: &mut dyn Clingo) -> WhyNot {
        let program = match read::clauses(text).map(|source| read::typed(self.language, &source)) {
            Ok(Ok(program)) => program,
            Ok(Err(message)) => return WhyNot::OutsideBias { message },
            Err(message) => return WhyNot::Unreadable { message },
        };
        if let Some(step) = self.best_since(&program, up_to_step) {
            return WhyNot::Best { step };
        }
        let is_union = program.len() > 1 && self.language.is_separable(&program);
        if is_union && self.scope == Scope::Pieces {
            let story = |clause: &Clause| {
                (
                    self.language.rule(clause),
                    self.story(std::slice::from_ref(clause), up_to_step, clingo),
                )
            };
            let rules = program.iter().map(story).collect();
            let limit = self.language.bias.max_clauses;
            return WhyNot::Union {
                rules,
                past_max_clauses: (program.len() > limit).then_some(limit as u32),
            };
        }
        self.story(&program, up_to_step, clingo)
    }

    /// The step that found it, if it is the best solution up to the other.
    fn best_since(&self, program: &[Clause], up_to_step: u64) -> Option<u64> {
        let best = self.solutions.iter().rfind(|it| it.step <= up_to_step)?;
        let clauses =
            read::typed(self.language, &read::written(&program_text(&best.program)).ok()?).ok()?;
        is_same_program(program, &clauses).then_some(best.step)
    }

    fn story(&mut self, program: &[Clause], up_to_step: u64, clingo: &mut dyn Clingo) -> WhyNot {
        let language = self.language;
        if let Err(objection) = language.admits(program) {
            let may_be_united =
                objection == Objection::TooManyClauses && self.scope == Scope::Pieces;
            let mut message = objection::sentence(language, objection);
            if may_be_united {
                message +=
                    " So Combo never generates it, though it may unite smaller programs into it.";
            }
            return WhyNot::OutsideBias { message };
        }
        if let Some(message) = objection::about_numbers(language, program) {
            return WhyNot::OutsideBias { message };
        }
        if language.restrictions().is_none()
            && has_model(clingo, language, program).is_ok_and(|it| !it)
        {
            return WhyNot::OutsideBias {
                message: "One of the bias's own ASP constraints rules it out.".into(),
            };
        }
        let ids = self.ids(program);
        match self.fate(&ids) {
            Fate::Tested { step }
                if step <= up_to_step && program.iter().any(|it| it.unknowns() != 0) =>
            {
                self.with_these_values(program, step)
            }
            Fate::Tested { step } if step <= up_to_step => {
                let retrial = self.retrials.get(&ids).filter(|it| it.step <= up_to_step);
                let Trial { step, missed, wrongly_proved, promising, ref program } =
                    *retrial.unwrap_or(&self.trials[&ids]);
                let tester = &mut self.tester;
                let missed = missed.map(|it| (it, proofs::mark_of(tester, program, it)));
                WhyNot::Tested { step, missed, wrongly_proved, promising }
            }
            Fate::Pruned { step, constraint, .. } if step <= up_to_step => {
                let ordered = self.tester.ordered(program);
                WhyNot::Pruned { step, constraint, matched: self.show_match(constraint, &ordered) }
            }
            _ => WhyNot::NotReached { size: size(program) as u32 },
        }
    }

    /// `step` tested the program's template.
    fn with_these_values(&mut self, program: &[Clause], step: u64) -> WhyNot {
        let rules = self.language.rules(&self.tester.ordered(program));
        let marks = proofs::marks(&mut self.tester, &rules).unwrap_or_default();
        let (positives, negatives) = marks.split_at(self.tester.positives.min(marks.len()));
        let missed = positives.iter().position(|it| !matches!(it, Mark::Proved | Mark::NotTried));
        let proved = negatives.iter().position(|&it| it == Mark::Proved);
        let wrongly_proved =
            proved.filter(|_| !is_template(program)).map(|it| (positives.len() + it) as u32);
        WhyNot::Values { step, missed: missed.map(|it| (it as u32, positives[it])), wrongly_proved }
    }
}
