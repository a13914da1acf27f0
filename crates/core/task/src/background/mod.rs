//! Reads Prolog files into background knowledge, remembering where each clause came from.

mod accessors;
pub(crate) mod calls;
mod conditions;
mod consult;
mod context;
mod directives;
mod functions;
mod generate;
mod grammar;

use refute_events::File;
use refute_logic::{Clause, Indicator, Sentence, Term, dialect, quote_atom};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::accessors::is_accessor;
pub use self::generate::NoScryer;
use crate::Background;
use crate::report::{Place, Report};

const MAX_ARITY: usize = 255;
/// Past so many clauses, further facts are packed. The checks see only the loose ones.
const MANY_CLAUSES: usize = 20_000;
const LOOSE_A_PREDICATE: usize = 2_000;

/// Sees each clause first, and hands back those that are background knowledge.
pub(crate) type Sieve<'a> = dyn FnMut(Clause, Place, &mut Report) -> Option<Clause> + 'a;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Packing {
    On,
    /// What is packed already keeps its place.
    #[default]
    Off,
    /// Only the new clauses will be kept, so their order among the old does not matter.
    Ignored,
}

#[derive(Clone, Default)]
pub(crate) struct Knowledge {
    pub background: Background,
    pub packing: Packing,
    /// The predicates that have had a clause which cannot be packed.
    mixed: FxHashSet<Indicator>,
    /// One for each loose clause.
    pub places: Vec<Place>,
    /// The numbers of each predicate's clauses.
    pub definitions: FxHashMap<Indicator, Vec<usize>>,
    /// Declared `discontiguous`, which in SWI-Prolog also makes a predicate without clauses fail.
    pub scattered: Vec<Indicator>,
    /// The predicates of the examples.
    pub asked: FxHashSet<Indicator>,
    /// The `more_context_predicate` directives.
    contexts: Vec<(Term, Place)>,
    /// How many rules have been run to generate examples or facts.
    generators: usize,
    /// The names of the other files that came with the task's own.
    files: Vec<String>,
}

impl Knowledge {
    fn sentence(&mut self, sentence: Sentence, file: File, report: &mut Report, sieve: &mut Sieve) {
        let place = Place { file, span: sentence.span };
        let term = match sentence.term.as_goal().map(|(name, args)| (&**name, args)) {
            Some((":-" | "?-", [goal])) => return self.directive(goal, place, report, sieve),
            Some(("more_context_predicate", [_, _, _, _])) => {
                return self.contexts.push((sentence.term, place));
            }
            Some(("-->", [head, body])) => {
                match grammar::translate(head, body, sentence.variables.len() as u32) {
                    Some(clause) => return self.offer(clause, place, report, sieve),
                    None => return report.error(place, "A grammar rule is made of names, lists, strings and `{goals}`, with one name before `-->`, and perhaps a list to push back."),
                }
            }
            Some(("=>", [_, _])) => {
                return report
                    .error(place, "Rules with `=>` are not supported. Write `:-` and a cut.");
            }
            _ => sentence.term,
        };
        self.clause(term, place, report, sieve);
    }

    fn clause(&mut self, term: Term, place: Place, report: &mut Report, sieve: &mut Sieve) {
        match Clause::from_term(term) {
            Some(clause) => self.offer(clause, place, report, sieve),
            None => {
                let typed = report.typed(place).split([':', '.', '\n']).next().unwrap_or("").trim();
                let message = format!(
                    "`{typed}` cannot head a clause. A predicate's name starts with a lower-case \
                     letter, or is quoted."
                );
                report.error(place, message);
            }
        }
    }

    fn offer(&mut self, mut clause: Clause, place: Place, report: &mut Report, sieve: &mut Sieve) {
        if let Some([Term::Atom(_), head]) = clause.head.args_of(":")
            && head.as_goal().is_some()
        {
            clause.head = head.clone();
        }
        if let Some(complaint) = fault_in(&clause) {
            return report.error(place, complaint);
        }
        if let Some(clause) = sieve(clause, place, report) {
            self.add(clause, place, report);
        }
    }

