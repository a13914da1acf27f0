//! *Accessors*: the facts that take the examples' terms apart, such as `head([A|_],A).` and
//! `s_parts(s(A),A).`, where the BK has none of its own.

use refute_logic::{Clause, Indicator, Term, read_clauses};
use rustc_hash::FxHashSet;

use super::Knowledge;
use crate::infer::unused;
use crate::report::{Place, Report};

const OF_LISTS: &str = "head([A|_],A). tail([_|A],A). empty([]). cons(A,B,[A|B]).";
/// With more, the terms are data of many shapes, and a bias with an accessor for each is too large.
const MAX_FUNCTORS: usize = 4;
const MAX_FIELDS: usize = 4;
const MAX_ENDS: usize = 2;

/// For a clause of the support.
pub(crate) fn is_accessor(head: &Term, body: &[Term]) -> bool {
    let name = head.as_goal().map_or("", |it| it.0.trim_end_matches(char::is_numeric));
    let is_of_lists = ["head", "tail", "empty", "cons"].contains(&name);
    body.is_empty() && (is_of_lists || name.ends_with("_parts") || name.starts_with("is_"))
}

/// All lists have one.
fn shape(term: &Term) -> Option<Indicator> {
    match term {
        Term::List(..) => Some(Indicator::new(".", 2)),
        Term::Compound(..) => term.indicator(),
        _ => None,
    }
}

fn each_part<'t>(term: &'t Term, visit: &mut impl FnMut(&'t Term)) {
    for part in term.children() {
        visit(part);
        each_part(part, visit);
    }
}

impl Knowledge {
    /// What `enable_accessors` adds for these examples.
    pub fn accessors(&self, examples: &[&Term]) -> Vec<Clause> {
        let (mut shapes, mut terms) = (Vec::new(), Vec::new());
        examples.iter().for_each(|atom| each_part(atom, &mut |it| terms.push(it)));
        for found in terms.iter().filter_map(|it| shape(it)) {
            if shapes.len() <= MAX_FUNCTORS && !shapes.contains(&found) {
                shapes.push(found);
            }
        }
        if shapes.is_empty() || shapes.len() > MAX_FUNCTORS {
            return Vec::new();
        }
        let known = self.shapes_taken_apart();
        let mut heads = Vec::new();
        for wanted in shapes.iter().filter(|it| !known.contains(*it) && it.arity <= MAX_FIELDS) {
            if &*wanted.name == "." {
                let clauses = read_clauses(OF_LISTS).expect("the definitions are valid");
                heads.extend(clauses.into_iter().map(|it| it.head));
                continue;
            }
            let fields = Vec::from_iter((0..wanted.arity as u32).map(Term::Var));
            let whole = Term::apply(wanted.name.clone(), fields.clone());
            let name = plain(format!("{}_parts", wanted.name), "term_parts");
            heads.push(Term::apply(name, [vec![whole], fields].concat()));
            for end in ends(wanted, &terms) {
                let name = plain(format!("is_{end}"), "is_end");
                heads.push(Term::apply(name, vec![end.clone()]));
            }
        }
        self.named_apart(heads, examples)
    }

    pub fn add_accessors(&mut self, examples: &[&Term], place: Place, report: &mut Report) {
        for clause in self.accessors(examples) {
            self.add_support(clause, place, report);
        }
    }

    /// A recursive predicate, such as `member`, does not hand the parts to a rule.
    fn shapes_taken_apart(&self) -> FxHashSet<Indicator> {
        let mut shapes = FxHashSet::default();
        for predicate in self.definitions.keys() {
            let clauses = || self.clauses_of(predicate).map(|it| it.0);
            let mut goals = clauses().flat_map(|it| &it.body);
            if !goals.any(|it| it.indicator().as_ref() == Some(predicate)) {
                let atoms = clauses().flat_map(|it| it.body.iter().chain([&it.head]));
                atoms.for_each(|atom| each_part(atom, &mut |it| shapes.extend(shape(it))));
            }
        }
        shapes
    }

    fn named_apart(&self, heads: Vec<Term>, examples: &[&Term]) -> Vec<Clause> {
        let own = self.definitions.keys().chain(&self.background.dynamic).map(|it| it.name.clone());
        let asked = examples.iter().filter_map(|it| Some(it.as_goal()?.0.clone()));
        let mut taken = FxHashSet::from_iter(own.chain(asked));
        let fact = |head: &Term| {
            let (stem, args) = head.as_goal()?;
            let is_built_in = |it: &str| refute_logic::dialect::lookup(it, args.len()).is_some();
            let name = unused(stem, |it| taken.contains(it) || is_built_in(it));
            taken.insert(name.clone());
            Some(Clause { head: Term::apply(name, args.to_vec()), body: Vec::new() })
        };
        heads.iter().filter_map(fact).collect()
    }
}

/// The values in which nested terms of this shape end, as `s(s(0))` does in `0`.
fn ends<'t>(wanted: &Indicator, terms: &[&'t Term]) -> Vec<&'t Term> {
    let is_wanted = |it: &&Term| shape(it).as_ref() == Some(wanted);
    let mut ends = Vec::new();
    for at in 0..wanted.arity {
        let fields = terms.iter().copied().filter(is_wanted).filter_map(|it| it.children().nth(at));
        if fields.clone().any(|it| is_wanted(&it)) {
            for end in fields.filter(|it| it.is_ground() && shape(it).is_none()) {
                ends.extend((ends.len() <= MAX_ENDS && !ends.contains(&end)).then_some(end));
            }
        }
    }
    if ends.len() > MAX_ENDS { Vec::new() } else { ends }
}

/// The name, if it needs no quotes.
fn plain(name: String, otherwise: &str) -> String {
    if crate::asp_name(&name) == name && refute_logic::quote_atom(&name) == name {
        name
    } else {
        otherwise.into()
    }
}
