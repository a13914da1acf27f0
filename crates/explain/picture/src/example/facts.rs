//! The BK's ground facts, by the values in them, and which of those values are *things*.
//!
//! A thing is what facts are about, such as a car or a person. Other values only describe things:
//! in `colour(c1,red)`, `red` is one, unless facts are about colours too.

use std::hash::{Hash, Hasher};

use refute_logic::{Clauses, Name, Term};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use smallvec::SmallVec;

/// A value may be in a million facts, and a picture has room for a few.
const FACTS_A_VALUE: usize = 400;

pub struct Facts {
    clauses: Clauses,
    /// By the hash of a value.
    mentions: FxHashMap<u64, SmallVec<[u32; 2]>>,
    /// The places after the first that hold things: a predicate, its arity and a position.
    places_of_things: FxHashSet<(Name, usize, usize)>,
}

fn key(value: &Term) -> u64 {
    let mut hasher = FxHasher::default();
    match value {
        Term::Atom(name) | Term::Str(name) | Term::Compound(name, _) => name.hash(&mut hasher),
        Term::Int(number) => number.hash(&mut hasher),
        Term::Float(number) => number.to_bits().hash(&mut hasher),
        Term::Var(_) | Term::Big(_) | Term::List(..) => {}
    }
    value.children().for_each(|child| key(child).hash(&mut hasher));
    hasher.finish()
}

pub fn is_number(value: &Term) -> bool {
    matches!(value, Term::Int(_) | Term::Big(_) | Term::Float(_))
}

impl Facts {
    pub fn new(clauses: Clauses) -> Self {
        let facts = || {
            let ground =
                clauses.iter().zip(0..).filter(|it| it.0.body.is_empty() && it.0.head.is_ground());
            ground.filter_map(|(clause, number)| Some((clause.head.as_goal()?, number)))
        };
        let subjects: FxHashSet<u64> =
            facts().filter_map(|((_, args), _)| args.first().map(key)).collect();
        let (mut mentions, mut places_of_things) =
            (FxHashMap::<u64, SmallVec<[u32; 2]>>::default(), FxHashSet::default());
        for ((name, args), number) in facts() {
            for (at, value) in args.iter().enumerate() {
                let known = mentions.entry(key(value)).or_default();
                // What is said of a value counts for more than what it is said of.
                let room = if at == 0 { FACTS_A_VALUE } else { FACTS_A_VALUE / 2 };
                if known.len() < room && known.last() != Some(&number) {
                    known.push(number);
                }
                // Someone's age is no thing, though `succ/2` has facts about that number.
                let is_measure = is_number(value) && !is_number(&args[0]);
                if at > 0 && !is_measure && subjects.contains(&key(value)) {
                    places_of_things.insert((name.clone(), args.len(), at));
                }
            }
        }
        Self { clauses: clauses.clone(), mentions, places_of_things }
    }

    /// The first few hundred that have this value as an argument, in the order of the BK.
    pub fn mentioning<'f>(&'f self, value: &Term) -> impl Iterator<Item = &'f Term> {
        let numbers = self.mentions.get(&key(value)).into_iter().flatten();
        let facts = numbers.map(|&number| &self.clauses[number as usize].head);
        facts.filter(move |fact| fact.children().any(|it| it == value))
    }

    pub fn first_mention(&self, value: &Term) -> Option<(u32, Option<usize>)> {
        let &number = self.mentions.get(&key(value))?.first()?;
        Some((number, self.clauses[number as usize].head.children().position(|it| it == value)))
    }

    /// The two things that a fact relates, if it is of that kind.
    pub fn as_edge<'t>(&self, fact: &'t Term) -> Option<(&'t Term, &'t Term)> {
        let (name, [from, to]) = fact.as_goal()? else { return None };
        self.places_of_things.contains(&(name.clone(), 2, 1)).then_some((from, to))
    }

    pub fn is_thing(&self, value: &Term) -> bool {
        let is_about_it =
            |fact: &Term| fact.children().next() == Some(value) || self.as_edge(fact).is_some();
        !matches!(value, Term::List(..)) && self.mentioning(value).any(is_about_it)
    }
}
