//! Recognises the usual kinds of constraint by their structure. Each becomes a rule from the
//! constraint's fixed conditions to the values that matter, for clingo to work out.

use rustc_hash::FxHashMap;

use crate::asp::Program;
use crate::asp::syntax::{Aggregate, Expr, Literal, LiteralKind, Relation, Statement};

/// Stands in a query's answer for an argument that may be anything.
pub(super) const ANY: &str = "_any";

/// Each lists what its query answers with.
pub(super) enum Shape {
    /// The type, then a bound for each relation.
    TypeCount(Count),
    /// The predicate, its arity, then a bound for each relation.
    Uses(Count),
    /// The variable.
    UsedVariable,
    /// The clause, the predicate and its arity.
    BannedPredicate,
    /// The predicate and its variables.
    BannedLiteral,
}

/// The constraint fires when all the relations hold of the count or, if negated, when not all do.
pub(super) struct Count {
    pub relations: Vec<Relation>,
    pub negated: bool,
}

pub(super) struct Query {
    pub shape: Shape,
    pub answer: Vec<Expr>,
    /// As ASP.
    pub conditions: Vec<String>,
}

/// A statement's body, sorted by what it speaks of.
struct Body<'s> {
    fixed: Vec<&'s Literal>,
    /// The `C` of `clause(C)`.
    clause: Option<&'s Expr>,
    others: Vec<&'s Literal>,
    /// How often each variable occurs in `fixed` and in `others`.
    occurrences: [FxHashMap<&'s str, usize>; 2],
}

pub(super) fn recognise(statement: &Statement, program: &Program) -> Option<Query> {
    let varies =
        |literal: &Literal| literal.signatures().into_iter().any(|it| program.is_varying(it));
    if !statement.head.is_empty() {
        let answer = statement.definite_head()?.args_of("bad_body").filter(|it| it.len() == 2)?;
        let allowed = |it: &Literal| !varies(it) || matches!(atom(it, "vars"), Some([_, _]));
        statement.body.iter().all(allowed).then_some(())?;
        return query(Shape::BannedLiteral, answer.to_vec(), statement.body.iter());
    }
    let (mut others, fixed): (Vec<_>, Vec<_>) = statement.body.iter().partition(|it| varies(it));
    let clause = others.iter().position(|it| matches!(atom(it, "clause"), Some([Expr::Var(_)])));
    let clause = clause.and_then(|at| atom(others.remove(at), "clause")?.first());
    let occurrences = [&fixed, &others].map(|literals| {
        let mut counts = FxHashMap::default();
        literals
            .iter()
            .for_each(|it| it.each_variable(&mut |name| *counts.entry(name).or_default() += 1));
        counts
    });
    let body = Body { fixed, clause, others, occurrences };
    if clause.is_some_and(|clause| body.is_given(clause)) {
        return None;
    }
    let [only] = body.others[..] else { return None };
    match (&only.kind, only.negations) {
        (LiteralKind::Aggregate(aggregate), negations) => body.count(aggregate, negations == 1),
        (LiteralKind::Atom(atom), 0) => body.ban(atom.args_of("body_literal")?),
        (LiteralKind::Atom(atom), 1) => body.requirement(atom),
        _ => None,
    }
}

fn atom<'s>(literal: &'s Literal, name: &str) -> Option<&'s [Expr]> {
    literal.positive_atom()?.args_of(name)
}

fn query<'s>(
    shape: Shape,
    answer: Vec<Expr>,
    conditions: impl Iterator<Item = &'s Literal>,
) -> Option<Query> {
    let text = |literal: &Literal| {
        let not = "not ".repeat(literal.negations.into());
        match &literal.kind {
            LiteralKind::Atom(atom @ Expr::Fun(..)) => Some(format!("{not}{atom}")),
            LiteralKind::Compare(left, relation, right) => {
                Some(format!("{not}{left} {} {right}", relation.0))
            }
            _ => None,
        }
    };
    Some(Query { shape, answer, conditions: conditions.map(text).collect::<Option<_>>()? })
}

fn is_anonymous(expr: &Expr) -> bool {
    matches!(expr, Expr::Var(name) if &**name == "_")
}

/// Pools and intervals multiply a literal in place, which a query would not mirror.
fn is_single(expr: &Expr) -> bool {
    !matches!(expr, Expr::Op(";" | "..", _)) && expr.children().iter().all(is_single)
}

