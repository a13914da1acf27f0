//! The generate stage of a step, as ASP.

use std::fmt::Write;

use refute_events::map::Cell;
use refute_events::query::Encoded;
use refute_events::{Kind, Rule, program_text};
use refute_space::enumerate::{Extent, Scope, answer_set, constraint_as_asp, listing};
use refute_space::size;

use super::{History, Learned};

const CONSTRAINTS_SHOWN: usize = 20;

fn heading(title: &str) -> String {
    format!("\n% === {title} {}\n\n", "=".repeat(90_usize.saturating_sub(title.len())))
}

fn comment(text: &str) -> String {
    text.lines().map(|line| format!("% {line}\n")).collect()
}

impl History<'_> {
    pub fn encoded(&mut self, step: u64, program: &[Rule]) -> Result<Encoded, String> {
        let program =
            self.reader.program(self.language, program).ok_or("This is no program of the bias.")?;
        let listing = listing(self.language, self.scope, size(&program));
        let earlier = Vec::from_iter(self.before(step));
        let left_out = earlier.len().saturating_sub(CONSTRAINTS_SHOWN);
        Ok(Encoded {
            answer_set: answer_set(self.language, &program),
            encoding: listing.encoding.into(),
            bias: listing.bias,
            constraints: earlier[left_out..].iter().map(|&it| self.annotated(it)).collect(),
            constraints_left_out: left_out as u32,
        })
    }

    /// A file for stock clingo. Its answer sets are the programs of this size that were neither
    /// tested nor pruned before the step.
    pub fn remaining(&mut self, step: u64, size: usize) -> String {
        let listing = listing(self.language, self.scope, size);
        let mut text = format!(
            "% The programs of size {size} that are left at step {step}: one answer set for each. To list them:\n\
             %\n%     clingo FILE 0 --project\n"
        );
        let has_mirror_images = self.before(step).any(|it| it.1.extent == Extent::Symmetric);
        let notes = [
            (
                self.scope == Scope::Pieces,
                "Combo generates only single rules, and programs in which a clause calls another.",
            ),
            (
                listing.spellings.is_none(),
                "With this bias a program may come more than once, numbered in another way, and so may one\n\
                 in which a clause subsumes another. Refute skips those.",
            ),
            (
                has_mirror_images,
                "Rules that use a symmetric predicate the other way round come too. Refute skips those.",
            ),
        ];
        text.extend(notes.iter().filter(|it| it.0).map(|it| format!("%\n{}", comment(it.1))));
        text +=
            &(heading("The bias") + &listing.bias + &heading("The encoding") + listing.encoding);
        text.extend(listing.spellings.map(|it| heading("One spelling of each program") + &it));
        text += &heading("The constraints so far");
        text.extend(self.before(step).map(|it| self.annotated(it)));
        text += &self.tested_before(step, size);
        text + &heading("The size") + &listing.ending
    }

    fn before(&self, step: u64) -> impl Iterator<Item = (&u64, &Learned)> {
        self.constraints.iter().take_while(move |it| it.1.step < step)
    }

    fn annotated(&self, (&number, learned): (&u64, &Learned)) -> String {
        let about = match learned.kind {
            Kind::Pattern => {
                Vec::from_iter(learned.program.iter().map(|it| self.language.pattern(&it.body)))
            }
            _ => self.language.rules(&learned.program),
        };
        let title =
            format!("c{number}, from step {}: {}", learned.step, Cell::Pruned(learned.kind).name());
        format!(
            "{}{}{}\n\n",
            comment(&title),
            comment(&program_text(&about)),
            self.asp(number, learned)
        )
    }

    pub(super) fn asp(&self, number: u64, learned: &Learned) -> String {
        constraint_as_asp(
            self.language,
            (learned.kind, learned.extent),
            &learned.program,
            &format!("c{number}"),
        )
    }

    /// Those that no constraint removes, as a template or a solution may not be.
    fn tested_before(&mut self, step: u64, wanted: usize) -> String {
        let tested = self.trials.iter().filter(|it| it.1.step < step);
        let mut tested = Vec::from_iter(tested.map(|(ids, trial)| (trial.step, ids.clone())));
        tested.sort_unstable();
        let mut text = String::new();
        for (at, ids) in tested {
            let program = self.store.lattice.program(&ids);
            let is_pruned = self
                .store
                .first_against(&ids)
                .is_some_and(|it| self.constraints[&it.get().into()].step < step);
            if size(&program) == wanted && !is_pruned && !self.store.was_tested(&ids) {
                let asp = constraint_as_asp(
                    self.language,
                    (Kind::Banish, Extent::Usual),
                    &program,
                    &format!("step{at}"),
                );
                _ = writeln!(text, "% Tested at step {at}\n{asp}\n");
            }
        }
        text
    }
}
