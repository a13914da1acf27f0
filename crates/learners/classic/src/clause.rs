//! A clause that is being built. It may have any terms, and any length.

use std::rc::Rc;

use refute_logic::{Clause, Term};
use smallvec::SmallVec;

use crate::logic::{substitute, variables};
use crate::world::{World, example_literal};

/// The variable for an example's number. No clause has that many of its own.
pub const EXAMPLE: u32 = u32::MAX - 1;

pub type Vars = SmallVec<[u32; 4]>;

#[derive(Clone)]
pub struct Literal {
    pub term: Term,
    pub relation: u32,
    pub vars: Vec<u32>,
    /// It may run once all the variables of one of these are bound.
    pub ways: Vec<Vars>,
    pub is_recursive: bool,
}

pub struct Head {
    pub term: Term,
    /// True of [`EXAMPLE`] and the head's variables, if that example matches the head.
    pub matcher: Literal,
    /// The variables that a call supplies.
    pub given: Vars,
}

#[derive(Clone)]
pub struct Draft {
    pub head: Rc<Head>,
    pub body: Vec<Rc<Literal>>,
}

impl Literal {
    pub fn new(term: Term, inputs: Vars, world: &mut World) -> Self {
        let (relation, vars) = world.relation(&term);
        Self { is_recursive: world.is_target(&term), term, relation, vars, ways: vec![inputs] }
    }

    pub fn can_run(&self, bound: &[u32]) -> bool {
        self.ways.iter().any(|inputs| inputs.iter().all(|it| bound.contains(it)))
    }
}

impl Draft {
    /// `is_input` is asked of the head's argument positions.
    pub fn new(term: Term, is_input: impl Fn(usize) -> bool, world: &mut World) -> Self {
        let matcher = Literal::new(example_literal(Term::Var(EXAMPLE), &term), Vars::new(), world);
        let inputs = term.children().enumerate().filter(|it| is_input(it.0));
        let given = inputs.flat_map(|it| variables(it.1)).collect();
        Self { head: Rc::new(Head { term, matcher, given }), body: Vec::new() }
    }

    pub fn with_body(&self, body: impl IntoIterator<Item = Rc<Literal>>) -> Self {
        Self { head: self.head.clone(), body: body.into_iter().collect() }
    }

    pub fn and(&self, literal: &Rc<Literal>) -> Self {
        self.with_body(self.body.iter().chain([literal]).cloned())
    }

    pub fn head_vars(&self) -> &[u32] {
        &self.head.matcher.vars[1..]
    }

    /// The variables that have values when Prolog gets to the end of the body.
    pub fn bound(&self) -> Vec<u32> {
        let own = self.body.iter().flat_map(|it| &it.vars);
        self.head.given.iter().chain(own).copied().collect()
    }

    /// The earlier literals that bind the variables of this one, with the tests on what those bind.
    pub fn leading_to(&self, at: usize) -> Self {
        let (mut wanted, mut is_taken) = (self.body[at].vars.clone(), vec![false; at]);
        let mut known = self.head.given.to_vec();
        while let Some(var) = wanted.pop() {
            let source = self.body[..at].iter().position(|it| it.vars.contains(&var));
            if let Some(source) =
                source.filter(|&it| !is_taken[it] && !self.head.given.contains(&var))
            {
                is_taken[source] = true;
                wanted.extend(&self.body[source].vars);
                known.extend(&self.body[source].vars);
            }
        }
        let is_about_those = |it: &&Rc<Literal>| it.vars.iter().all(|var| known.contains(var));
        self.with_body(self.body[..at].iter().filter(is_about_those).cloned())
    }

    pub fn variable_count(&self) -> usize {
        let own = self.body.iter().flat_map(|it| &it.vars);
        let mut all = SmallVec::<[u32; 32]>::from_iter(own.chain(self.head_vars()).copied());
        all.sort_unstable();
        all.dedup();
        all.len()
    }

    /// How many of the head's outputs the body leaves unbound.
    pub fn unbound_outputs(&self) -> usize {
        let is_bound = |var: &&u32| {
            self.head.given.contains(var) || self.body.iter().any(|it| it.vars.contains(var))
        };
        self.head_vars().iter().filter(|it| !is_bound(it)).count()
    }

    /// Whether each literal has its inputs when its turn comes.
    pub fn is_well_moded(&self) -> bool {
        let mut bound = self.head.given.to_vec();
        self.body.iter().all(|literal| {
            let can_run = literal.can_run(&bound);
            bound.extend(&literal.vars);
            can_run
        })
    }

    pub fn is_recursive(&self) -> bool {
        self.body.iter().any(|it| it.is_recursive)
    }

    pub fn clause(&self) -> Clause {
        let body = self.body.iter().map(|it| it.term.clone()).collect();
        Clause { head: self.head.term.clone(), body }
    }

    /// The variable and the constant of a literal such as `B = 0`, if that is a variable of the head.
    pub fn head_value<'l>(&self, literal: &'l Term) -> Option<(u32, &'l Term)> {
        match literal.args_of("=")? {
            [Term::Var(var), value] if value.is_ground() && self.head_vars().contains(var) => {
                Some((*var, value))
            }
            _ => None,
        }
    }

    /// That of its body, once it is [`Self::finished`].
    pub fn length(&self) -> usize {
        self.body.iter().filter(|it| self.head_value(&it.term).is_none()).count()
    }

    /// As [`Self::clause`], with such constants in the head.
    pub fn finished(&self) -> Clause {
        let values = Vec::from_iter(self.body.iter().filter_map(|it| self.head_value(&it.term)));
        let mut put =
            |var| values.iter().find(|it| it.0 == var).map_or(Term::Var(var), |it| it.1.clone());
        let rest = self.body.iter().filter(|it| self.head_value(&it.term).is_none());
        let body = rest.map(|it| substitute(&it.term, &mut put)).collect();
        Clause { head: substitute(&self.head.term, &mut put), body }
    }
}
