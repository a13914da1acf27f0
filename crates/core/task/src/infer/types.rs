//! Two arguments have one type if they share a value, or a variable in some rule. So have all
//! numbers, all lists, and all the elements of lists. Where that is too coarse, types only merge.

use refute_logic::{Indicator, Name, Term, dialect};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Sort;
use crate::Background;

/// A letter for each argument: `n`umber, `a`rithmetic, `l`ist, `e`lement, the `s`ame, or `_`.
const LIBRARY: &str = "is/na =:=/aa =\\=/aa </aa >/aa =</aa >=/aa #=/aa #\\=/aa #</aa #>/aa \
    #=</aa #>=/aa succ/nn plus/nnn between/nnn abs/nn numlist/nnl number/n integer/n float/n \
    length/ln sum_list/ln sumlist/ln max_list/ln min_list/ln is_list/l member/el memberchk/el \
    last/le nth0/nle nth1/nle select/ell delete/lel append/lll subtract/lll union/lll \
    intersection/lll reverse/ll sort/ll msort/ll permutation/ll subset/ll findall/e_l \
    atom_length/_n =/ss \\=/ss ==/ss \\==/ss dif/ss @</ss @>/ss @=</ss @>=/ss";

type Class = usize;

const NUMBER: Class = 0;
const LIST: Class = 1;
const ELEMENT: Class = 2;

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Atom(Name),
    Structure(Indicator),
    Field(Indicator, usize),
    Argument(Indicator, usize),
}

pub(super) struct Classes {
    parents: Vec<Class>,
    /// For a root, what its values are, if it is known to have any.
    sorts: Vec<Option<Sort>>,
    keyed: FxHashMap<Key, Class>,
    defined: FxHashSet<Indicator>,
    /// Of the clause being read.
    variables: FxHashMap<u32, Class>,
}

impl Classes {
    pub fn new(background: &Background, examples: &[&Term]) -> Self {
        let heads = background.clauses.iter().map(|it| &it.head).chain(examples.iter().copied());
        let mut classes = Self {
            parents: vec![NUMBER, LIST, ELEMENT],
            sorts: vec![Some(Sort::Number), Some(Sort::List), None],
            keyed: FxHashMap::default(),
            defined: heads.filter_map(Term::indicator).collect(),
            variables: FxHashMap::default(),
        };
        examples.iter().for_each(|atom| classes.goal(atom));
        for clause in background.clauses.iter() {
            classes.variables.clear();
            [&clause.head].into_iter().chain(&clause.body).for_each(|goal| classes.goal(goal));
        }
        classes
    }

    /// The class of each argument, unless one could be anything.
    pub fn of(&mut self, predicate: &Indicator) -> Option<Vec<(Class, Sort)>> {
        if !self.defined.contains(predicate) {
            let variables = (0..predicate.arity as u32).map(Term::Var).collect();
            self.variables.clear();
            self.goal(&Term::apply(predicate.name.clone(), variables));
        }
        let class = |at: usize| {
            let class = match self.defined.contains(predicate) {
                true => *self.keyed.get(&Key::Argument(predicate.clone(), at))?,
                false => *self.variables.get(&(at as u32))?,
            };
            let root = self.root(class);
            Some((root, self.sorts[root]?))
        };
        (0..predicate.arity).map(class).collect()
    }

    fn goal(&mut self, goal: &Term) {
        let Some((name, args)) = goal.as_goal() else { return };
        let predicate = Indicator { name: name.clone(), arity: args.len() };
        if self.defined.contains(&predicate) {
            for (at, arg) in args.iter().enumerate() {
                let class = self.keyed(Key::Argument(predicate.clone(), at), None);
                self.holds(class, arg);
            }
            return;
        }
        let known = dialect::lookup(name, args.len());
        for (at, added) in known.iter().flat_map(|it| it.goal_arguments()) {
            if added == 0 {
                self.goal(&args[at]);
            }
        }
        let mut entries = LIBRARY.split_whitespace().filter_map(|it| it.rsplit_once('/'));
        let pattern = entries.find(|it| it.0 == &**name && it.1.len() == args.len());
        let same = self.fresh(None);
        for (letter, arg) in pattern.map_or("", |it| it.1).chars().zip(args) {
            match letter {
                'n' => self.holds(NUMBER, arg),
                'a' => self.arithmetic(arg),
                'l' => self.holds(LIST, arg),
                'e' => self.holds(ELEMENT, arg),
                's' => self.holds(same, arg),
                _ => {}
            }
        }
    }

    fn arithmetic(&mut self, expression: &Term) {
        match expression {
            Term::Var(_) => self.holds(NUMBER, expression),
            _ => expression.children().for_each(|it| self.arithmetic(it)),
        }
    }

    /// Notes that the term may stand where the class does.
    fn holds(&mut self, class: Class, term: &Term) {
        let own = match term {
            Term::Var(var) => *self.variables.entry(*var).or_insert(class),
            Term::Int(_) | Term::Big(_) | Term::Float(_) => NUMBER,
            Term::Atom(text) | Term::Str(text) => {
                self.keyed(Key::Atom(text.clone()), Some(Sort::Atom))
            }
            Term::List(items, tail) => {
                items.iter().for_each(|item| self.holds(ELEMENT, item));
                tail.iter().for_each(|tail| self.holds(LIST, tail));
                LIST
            }
            Term::Compound(name, args) => {
                let functor = Indicator { name: name.clone(), arity: args.len() };
                for (at, arg) in args.iter().enumerate() {
                    let field = self.keyed(Key::Field(functor.clone(), at), None);
                    self.holds(field, arg);
                }
                self.keyed(Key::Structure(functor), Some(Sort::Structure))
            }
        };
        self.merge(class, own);
    }

    fn fresh(&mut self, sort: Option<Sort>) -> Class {
        self.parents.push(self.parents.len());
        self.sorts.push(sort);
        self.parents.len() - 1
    }

    fn keyed(&mut self, key: Key, sort: Option<Sort>) -> Class {
        if let Some(&known) = self.keyed.get(&key) {
            return known;
        }
        let class = self.fresh(sort);
        self.keyed.insert(key, class);
        class
    }

    fn root(&mut self, mut class: Class) -> Class {
        while self.parents[class] != class {
            self.parents[class] = self.parents[self.parents[class]];
            class = self.parents[class];
        }
        class
    }

    fn merge(&mut self, one: Class, other: Class) {
        let (one, other) = (self.root(one), self.root(other));
        let (kept, merged) = (one.min(other), one.max(other));
        self.parents[merged] = kept;
        self.sorts[kept] = match (self.sorts[one], self.sorts[other]) {
            // A structure may end in an atom, as a tree does in `nil`.
            (Some(Sort::Structure), Some(Sort::Atom))
            | (Some(Sort::Atom), Some(Sort::Structure)) => Some(Sort::Structure),
            (Some(one), Some(other)) if one != other => Some(Sort::Mixed),
            (one, other) => one.or(other),
        };
    }
}
