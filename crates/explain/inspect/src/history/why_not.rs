//! What became of a program that someone types.

use std::ops::ControlFlow;

use refute_events::program_text;
use refute_events::query::{Fate, Mark, WhyNot};
use refute_logic::asp::Clingo;
use refute_space::enumerate::{Scope, has_model};
use refute_space::{Clause, Objection, Renaming, each, embeddings, is_template, size};

use super::{History, Trial};
use crate::read::Names;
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

fn is_within(part: &[Clause], whole: &[Clause]) -> bool {
    part.iter().all(|it| whole.iter().any(|other| is_same_clause(it, other)))
}

/// How much of a run is known: the last step of which each stage is over.
#[derive(Clone, Copy, Debug)]
pub struct Horizon {
    pub tested: u64,
    pub combined: u64,
    pub constrained: u64,
}

impl History<'_> {
    pub fn why_not(&mut self, text: &str, known: Horizon, clingo: &mut dyn Clingo) -> WhyNot {
        let (program, names) = match read::clauses(text).map(|it| read::typed(self.language, &it)) {
            Ok(Ok(typed)) => typed,
            Ok(Err(message)) => return WhyNot::OutsideBias { message },
            Err(message) => return WhyNot::Unreadable { message },
        };
        let best = self.best(known.combined);
        let best_around = |part: &[Clause]| best.as_ref().filter(|it| is_within(part, &it.1));
        if let Some((step, _)) = best_around(&program).filter(|it| is_within(&it.1, &program)) {
            return WhyNot::Best { step: *step };
        }
        let (language, scope) = (self.language, self.scope);
        let mut story = |program: &[Clause]| {
            let alone = self.story(program, &names, known, clingo);
            match best_around(program) {
                Some((step, whole)) if whole.len() == program.len() => WhyNot::Best { step: *step },
                Some((step, _)) => WhyNot::InBest { step: *step, alone: Box::new(alone) },
                None => alone,
            }
        };
        if program.len() > 1 && language.is_separable(&program) && scope == Scope::Pieces {
            let rules =
                program.iter().map(|it| (language.rule(it), story(std::slice::from_ref(it))));
            let limit = language.bias.max_clauses;
            return WhyNot::Union {
                rules: rules.collect(),
                past_max_clauses: (program.len() > limit).then_some(limit as u32),
            };
        }
        story(&program)
    }

    /// The best solution up to this step, and the step that found it.
    fn best(&self, up_to_step: u64) -> Option<(u64, Vec<Clause>)> {
        let best = self.solutions.iter().rfind(|it| it.step <= up_to_step)?;
        let written = read::written(&program_text(&best.program)).ok()?;
        Some((best.step, read::typed(self.language, &written).ok()?.0))
    }

    fn story(
        &mut self,
        program: &[Clause],
        names: &Names,
        known: Horizon,
        clingo: &mut dyn Clingo,
    ) -> WhyNot {
        let language = self.language;
        if let Err(objection) = language.admits(program) {
            let may_be_united =
                objection == Objection::TooManyClauses && self.scope == Scope::Pieces;
            let mut message = objection::sentence(language, names, objection);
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
                if step <= known.tested && program.iter().any(|it| it.unknowns() != 0) =>
            {
                self.with_these_values(program, step)
            }
            Fate::Tested { step } if step <= known.tested => {
                let retrial = self.retrials.get(&ids).filter(|it| it.step <= known.tested);
                let Trial { step, missed, wrongly_proved, promising, ref program } =
                    *retrial.unwrap_or(&self.trials[&ids]);
                let tester = &mut self.tester;
                let missed = missed.map(|it| (it, proofs::mark_of(tester, program, it)));
                let promising = promising && step <= known.combined;
                WhyNot::Tested { step, missed, wrongly_proved, promising }
            }
            Fate::Pruned { step, constraint, .. } if step <= known.constrained => {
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
