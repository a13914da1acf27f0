//! What the background knowledge and the examples suggest for a bias. All of it is a guess: it may
//! choose a bias or what is tried first, and never removes a program from a bias that a user wrote.

mod cycles;
mod directions;
mod first;
mod goals;
mod narrow;
mod outline;
mod types;

use refute_logic::{Clause, Indicator, Name, Term, dialect};
use refute_prover::Prover;
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::directions::Moding;
use self::directions::Needs;
pub(crate) use self::first::first_bias;
pub use self::goals::Goals;
pub use self::narrow::Narrowing;
pub use self::outline::{Constants, Features, Outline};
use self::types::Classes;
use crate::asp::token::asp_name;
use crate::background::{NoScryer, is_accessor};
use crate::{Background, Role, Task};

const MAX_ARITY: usize = 12;
/// Numbers are taken for categories, such as a count of legs, if there are no more different ones.
const MAX_NUMERIC_CATEGORIES: usize = 6;
/// In a table with more rows, looking things up by their colour or their age finds too many.
const LARGE_TABLE: usize = 1_000;

pub struct Survey {
    /// The targets first, then the BK's predicates in their order, then any of the library's.
    pub signatures: Vec<Signature>,
    pub types: Vec<ValueType>,
    /// Whether a recursion that follows the BK might come back to where it was.
    pub may_cycle: bool,
}

pub struct Signature {
    pub predicate: Indicator,
    pub source: Source,
    /// Indices into [`Survey::types`], unless some argument could be anything.
    pub types: Option<Vec<usize>>,
    needs: Needs,
    /// The arguments whose few values recur, such as a colour, a bit each.
    pub categories: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Target,
    Facts,
    Rules,
    /// `enable_accessors` adds it, to take the examples' terms apart.
    Accessor,
    /// It is the library's, or a numerical predicate's, so no inferred bias has it.
    Elsewhere,
}

pub struct ValueType {
    pub name: Name,
    pub sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Atom,
    Number,
    List,
    Structure,
    Mixed,
}

impl Survey {
    pub fn of(task: &Task) -> Self {
        let Task { examples, bias, background, .. } = task;
        let declared = bias.predicates.iter().filter(|it| it.role == Role::Background);
        let declared = declared.map(|it| Indicator { name: it.name.clone(), arity: it.arity });
        Self::new(background, &Vec::from_iter(examples.atoms()), declared.collect())
    }

    /// `declared` may add predicates of the library.
    pub(crate) fn new(
        background: &Background,
        examples: &[&Term],
        declared: Vec<Indicator>,
    ) -> Self {
        let mut rows = Rows::default();
        examples.iter().for_each(|atom| rows.add(atom, Source::Target));
        let own = background.clauses.len() - background.support.len();
        for (at, Clause { head, body }) in background.clauses.iter().enumerate() {
            let source = match body.is_empty() && head.is_ground() {
                _ if at >= own && is_accessor(head, body) => Source::Accessor,
                _ if at >= own || body.iter().any(calls_an_argument) => Source::Elsewhere,
                true => Source::Facts,
                false => Source::Rules,
            };
            rows.add(head, source);
        }
        declared.into_iter().for_each(|it| _ = rows.entry(it, Source::Elsewhere));

        let mut classes = Classes::new(background, examples);
        let Background { clauses, dynamic, tabled, .. } = background;
        let mut prover = Prover::new(clauses, dynamic, tabled, Box::new(NoScryer));
        let mut survey = Self { signatures: Vec::new(), types: Vec::new(), may_cycle: false };
        let (mut numbered, mut kept) = (FxHashMap::default(), Vec::new());
        for (predicate, source, atoms) in rows.all {
            if predicate.arity > MAX_ARITY && source != Source::Target {
                continue;
            }
            let types = classes.of(&predicate).map(|found| {
                let number = |(at, (class, sort))| {
                    *numbered.entry(class).or_insert_with(|| survey.add_type(sort, &predicate, at))
                };
                found.into_iter().enumerate().map(number).collect()
            });
            let needs = match source {
                Source::Target | Source::Facts => Needs::default(),
                Source::Accessor if atoms.iter().all(|it| it.is_ground()) => Needs::default(),
                _ => Needs::of(&predicate, &mut prover),
            };
            survey.signatures.push(Signature { predicate, source, types, needs, categories: 0 });
            kept.push(atoms);
        }
        survey.find_categories(&kept);
        survey.may_cycle = survey.finds_cycle(&kept);
        survey
    }

    fn add_type(&mut self, sort: Sort, first_seen: &Indicator, at: usize) -> usize {
        let is_plain = asp_name(&first_seen.name) == *first_seen.name;
        let stem = match sort {
            Sort::Number => "number",
            Sort::List => "list",
            Sort::Structure => "structure",
            Sort::Atom if at > 0 && is_plain => &format!("{}_value", first_seen.name),
            Sort::Atom | Sort::Mixed => "thing",
        };
        let name = unused(stem, |name| self.types.iter().any(|it| &*it.name == name));
        self.types.push(ValueType { name, sort });
        self.types.len() - 1
    }