    fn add(&mut self, clause: Clause, place: Place, report: &mut Report) {
        let predicate = clause.head.indicator().expect("a head is a goal");
        let numbers = self.definitions.entry(predicate.clone()).or_default();
        let Indicator { name, arity } = &predicate;
        if numbers.is_empty() && dialect::lookup(name, *arity).is_some_and(|it| it.protected) {
            let message = format!(
                "This replaces the built-in `{predicate}`. SWI-Prolog would ignore it, so rename \
                 it if the task must run there too."
            );
            report.warn(report.narrow(place, name), message);
        }
        let clauses = &mut self.background.clauses;
        let is_long = numbers.len() >= LOOSE_A_PREDICATE;
        let may_pack = is_long && self.packing == Packing::On && self.places.len() >= MANY_CLAUSES;
        if may_pack && !self.mixed.contains(&predicate) && clauses.pack(&clause) {
            return;
        }
        let has_order = is_long && self.packing != Packing::Ignored;
        let earlier = if has_order { clauses.take_packed(&predicate) } else { Vec::new() };
        self.mixed.extend(may_pack.then_some(predicate));
        for clause in earlier.into_iter().chain([clause]) {
            numbers.push(self.places.len());
            self.places.push(place);
            clauses.push(clause);
        }
    }

    /// Adds a clause that the user did not write, and that an answer must therefore bring along.
    pub fn add_support(&mut self, clause: Clause, place: Place, report: &mut Report) {
        self.background.support.push(clause.clone());
        self.add(clause, place, report);
    }

    pub fn clauses_of(
        &self,
        predicate: &Indicator,
    ) -> impl Iterator<Item = (&Clause, Place)> + use<'_> {
        let numbers = self.definitions.get(predicate).into_iter().flatten();
        numbers.map(|&number| (&self.background.clauses.loose()[number], self.places[number]))
    }

    /// Whether the user gave it clauses or declared it.
    pub fn defines(&self, predicate: &Indicator) -> bool {
        self.definitions.contains_key(predicate)
            || self.background.dynamic.contains(predicate)
            || self.scattered.contains(predicate)
    }

    /// The predicates that have clauses, in the order of their first ones.
    pub fn predicates(&self) -> Vec<&Indicator> {
        let mut all: Vec<_> = self.definitions.iter().collect();
        all.sort_by_key(|(_, numbers)| numbers[0]);
        all.into_iter().map(|it| it.0).collect()
    }

    pub fn finish(mut self) -> Background {
        self.background.clauses.shrink();
        self.scattered.retain(|predicate| !self.definitions.contains_key(predicate));
        self.background.dynamic.append(&mut self.scattered);
        for list in [&mut self.background.dynamic, &mut self.background.tabled] {
            list.sort();
            list.dedup();
        }
        self.background
    }
}

/// What keeps a well-formed term from being a clause.
fn fault_in(clause: &Clause) -> Option<String> {
    let (name, args) = clause.head.as_goal()?;
    if args.len() > MAX_ARITY {
        return Some(format!("A predicate has at most {MAX_ARITY} arguments. Use a list."));
    }
    if &**name == "," && args.len() == 2 {
        return Some("A comma joins these facts. End each with a full stop.".into());
    }
    if dialect::is_control(name, args.len()) || &**name == "call" && !clause.body.is_empty() {
        return Some(format!(
            "`{}` is part of Prolog's syntax, and cannot be defined.",
            quote_atom(name)
        ));
    }
    let mut fault = hyphenated(&clause.head);
    for goal in &clause.body {
        calls::each_goal(goal, &mut |goal| {
            fault = fault.take().or_else(|| match goal {
                Term::Var(_) | Term::Atom(_) | Term::Compound(..) => hyphenated(goal),
                _ => Some(format!("`{goal}` is a value, where a goal belongs.")),
            });
        });
    }
    fault
}

/// The complaint about a goal such as `has-car(X)`, which Prolog reads as a subtraction.
pub(crate) fn hyphenated(goal: &Term) -> Option<String> {
    let [start, end] = goal.args_of("-")? else { return None };
    let (mut name, mut start) = (end.as_goal()?.0.to_string(), start);
    while let Some([before, part]) = start.args_of("-") {
        (name, start) = (format!("{part}-{name}"), before);
    }
    let Term::Atom(first) = start else { return None };
    let (name, fixed) = (format!("{first}-{name}"), format!("{first}_{}", name.replace('-', "_")));
    Some(format!("`{name}` reads as a subtraction. Write `{fixed}`, or quote it: `'{name}'`."))
}