impl Body<'_> {
    /// Whether its value comes from the fixed conditions alone.
    fn is_given(&self, expr: &Expr) -> bool {
        let mut given = is_single(expr);
        expr.each_variable(&mut |name| {
            given &= name != "_" && self.occurrences[0].contains_key(name)
        });
        given
    }

    /// Whether it is a variable that nothing else constrains.
    fn is_free(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Var(name) if &**name == "_" || !self.is_given(expr) && self.occurrences[1][&**name] == 1)
    }

    fn given_or_any(&self, expr: &Expr) -> Option<Expr> {
        let any = || self.is_free(expr).then(|| Expr::Fun(ANY.into(), Vec::new()));
        self.is_given(expr).then(|| expr.clone()).or_else(any)
    }

    fn query(&self, shape: Shape, answer: Vec<Expr>) -> Option<Query> {
        query(shape, answer, self.fixed.iter().copied())
    }

    /// `#count{V : var_type(C,V,T)}` or `#count{Vars : body_literal(C,P,_,Vars)}`.
    fn count(&self, aggregate: &Aggregate, negated: bool) -> Option<Query> {
        let clause =
            self.clause.filter(|it| !is_anonymous(it) && aggregate.function == "#count")?;
        let [element] = &aggregate.elements[..] else { return None };
        let (relations, bounds): (_, Vec<_>) = aggregate.guards.iter().cloned().unzip();
        bounds.iter().all(|it| self.is_given(it)).then_some(())?;
        let count = Count { relations, negated };
        let local = |it: &Expr| matches!(it, Expr::Var(_)) && it != clause && !self.is_given(it);
        let counts = |it: &Expr| local(it) && !is_anonymous(it) && element.terms.contains(it);
        let find = |name| element.condition.iter().find_map(|it| atom(it, name));
        element.terms.iter().all(|it| matches!(it, Expr::Var(_)) || it.is_plain()).then_some(())?;
        let (shape, subject) =
            match (find("var_type"), find("body_literal"), element.condition.len()) {
                (Some([owner, var, kind]), None, length) => {
                    let restated = find("clause_var") == Some(&[clause.clone(), var.clone()]);
                    let fits = owner == clause
                        && counts(var)
                        && self.is_given(kind)
                        && length == 1 + usize::from(restated);
                    fits.then(|| (Shape::TypeCount(count), vec![kind.clone()]))?
                }
                (None, Some([owner, name, arity, vars]), 1)
                    if owner == clause && counts(vars) && self.is_given(name) =>
                {
                    let any = local(arity) && arity != vars;
                    let arity = if any {
                        Expr::Fun(ANY.into(), Vec::new())
                    } else {
                        self.given_or_any(arity)?
                    };
                    (Shape::Uses(count), vec![name.clone(), arity])
                }
                _ => return None,
            };
        self.query(shape, [subject, bounds].concat())
    }

    /// `body_literal(C,P,A,Vars)`.
    fn ban(&self, args: &[Expr]) -> Option<Query> {
        let [clause, name, arity, vars] = args else { return None };
        if self.is_free(vars) {
            let answer = [clause, name, arity].into_iter().map(|it| self.given_or_any(it));
            // A variable that is only compared has no value without the literal.
            return self
                .query(Shape::BannedPredicate, answer.collect::<Option<_>>()?)
                .filter(|_| self.is_self_contained());
        }
        (self.is_free(clause)
            && (self.is_free(name) || self.is_bound_by_atoms(name))
            && is_single(arity)
            && is_single(vars))
        .then_some(())?;
        let tuple = Expr::Var("Tuple'".into());
        let mut query =
            self.query(Shape::BannedLiteral, vec![self.given_or_any(name)?, tuple.clone()])?;
        query.conditions.extend([format!("vars({arity},{tuple})"), format!("{tuple} = {vars}")]);
        Some(query)
    }

    /// `not body_var(_,N)`, or `not var_type(C,_,T)` for each clause.
    fn requirement(&self, missing: &Expr) -> Option<Query> {
        match (missing.args_of("body_var"), missing.args_of("var_type"), self.clause) {
            (Some([clause, var]), _, None) if is_anonymous(clause) && self.is_given(var) => {
                self.query(Shape::UsedVariable, vec![var.clone()])
            }
            (_, Some([owner, var, kind]), Some(clause))
                if owner == clause
                    && !is_anonymous(clause)
                    && is_anonymous(var)
                    && self.is_given(kind) =>
            {
                let count = Count { relations: vec![Relation("=")], negated: false };
                self.query(Shape::TypeCount(count), vec![kind.clone(), Expr::Int(0)])
            }
            _ => None,
        }
    }

    fn is_bound_by_atoms(&self, expr: &Expr) -> bool {
        let mut bound = Vec::new();
        self.fixed
            .iter()
            .filter_map(|it| it.positive_atom())
            .for_each(|it| it.each_variable(&mut |name| bound.push(name)));
        let mut all = true;
        expr.each_variable(&mut |name| all &= bound.contains(&name));
        all
    }

    /// Whether the fixed conditions give values to all that they share with the other literals.
    fn is_self_contained(&self) -> bool {
        let shared = self.occurrences[0]
            .keys()
            .filter(|name| **name != "_" && self.occurrences[1].contains_key(*name));
        shared.into_iter().all(|name| self.is_bound_by_atoms(&Expr::Var((*name).into())))
    }
}
