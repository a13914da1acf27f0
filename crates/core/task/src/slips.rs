//! Warns of text that is valid Prolog, but is probably a slip of the fingers.

use refute_logic::{Indicator, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::background::Knowledge;
use crate::examples::Labelled;
use crate::report::{Place, Report};
use crate::spelling::is_misspelling;

/// Each is compared with each other.
const MAX_NAMES_COMPARED: usize = 500;
/// A larger task was written by a program, which makes no such slips.
const MAX_TYPED_CLAUSES: usize = 5_000;

/// With no bias to check it against, a mistyped name would pass for one more predicate.
pub(crate) fn in_predicates<'t>(
    atoms: impl Iterator<Item = (&'t Term, Place)>,
    report: &mut Report,
) {
    let (mut uses, mut order) = (FxHashMap::<Indicator, usize>::default(), Vec::new());
    for (predicate, place) in atoms.filter_map(|it| Some((it.0.indicator()?, it.1))) {
        order.extend((!uses.contains_key(&predicate)).then(|| (predicate.clone(), place)));
        *uses.entry(predicate).or_default() += 1;
    }
    order.truncate(MAX_NAMES_COMPARED);
    for (typed, place) in order.iter().filter(|it| uses[&it.0] == 1) {
        let is_meant = |meant: &&Indicator| {
            let is_alike = typed.name == meant.name
                || typed.arity == meant.arity && is_misspelling(&typed.name, &meant.name);
            uses[*meant] > 1 && is_alike
        };
        if let Some(meant) = order.iter().map(|it| &it.0).find(is_meant) {
            report.warn(*place, format!("`{typed}` occurs only here. Did you mean `{meant}`?"));
        }
    }
}

pub(crate) fn in_arguments(knowledge: &Knowledge, examples: &Labelled, report: &mut Report) {
    let clauses = &knowledge.background.clauses;
    let examples = &Vec::from_iter(examples.goals().take(MAX_TYPED_CLAUSES));
    if clauses.count() + examples.len() >= MAX_TYPED_CLAUSES {
        return;
    }
    let mut names = Names::default();
    for clause in clauses.loose() {
        clause
            .body
            .iter()
            .chain([&clause.head])
            .flat_map(Term::children)
            .for_each(|it| names.add(it));
    }
    capitals(knowledge, examples, &names, report);
    strangers(examples, &names, report);
}

/// The atoms of the BK, in the order in which they first come.
#[derive(Default)]
struct Names<'t> {
    order: Vec<&'t str>,
    all: FxHashSet<&'t str>,
}

impl<'t> Names<'t> {
    fn add(&mut self, term: &'t Term) {
        match term {
            Term::Atom(name) => self.order.extend(self.all.insert(name).then_some(&**name)),
            _ => term.children().for_each(|it| self.add(it)),
        }
    }
}

/// `parent(Bob,cat).` has a word for a variable that it uses once. That is a slip if the task has the
/// word as a name too, or if the predicate's other facts are all ground.
fn capitals(
    knowledge: &Knowledge,
    examples: &[(&Term, Place)],
    names: &Names,
    report: &mut Report,
) {
    for predicate in knowledge.predicates() {
        let clauses = Vec::from_iter(knowledge.clauses_of(predicate));
        let is_flat = |head: &Term| head.children().all(|it| it.children().next().is_none());
        let ground =
            clauses.iter().filter(|it| it.0.body.is_empty() && it.0.head.is_ground()).count();
        let is_a_table = ground > 0 && clauses.iter().all(|it| it.0.body.is_empty());
        for &(clause, place) in clauses.iter().filter(|it| it.0.body.is_empty()) {
            if clause.head.is_ground() || !is_flat(&clause.head) {
                continue;
            }
            let unquoted = report.typed(place).split(['\'', '"']).step_by(2);
            let words =
                unquoted.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_'));
            let words = Vec::from_iter(words.filter(|it| it.starts_with(char::is_uppercase)));
            for &word in
                words.iter().filter(|it| words.iter().filter(|other| other == it).count() == 1)
            {
                let name = word.to_lowercase();
                let is_a_word = word.chars().filter(|it| it.is_lowercase()).count() > 1;
                let mut values = examples.iter().flat_map(|it| it.0.children());
                let is_known =
                    names.all.contains(&*name) || values.any(|it| *it == Term::atom(&name));
                if is_a_word && is_a_table || is_known && word.len() > 1 {
                    let message = format!(
                        "`{word}` is a variable, so this fact holds of everything. For a name, write \
                         `{name}` or `'{word}'`. For \"anything\", write `_`."
                    );
                    report.warn(report.narrow(place, word), message);
                }
            }
        }
    }
}

/// A name that the BK lacks, where most examples have one that it knows.
fn strangers(examples: &[(&Term, Place)], names: &Names, report: &mut Report) {
    let mut columns = FxHashMap::<_, Vec<(&str, Place)>>::default();
    for &(example, place) in examples {
        for (at, value) in example.children().enumerate() {
            if let Term::Atom(name) = value {
                columns.entry((example.indicator(), at)).or_default().push((name, place));
            }
        }
    }
    for column in columns.values() {
        let unknown = Vec::from_iter(column.iter().filter(|it| !names.all.contains(it.0)));
        let is_rare = 2 * unknown.len() <= column.len() && unknown.len() <= MAX_NAMES_COMPARED;
        for &&(typed, place) in unknown.iter().filter(|_| is_rare) {
            if let Some(meant) = names.order.iter().find(|it| is_misspelling(typed, it)) {
                let [shown, meant] = [typed, meant].map(Term::atom);
                let message = format!("`{shown}` is in no fact. Did you mean `{meant}`?");
                report.warn(report.narrow(place, typed), message);
            }
        }
    }
}
