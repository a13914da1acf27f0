//! Reads `pos/1` and `neg/1` from exs.pl or test.pl, and holds them against the bias.

use refute_events::File;
use refute_logic::{Clause, Indicator, Reader, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::background::{Knowledge, hyphenated};
use crate::report::{Place, Report};
use crate::spelling::is_misspelling;
use crate::{Example, Examples};

const LABELS: [&str; 2] = ["pos", "neg"];

/// The examples of one file: the positives, then the negatives.
pub(crate) struct Labelled {
    file: File,
    atoms: [Vec<(Term, Place)>; 2],
    /// False when rules that stand for examples could not be run.
    complete: bool,
}

impl Labelled {
    /// The file's other clauses join the background knowledge, as they do in SWI-Prolog.
    pub fn read(
        mut reader: Reader,
        file: File,
        knowledge: &mut Knowledge,
        report: &mut Report,
    ) -> Self {
        let mut clauses = [Vec::new(), Vec::new()];
        knowledge.consult(&mut reader, file, report, &mut |clause: Clause, place, report| {
            let (name, args) = clause.head.as_goal()?;
            match LABELS.iter().position(|label| **label == **name) {
                Some(label) if args.len() == 1 => clauses[label].push((clause, place)),
                _ if let Some(complaint) = mislabelled(name, args) => {
                    report.error(place, complaint)
                }
                _ => return Some(clause),
            }
            None
        });
        let has_rules = clauses.iter().flatten().any(|it| !it.0.body.is_empty());
        let all: Vec<_> =
            clauses.iter().flatten().filter(|_| has_rules).map(|it| it.0.clone()).collect();
        let atoms = clauses.map(|clauses| {
            // A rule may find an example by several proofs, or one that is written out too.
            let facts = clauses.iter().filter(|it| has_rules && it.0.body.is_empty());
            let mut known = FxHashSet::from_iter(facts.map(|it| it.0.head.clone()));
            let mut atoms = Vec::new();
            for (clause, place) in clauses {
                let mut add = |labelled| {
                    if let Term::Compound(_, mut args) = labelled {
                        atoms.push((args.remove(0), place));
                    }
                };
                if clause.body.is_empty() {
                    add(clause.head);
                } else if !report.has_errors() {
                    match knowledge.generate(&clause, &all) {
                        Ok(generated) => generated
                            .into_iter()
                            .filter(|it| known.insert(it.clone()))
                            .for_each(add),
                        Err(message) => report.error(place, message),
                    }
                }
            }
            atoms
        });
        Self { file, atoms, complete: !has_rules || !report.has_errors() }
    }

    /// The examples that are goals, the positives first.
    pub fn goals(&self) -> impl Iterator<Item = (&Term, Place)> {
        let all = self.atoms.iter().flatten().map(|it| (&it.0, it.1));
        all.filter(|it| it.0.as_goal().is_some())
    }

    /// The predicates of the positives.
    pub fn targets(&self) -> FxHashSet<Indicator> {
        self.atoms[0].iter().filter_map(|it| it.0.indicator()).collect()
    }

    /// `targets` is `None` when the bias could not be read.
    pub fn check(
        self,
        targets: Option<&[Indicator]>,
        noisy: bool,
        knowledge: &Knowledge,
        report: &mut Report,
    ) -> Examples {
        let readable = self.complete && report.errors_in(self.file) == 0;
        let (mut others, mut has_strangers) = (FxHashSet::default(), false);
        for (atom, place) in self.atoms.iter().flatten() {
            if let Some(complaint) = fault_in(atom, report.typed(*place)) {
                report.error(*place, complaint);
            } else if let Some((predicate, targets)) = atom.indicator().zip(targets)
                && !targets.contains(&predicate)
                && others.insert(predicate.clone())
            {
                let complaint = match knowledge.grows_with(&predicate, targets) {
                    Some(true) => continue,
                    Some(false) => format!(
                        "`{predicate}` calls the target inside another goal or before a cut, so its \
                         examples cannot guide the search. Call the target as a plain goal."
                    ),
                    None => not_a_target(&predicate, targets, report.has_inferred_bias()),
                };
                report.error(report.narrow(*place, &predicate.name), complaint);
                has_strangers = true;
            }
        }
        if self.file == File::Examples {
            self.check_contradictions(noisy, report);
            if readable && !has_strangers && (others.is_empty() || self.atoms[0].is_empty()) {
                self.check_positives(targets.unwrap_or_default(), report);
            }
        }
        for predicate in knowledge.predicates() {
            let (clause, place) = knowledge.clauses_of(predicate).next().expect("it has a clause");
            if place.file == self.file
                && clause.body.is_empty()
                && !targets.unwrap_or_default().contains(predicate)
            {
                let message = format!(
                    "`{predicate}` is neither `pos` nor `neg`, so it counts as background knowledge."
                );
                report.warn(place, message);
            }
        }
        let [positive, negative] = self.atoms.map(|atoms| {
            atoms
                .into_iter()
                .map(|(atom, place)| Example { atom, line: report.line(place) })
                .collect()
        });
        Examples { positive, negative }
    }

    fn check_contradictions(&self, noisy: bool, report: &mut Report) {
        let [positives, negatives] = &self.atoms;
        let positives: FxHashMap<_, _> = positives.iter().map(|it| (&it.0, it.1)).collect();
        for (atom, place) in negatives.iter().filter(|it| it.0.is_ground()) {
            let Some(&other) = positives.get(atom) else { continue };
            let both =
                format!("`{atom}` is negative here and positive on line {}", report.line(other));
            if noisy {
                return report
                    .warn(*place, format!("{both}, so every program gets one of them wrong."));
            }
            report.error(*place, format!("{both}. Remove one, or learn in noisy mode."));
        }
    }

    fn check_positives(&self, targets: &[Indicator], report: &mut Report) {
        let top = Place::top_of(self.file);
        if self.atoms[0].is_empty() {
            let sample = targets.first().map_or("f(a)".into(), |it| {
                Term::apply(
                    it.name.clone(),
                    ('a'..='z').take(it.arity).map(|c| Term::atom(&c.to_string())).collect(),
                )
                .to_string()
            });
            return report.error(
                top,
                format!(
                    "There is no positive example to learn from. Add one, as in `pos({sample}).`"
                ),
            );
        }
        for target in targets {
            if !self.atoms[0].iter().any(|it| it.0.indicator().as_ref() == Some(target)) {
                report.warn(
                    top,
                    format!("The target `{target}` has no positive example, so it needs no rule."),
                );
            }
        }
    }
}

/// The complaint about a fact that was meant as an example.
fn mislabelled(name: &str, args: &[Term]) -> Option<String> {
    let near = |label: &str| {
        name.starts_with(label) && ["itive", "ative", "_ex", "_example"].contains(&&name[3..])
            || strsim::osa_distance(name, label) == 1 && name.len() >= 2
    };
    let label =
        LABELS.into_iter().find(|label| name == *label || name.len() < 12 && near(label))?;
    match args {
        _ if name == label => {
            Some(format!("`{label}` takes one argument, the example, as in `{label}(f(a,b)).`"))
        }
        [Term::Compound(..)] => Some(format!("`{name}` labels no example. Write `{label}`.")),
        _ => None,
    }
}

fn fault_in(atom: &Term, typed: &str) -> Option<String> {
    if !atom.is_ground() {
        let unquoted = typed.split(['\'', '"']).step_by(2);
        let mut words =
            unquoted.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_'));
        if let Some(variable) = words.find(|word| word.starts_with(char::is_uppercase)) {
            return Some(format!(
                "An example must be ground, but `{variable}` is a variable. Start a name with a \
                 lower-case letter, or quote it. For \"anything\", write `_`."
            ));
        }
    }
    match atom.as_goal() {
        Some(_) => hyphenated(atom),
        None => Some(format!(
            "`{atom}` is a value. An example is a goal of the target, as in `pos(f(a,b)).`"
        )),
    }
}

fn not_a_target(predicate: &Indicator, targets: &[Indicator], are_inferred: bool) -> String {
    let Indicator { name, arity } = predicate;
    if are_inferred {
        let is_alike = |it: &&Indicator| it.name == *name || is_misspelling(name, &it.name);
        let cure = match targets.iter().find(is_alike) {
            Some(target) => format!("Did you mean `{target}`?"),
            None => "Add one, or remove this example.".into(),
        };
        format!("`{predicate}` has no positive example to learn from. {cure}")
    } else if let Some(target) = targets.iter().find(|it| it.name == *name) {
        format!(
            "This example is of `{predicate}`, but the bias declares `{target}`. Check the number of arguments."
        )
    } else if let Some(target) = targets.iter().find(|it| is_misspelling(name, &it.name)) {
        format!("`{predicate}` is not a `head_pred`. Did you mean `{target}`?")
    } else {
        let name = refute_logic::quote_atom(name);
        format!(
            "`{predicate}` is not a target. Remove its examples, or add `head_pred({name},{arity}).` to the bias."
        )
    }
}
