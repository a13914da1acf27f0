//! Reads a file sentence by sentence, with the files that it loads.

use std::ops::Range;

use refute_events::File;
use refute_events::enclosed::{Enclosed, enclosed, paths_for};
use refute_logic::{Reader, Sentence, Term};

use super::conditions::Branches;
use super::directives::loaded_by;
use super::{Knowledge, Sieve};
use crate::report::{Place, Report};

const NO_BREAK_SPACE: char = '\u{a0}';

/// What is left to read of one text.
struct Agenda<'a> {
    file: File,
    /// The files in it that nothing has loaded yet.
    unread: Vec<Enclosed<'a>>,
    /// The next is last. Each says whether it is a whole file, or the rest of one.
    parts: Vec<(Range<usize>, bool)>,
    branches: Branches,
}

impl Knowledge {
    pub fn consult(
        &mut self,
        reader: &mut Reader,
        file: File,
        report: &mut Report,
        sieve: &mut Sieve,
    ) {
        let (own_end, mut unread) = enclosed(report.text(file));
        self.files.extend(unread.iter().map(|it| it.name.to_owned()));
        unread.reverse();
        let parts = vec![(0..own_end, true)];
        let mut agenda = Agenda { file, unread, parts, branches: Branches::default() };
        let pasted = report.text(file).contains(NO_BREAK_SPACE);
        // A file that no directive loads is still part of the text.
        while let Some((part, is_whole)) =
            agenda.parts.pop().or_else(|| Some((agenda.unread.pop()?.range, true)))
        {
            let end = part.end;
            if is_whole {
                reader.start_file(part)
            } else {
                reader.jump(part)
            }
            while !report.is_full(file)
                && let Some(sentence) = reader.next()
            {
                let sentence = match sentence {
                    Ok(it) if matches!(it.term.args_of("end_of_file"), Some([])) => break,
                    Ok(sentence) => sentence,
                    Err(_) if agenda.branches.skips() => continue,
                    Err(error) => {
                        report.error(Place { file, span: error.span }, error.message);
                        continue;
                    }
                };
                if pasted {
                    warn_of_no_break_space(&sentence, file, report);
                }
                let loaded = self.take(sentence, &mut agenda, report, sieve);
                if !loaded.is_empty() {
                    agenda.parts.push((reader.offset()..end, false));
                    agenda.parts.extend(loaded.into_iter().rev().map(|it| (it, true)));
                    break;
                }
            }
        }
        agenda.branches.finish(report);
    }

    /// Returns where the files are that it loads.
    fn take(
        &mut self,
        sentence: Sentence,
        agenda: &mut Agenda,
        report: &mut Report,
        sieve: &mut Sieve,
    ) -> Vec<Range<usize>> {
        let (place, mut loaded) = (Place { file: agenda.file, span: sentence.span }, Vec::new());
        if let Some([goal]) = sentence.term.args_of(":-").or(sentence.term.args_of("?-")) {
            if self.branch(goal, place, &mut agenda.branches, report) || agenda.branches.skips() {
                return loaded;
            }
            for path in loaded_by(goal).into_iter().flat_map(|it| paths_for(&path_of(it))) {
                let found = agenda.unread.iter().position(|it| it.name == path);
                loaded.extend(found.map(|at| agenda.unread.remove(at).range));
            }
        }
        if !agenda.branches.skips() {
            self.sentence(sentence, agenda.file, report, sieve);
        }
        loaded
    }

    /// Whether the source is one of the task's own files, or came with one.
    pub(super) fn has_file(&self, source: &Term) -> bool {
        let is_here = |path: &String| {
            self.files.contains(path) || File::ALL.iter().any(|it| it.name() == path)
        };
        paths_for(&path_of(source)).iter().any(is_here)
    }
}

/// Also of `folder/file` with no quotes.
fn path_of(source: &Term) -> String {
    match (source, source.args_of("/")) {
        (Term::Atom(text) | Term::Str(text), _) => text.to_string(),
        (_, Some([folder, file])) => format!("{}/{}", path_of(folder), path_of(file)),
        _ => String::new(),
    }
}

fn warn_of_no_break_space(sentence: &Sentence, file: File, report: &mut Report) {
    if let Some(name) = with_no_break_space(&sentence.term) {
        let message = format!(
            "`{name}` has a non-breaking space, so it differs from the same words with a plain \
             one. Type the space again."
        );
        report.warn(report.narrow(Place { file, span: sentence.span }, name), message);
    }
}

fn with_no_break_space(term: &Term) -> Option<&str> {
    match term {
        Term::Atom(text) | Term::Str(text) | Term::Compound(text, _)
            if text.contains(NO_BREAK_SPACE) =>
        {
            Some(text)
        }
        _ => term.children().find_map(with_no_break_space),
    }
}
