//! The least general generalisation: what two terms or clauses have in common.

use refute_logic::{Clause, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::suffix;

/// Where two terms differ they get a variable, and the same two always get the same one.
#[derive(Default)]
pub struct Generaliser {
    /// The pair that each variable stands for.
    pub table: Vec<(Term, Term)>,
    variables: FxHashMap<(Term, Term), u32>,
}

impl Generaliser {
    /// A variable of the one is never taken for a variable of the other.
    pub fn lgg(&mut self, one: &Term, other: &Term) -> Term {
        let Self { table, variables } = self;
        let mut variable = |pair: (Term, Term)| {
            Some(*variables.entry(pair).or_insert_with_key(|pair| {
                table.push(pair.clone());
                table.len() as u32 - 1
            }))
        };
        common(one, other, &mut variable).expect("every pair gets a variable")
    }

    /// The same, unless it would take a new variable.
    pub fn known(&self, one: &Term, other: &Term) -> Option<Term> {
        common(one, other, &mut |pair| self.variables.get(&pair).copied())
    }
}

fn common(
    one: &Term,
    other: &Term,
    variable: &mut dyn FnMut((Term, Term)) -> Option<u32>,
) -> Option<Term> {
    let mut each = |these: &[Term], those: &[Term]| {
        these.iter().zip(those).map(|it| common(it.0, it.1, variable)).collect::<Option<Vec<_>>>()
    };
    match (one, other) {
        _ if one == other && one.is_ground() => Some(one.clone()),
        (Term::Compound(name, these), Term::Compound(other_name, those))
            if name == other_name && these.len() == those.len() =>
        {
            Some(Term::Compound(name.clone(), each(these, those)?))
        }
        (Term::List(these, this_tail), Term::List(those, that_tail))
            if !these.is_empty() && !those.is_empty() =>
        {
            let items = each(these, those)?;
            let (this, that) =
                (suffix(these, this_tail, items.len()), suffix(those, that_tail, items.len()));
            Some(Term::list(items, Some(common(&this, &that, variable)?)))
        }
        _ => variable((one.clone(), other.clone())).map(Term::Var),
    }
}

/// Whether two literals have the same predicate and the same sign.
fn are_compatible(one: &Term, other: &Term) -> bool {
    match (one.args_of("\\+"), other.args_of("\\+")) {
        (Some([one]), Some([other])) => are_compatible(one, other),
        _ => one.indicator().is_some() && one.indicator() == other.indicator(),
    }
}

/// Its body has the lgg of each compatible pair of literals. `None` if the heads are not such a pair.
pub fn lgg(one: &Clause, other: &Clause) -> Option<(Clause, Generaliser)> {
    are_compatible(&one.head, &other.head).then_some(())?;
    let (mut generaliser, mut seen) = (Generaliser::default(), FxHashSet::default());
    let head = generaliser.lgg(&one.head, &other.head);
    let pairs = one.body.iter().flat_map(|this| other.body.iter().map(move |that| (this, that)));
    let body = pairs.filter(|it| are_compatible(it.0, it.1)).map(|it| generaliser.lgg(it.0, it.1));
    let body = body.filter(|it| seen.insert(it.clone())).collect();
    Some((Clause { head, body }, generaliser))
}