    /// `rows` has each predicate's facts or examples.
    fn find_categories(&mut self, rows: &[Vec<&Term>]) {
        let mut described = FxHashSet::default();
        for Signature { predicate, source, types, .. } in &self.signatures {
            let is_description = *source == Source::Facts && predicate.arity > 1;
            described.extend(types.iter().filter(|_| is_description).map(|it| it[0]));
        }
        let computes = self.body().any(|it| it.source != Source::Facts);
        let has_bk = self.body().next().is_some();
        for (signature, rows) in self.signatures.iter_mut().zip(rows) {
            let is_target = signature.source == Source::Target;
            if !is_target && signature.source != Source::Facts || signature.predicate.arity < 2 {
                continue;
            }
            for (at, &of_type) in signature.types.iter().flatten().enumerate().take(MAX_ARITY) {
                let values = rows.iter().filter_map(|it| it.children().nth(at));
                let different = FxHashSet::from_iter(values.map(Term::to_string)).len();
                let is_subject = at == 0 && has_bk;
                let is_category = match self.types[of_type].sort {
                    Sort::Atom => !described.contains(&of_type) && different < rows.len(),
                    Sort::Number if !(is_target && computes) => {
                        different <= MAX_NUMERIC_CATEGORIES && 2 * different <= rows.len()
                    }
                    _ => false,
                };
                signature.categories |= u32::from(is_category && !is_subject) << at;
            }
            let is_value = |(at, &of_type): (usize, &usize)| {
                signature.categories >> at & 1 == 1 || self.types[of_type].sort == Sort::Number
            };
            let is_attribute = |types: &Vec<usize>| {
                types[1..].iter().all(|it| *it != types[0])
                    && types.iter().enumerate().take(MAX_ARITY).skip(1).all(is_value)
            };
            if rows.len() > LARGE_TABLE && !is_target && signature.types.iter().any(is_attribute) {
                signature.needs = Needs::FIRST;
            }
        }
    }

    pub fn targets(&self) -> impl Iterator<Item = &Signature> + Clone {
        self.signatures.iter().filter(|it| it.source == Source::Target)
    }

    /// The BK's predicates that a rule could use.
    pub fn body(&self) -> impl Iterator<Item = &Signature> + Clone {
        self.signatures.iter().filter(|it| {
            matches!(it.source, Source::Facts | Source::Rules | Source::Accessor)
                && it.predicate.arity > 0
                && &*it.predicate.name != "higher_order_predicate"
        })
    }

    pub fn get(&self, predicate: &Indicator) -> Option<&Signature> {
        self.signatures.iter().find(|it| it.predicate == *predicate)
    }

    /// Whether an argument of one of these predicates has such values.
    pub fn takes<'s>(&self, mut all: impl Iterator<Item = &'s Signature>, sort: Sort) -> bool {
        all.any(|it| it.types.iter().flatten().any(|&it| self.types[it].sort == sort))
    }

    /// Whether a target has two lists or structures of one type, which its base case may equate.
    pub fn may_hand_on_a_term(&self) -> bool {
        let is_nested = |it: usize| !matches!(self.types[it].sort, Sort::Atom | Sort::Number);
        let repeats = |types: &Vec<usize>| {
            (1..types.len()).any(|at| is_nested(types[at]) && types[..at].contains(&types[at]))
        };
        self.targets().filter_map(|it| it.types.as_ref()).any(repeats)
    }

    /// The predicates that lead from a value to another of its type, as a recursion needs.
    pub fn successors(&self) -> impl Iterator<Item = &Signature> {
        self.body().filter(|it| match &it.types {
            Some(types) => (1..types.len()).any(|at| types[..at].contains(&types[at])),
            None => it.predicate.arity > 1,
        })
    }
}

impl Signature {
    /// As the bias spells it.
    pub fn name(&self) -> String {
        asp_name(&self.predicate.name)
    }
}

/// The heads of each predicate, in the order in which the predicates first come.
#[derive(Default)]
struct Rows<'a> {
    all: Vec<(Indicator, Source, Vec<&'a Term>)>,
    places: FxHashMap<Indicator, usize>,
}

impl<'a> Rows<'a> {
    fn entry(&mut self, predicate: Indicator, source: Source) -> usize {
        *self.places.entry(predicate).or_insert_with_key(|predicate| {
            self.all.push((predicate.clone(), source, Vec::new()));
            self.all.len() - 1
        })
    }

    fn add(&mut self, head: &'a Term, source: Source) {
        let Some(at) = head.indicator().map(|it| self.entry(it, source)) else { return };
        let (_, known, heads) = &mut self.all[at];
        if *known == Source::Facts || *known != Source::Target && source == Source::Elsewhere {
            *known = source;
        }
        heads.push(head);
    }
}

/// Such a definition is higher-order, and throws on an ordinary value.
fn calls_an_argument(goal: &Term) -> bool {
    let Some((name, args)) = goal.as_goal() else { return matches!(goal, Term::Var(_)) };
    let known = dialect::lookup(name, args.len());
    known.iter().flat_map(|it| it.goal_arguments()).any(|(at, _)| calls_an_argument(&args[at]))
}

/// `stem`, or else with the least number after it that makes it new.
pub(crate) fn unused(stem: &str, is_taken: impl Fn(&str) -> bool) -> Name {
    let mut names = [stem.into()].into_iter().chain((2..).map(|it| format!("{stem}{it}")));
    names.find(|name: &String| !is_taken(name)).expect("there is no end to them").into()
}

/// `(a,b)`, or `(a,)`.
fn tuple<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|it| it.as_ref().into()).collect();
    format!("({}{})", items.join(","), if items.len() == 1 { "," } else { "" })
}
