//! Constraints on one or two literals, wherever they stand. They come from the BK, not from examples.

use std::cell::RefCell;

use refute_prover::Property;
use rustc_hash::FxHashMap;

use super::Number;
use crate::edits::Linker;
use crate::literal::Naming;
use crate::{Clause, Language, Literal, PredicateId, Vars};

/// To bound the memory of a cache.
const MAX_AS_WRITTEN: usize = 400_000;

/// Two literals with their variables numbered from 0 as they first occur.
pub type Pair = [Literal; 2];

/// What the patterns make of a clause, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Free,
    /// It has two variables for one value. Only a literal that holds both can justify that.
    AwaitsWideLink,
    /// The same, and that literal can have no other variable, so it must come before any that does.
    AwaitsLink,
    Dead,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Company {
    Fine,
    RepeatsAValue,
    Fatal,
}

impl Verdict {
    /// Whether a clause with this verdict can still be justified once it has the literal.
    #[inline]
    pub fn leaves_room(self, clause: &Clause, literal: Literal) -> bool {
        self != Self::AwaitsLink || literal.vars() & !(clause.head.vars() | clause.body_vars()) == 0
    }
}

/// A predicate whose facts also hold with the argument at this position and the next turned round.
#[derive(Clone, Copy)]
pub struct Symmetry {
    pub predicate: PredicateId,
    pub position: u8,
    pub number: Number,
}

pub struct Patterns<'a> {
    language: &'a Language<'a>,
    /// `None` where the BK was asked and had nothing to say.
    known: FxHashMap<Pair, Option<(Property, Number)>>,
    /// The same by the literals as they stand in clauses, with the property in their variables.
    as_written: RefCell<FxHashMap<Pair, Option<(Property, Number)>>>,
    /// By predicate.
    needless: Vec<Option<Number>>,
    /// The predicates that are used one way round only.
    symmetric: Vec<Symmetry>,
    count: u32,
    /// By type, the untyped first: what could link two variables, or `None` if they cannot merge.
    linkers: Vec<Option<Linker>>,
    /// By predicate.
    can_link: Vec<bool>,
}

#[inline]
fn are_related(one: Literal, other: Literal) -> bool {
    one.predicate() == other.predicate() || one.vars() & other.vars() != 0
}

/// The pair that two literals are an instance of, and the variables that its own stand for.
/// `None` when they are unrelated.
#[inline]
pub fn pair_of(one: Literal, other: Literal) -> Option<(Pair, [u8; 16])> {
    if !are_related(one, other) {
        return None;
    }
    let spell = |literals: Pair| {
        let mut naming = Naming::BLANK;
        (literals.map(|literal| naming.rename(literal)), naming.originals())
    };
    Some(match one.predicate().cmp(&other.predicate()) {
        std::cmp::Ordering::Less => spell([one, other]),
        std::cmp::Ordering::Greater => spell([other, one]),
        std::cmp::Ordering::Equal => spell([one, other]).min(spell([other, one])),
    })
}

impl<'a> Patterns<'a> {
    pub fn new(language: &'a Language<'a>) -> Self {
        let types = [None].into_iter().chain((0..language.type_names.len() as u16).map(Some));
        let linkers = types.map(|it| language.allows_merging(it).then(|| language.linker(it)));
        Self {
            language,
            known: FxHashMap::default(),
            as_written: RefCell::default(),
            needless: vec![None; language.predicates.len()],
            symmetric: Vec::new(),
            count: 0,
            linkers: linkers.collect(),
            can_link: language.linkers().collect(),
        }
    }

    /// Grows with each pattern, so that a remembered verdict can be seen to be stale.
    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn get(&self, pair: &Pair) -> Option<Option<(Property, Number)>> {
        self.known.get(pair).copied()
    }

    /// What is known of two literals of a clause; `None` if the BK has not been asked.
    #[inline]
    pub fn between(&self, one: Literal, other: Literal) -> Option<Option<(Property, Number)>> {
        if !are_related(one, other) {
            return Some(None);
        }
        if let Some(&found) = self.as_written.borrow().get(&[one, other]) {
            return Some(found);
        }
        let (pair, originals) = pair_of(one, other)?;
        let found = self.get(&pair)?.map(|(property, number)| match property {
            Property::Same(a, b) => {
                (Property::Same(originals[usize::from(a)], originals[usize::from(b)]), number)
            }
            _ => (property, number),
        });
        let mut as_written = self.as_written.borrow_mut();
        if as_written.len() == MAX_AS_WRITTEN {
            as_written.clear();
        }
        as_written.insert([one, other], found);
        Some(found)
    }

    pub fn add(&mut self, pair: Pair, found: Option<(Property, Number)>) {
        self.count += u32::from(found.is_some());
        self.known.insert(pair, found);
    }

