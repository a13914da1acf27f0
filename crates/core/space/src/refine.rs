//! The canonical clauses that are one literal longer than a given one.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::canonical::{Key, Prefix, Standing, Traits};
use crate::clause::Clause;
use crate::language::{Language, TypeId, VarTypes};
use crate::literal::{Literal, PredicateId, Vars};

/// All that decides which literals fit after a clause.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    head: Literal,
    types: VarTypes,
    next_var: u8,
    next_unknown: u8,
    bound: Vars,
    links: Vars,
}

pub struct Refiner<'a> {
    language: &'a Language<'a>,
    with_calls: bool,
    banned: FxHashSet<Literal>,
    late_types: OnceCell<Vec<Option<TypeId>>>,
    /// In order of key.
    fitting: FxHashMap<Situation, Rc<[Traits]>>,
}

impl<'a> Refiner<'a> {
    /// Without `with_calls` it keeps to BK predicates.
    pub fn new(language: &'a Language<'a>, with_calls: bool) -> Self {
        let banned = language.restrictions().into_iter().flat_map(|it| &it.banned_literals);
        let banned = banned.map(|(id, vars)| Literal::new(*id as PredicateId, vars.clone()));
        let (late_types, fitting) = Default::default();
        Self { language, with_calls, banned: banned.collect(), late_types, fitting }
    }

    /// The literals that extend a canonical clause to another, leaving out those that `wanted`
    /// rejects before the costly check for that.
    pub fn extensions(
        &mut self,
        clause: &Clause,
        mut wanted: impl FnMut(Literal) -> bool,
    ) -> Vec<Literal> {
        let language = self.language;
        if clause.body.len() >= language.longest_body() {
            return Vec::new();
        }
        let mut prefix = Prefix::of_head(language, clause.head);
        let mut earlier = SmallVec::<[(Prefix, Key); 8]>::new();
        for &literal in &clause.body {
            earlier.push((prefix, prefix.key(language, literal)));
            prefix = prefix.then(literal);
        }
        let mut child = clause.clone();
        let mut fitting = &self.fitting(clause, &prefix)[..];
        let linked = fitting.partition_point(|it| prefix.rough_key(it).0 == Standing::Linked);
        if linked < fitting.len() && !clause.is_connected() {
            let late = self.late_types.get_or_init(|| language.late_types());
            fitting = if language.can_wait_for_a_source(clause, late) {
                fitting
            } else {
                &fitting[..linked]
            };
        }
        let extends = |traits: &&Traits| {
            let literal = traits.literal;
            let belongs_earlier = |(before, key): &(Prefix, Key)| before.prefers(traits, key);
            if earlier.iter().rev().any(belongs_earlier)
                || clause.body.contains(&literal)
                || !language.has_room_for(clause, literal.predicate())
                || language.is_extended && !language.can_follow(clause, literal)
                || !wanted(literal)
            {
                return false;
            }
            child.body.truncate(clause.body.len());
            child.body.push(literal);
            language.canonical(&child) == child
        };
        fitting.iter().filter(extends).map(|traits| traits.literal).collect()
    }

    fn fitting(&mut self, clause: &Clause, prefix: &Prefix) -> Rc<[Traits]> {
        let language = self.language;
        let situation = Situation {
            head: clause.head,
            types: language.var_types(clause),
            next_var: prefix.naming.next_var,
            next_unknown: prefix.naming.next_unknown,
            bound: prefix.bound,
            links: prefix.links,
        };
        if let Some(known) = self.fitting.get(&situation) {
            return known.clone();
        }
        let mut literals = Vec::new();
        for id in language.ids().filter(|&id| language.may_call(clause.head.predicate(), id)) {
            if self.with_calls || !language.is_call(language.head(id)) {
                self.fill(&situation, id, &mut Vec::new(), &mut literals);
            }
        }
        let keys = literals.into_iter().filter(|&literal| {
            let mut longer = clause.clone();
            longer.body.push(literal);
            !self.banned.contains(&literal)
                && !language.repeats_head(clause.head, literal)
                && language.overused_type(&language.var_types(&longer)).is_none()
        });
        let mut keys: Vec<Key> = keys.map(|literal| prefix.key(language, literal)).collect();
        keys.retain(|key| key.0 != Standing::Stuck);
        keys.sort_unstable();
        keys.dedup();
        let fitting = keys.iter().map(|key| Traits::of(language, key.2)).collect();
        self.fitting.entry(situation).insert_entry(fitting).get().clone()
    }

    /// Every way to finish the arguments with variables of the right types, or unknowns.
    fn fill(&self, at: &Situation, id: PredicateId, args: &mut Vec<u8>, out: &mut Vec<Literal>) {
        let (language, predicate) = (self.language, self.language.get(id));
        let is_unknown = |var: u8| usize::from(var) >= language.bias.max_vars;
        let Some(&wanted) = predicate.types.get(args.len()) else {
            let literal = language.literal(id, args);
            let negated = literal.marked(true, 0).filter(|_| predicate.negatable);
            let is_whole = |it: &Literal| it.arity() == 0 || it.true_vars() != 0;
            let forms = [literal].into_iter().chain(negated).filter(is_whole);
            return out.extend(forms.filter(|&it| language.admits_form(it).is_ok()));
        };
        let is_input = predicate.inputs.is_some_and(|inputs| inputs >> args.len() & 1 == 1);
        let vars = args.iter().filter(|&&var| !is_unknown(var));
        let fresh = vars.map(|var| var + 1).fold(at.next_var, u8::max);
        let fits = |&var: &u8| {
            at.types[usize::from(var)].zip(wanted).is_none_or(|(own, it)| own == it)
                && (!is_input || at.bound >> var & 1 == 1)
                && (language.bias.repeated_variables || !args.contains(&var))
        };
        let mut choices: SmallVec<[u8; 16]> =
            (0..=fresh).take(language.most_vars()).filter(fits).collect();
        if predicate.constants >> args.len() & 1 == 1 {
            let taken = args.iter().filter(|&&var| is_unknown(var)).count() as u8;
            choices.extend(at.next_unknown.checked_sub(taken).filter(|&it| is_unknown(it)));
        }
        for var in choices {
            args.push(var);
            self.fill(at, id, args, out);
            args.pop();
        }
    }
}