    /// Whether the literal, alone or with one of the others, matches no pattern that is fatal.
    #[inline]
    pub fn allow(&self, literal: Literal, beside: &[Literal]) -> bool {
        let is_fatal = |(property, _)| !matches!(property, Property::Same(..));
        let clashes =
            |&other: &Literal| self.between(other, literal).flatten().is_some_and(is_fatal);
        !self.is_needless(literal) && !beside.iter().any(clashes)
    }

    /// The worst that the patterns say of the literal with one of the others, or `None` if that depends
    /// on a pair which the BK has not been asked about.
    #[inline]
    pub fn company(&self, literal: Literal, beside: &[Literal]) -> Option<Company> {
        let mut worst = Company::Fine;
        for &other in beside.iter().rev() {
            match self.between(other, literal)? {
                None => {}
                Some((Property::Same(..), _)) => worst = Company::RepeatsAValue,
                Some(_) => return Some(Company::Fatal),
            }
        }
        Some(worst)
    }

    /// The variables that have an equal, and await a literal that holds both. `None` if the clause is dead.
    pub fn unlinked(&self, clause: &Clause) -> Option<Vars> {
        self.matches(clause).try_fold(0, |vars, (verdict, _, [first, second])| {
            match self.between(clause.body[first], clause.body[second])??.0 {
                Property::Same(one, other) if verdict != Verdict::Dead => {
                    Some(vars | 1 << one | 1 << other)
                }
                _ => None,
            }
        })
    }

    pub fn verdict(&self, clause: &Clause) -> Verdict {
        self.matches(clause).map(|it| it.0).max().unwrap_or(Verdict::Free)
    }

    /// Whether two of its variables must be equal, linked or not.
    pub fn repeats_a_value(&self, clause: &Clause) -> bool {
        clause.body.iter().enumerate().any(|(at, &it)| self.repeats_with(it, &clause.body[..at]))
    }

    pub fn repeats_with(&self, literal: Literal, others: &[Literal]) -> bool {
        let same =
            |other| matches!(self.between(other, literal), Some(Some((Property::Same(..), _))));
        others.iter().any(|&other| other != literal && same(other))
    }

    /// Rules out a predicate wherever it stands.
    pub fn add_needless(&mut self, id: PredicateId, number: Number) {
        self.count += 1;
        self.needless[usize::from(id)] = Some(number);
    }

    #[inline]
    pub fn is_needless(&self, literal: Literal) -> bool {
        self.needless[usize::from(literal.predicate())].is_some()
    }

    /// This is no part of a verdict. It takes effect through [`Language::up_to_symmetry`].
    pub fn add_symmetric(&mut self, symmetry: Symmetry) {
        self.symmetric.push(symmetry);
    }

    pub fn symmetric(&self) -> &[Symmetry] {
        &self.symmetric
    }

    pub fn first_against(&self, clause: &Clause) -> Option<Number> {
        self.matches(clause).map(|it| it.1).min()
    }

    /// Each pattern that counts against the clause, with the body positions that it matches.
    pub fn matches(&self, clause: &Clause) -> impl Iterator<Item = (Verdict, Number, [usize; 2])> {
        let last = if self.count == 0 { 0 } else { clause.body.len() };
        let places = (1..last).flat_map(|second| (0..second).map(move |first| [first, second]));
        let alone = clause.body.iter().enumerate().filter_map(|(at, literal)| {
            Some((Verdict::Dead, self.needless[usize::from(literal.predicate())]?, [at, at]))
        });
        let pairs = places.filter_map(|[first, second]| {
            let (property, number) = self.between(clause.body[first], clause.body[second])??;
            let verdict = self.judge(clause, property);
            (verdict != Verdict::Free).then_some((verdict, number, [first, second]))
        });
        alone.chain(pairs)
    }

    fn judge(&self, clause: &Clause, property: Property) -> Verdict {
        let Property::Same(one, other) = property else { return Verdict::Dead };
        let [one, other] = [one, other].map(usize::from);
        let both: Vars = 1 << one | 1 << other;
        let links =
            |it: Literal| it.vars() & both == both && self.can_link[usize::from(it.predicate())];
        if clause.literals().any(links) {
            return Verdict::Free;
        }
        let types = self.language.var_types(clause);
        // Untyped variables could yet take different types, if the bias has any.
        let alike = types[one] == types[other]
            && (types[one].is_some() || self.language.type_names.is_empty());
        match self.linkers[types[one].map_or(0, |it| usize::from(it) + 1)].filter(|_| alike) {
            None => Verdict::Free,
            Some(Linker::None) => Verdict::Dead,
            Some(Linker::Binary) => Verdict::AwaitsLink,
            Some(Linker::Wide) => Verdict::AwaitsWideLink,
        }
    }
}
