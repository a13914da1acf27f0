//! Refuses a bias that would take too long to ground, since clingo cannot be stopped at it.
//!
//! This is a rough grounding of our own that counts its work. It takes every `not` and aggregate
//! to hold, so it derives all that clingo can.

use refute_logic::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{Aggregate, Expr, Literal, LiteralKind, Relation, Statement};
use super::{Program, place};
use crate::report::Report;

/// clingo cannot be stopped while it grounds, so a bias that needs more than this is refused.
const MAX_WORK: usize = 30_000_000;
/// Keeping a value costs far more than looking at one, since memory runs out before time does.
const ATOM_COST: usize = 75;
/// A term that keeps growing means a grounding that never ends.
const MAX_TERM_SIZE: usize = 100;
/// A `#const` may be defined by itself.
const MAX_CONSTANT_DEPTH: usize = 10;

struct TooLarge;

type Work<T> = Result<T, TooLarge>;
type Bindings<'a> = Vec<(&'a str, Expr)>;
type Found<'f, 'a> = dyn FnMut(&mut Grounder<'a>, &mut Bindings<'a>) -> Work<()> + 'f;

#[derive(Default)]
struct Table {
    rows: Vec<Vec<Expr>>,
    known: FxHashSet<Vec<Expr>>,
    by_argument: FxHashMap<(usize, Expr), Vec<usize>>,
}

#[derive(Default)]
struct Grounder<'a> {
    tables: FxHashMap<(Name, usize), Table>,
    constants: FxHashMap<&'a str, &'a Expr>,
    constant_depth: usize,
    work: usize,
    grew: bool,
}

impl Program<'_> {
    /// Whether the fixed statements ground within the limit. Given the atoms that the encoding
    /// may make true, it tries the other statements too.
    pub fn grounds_in_time(&self, encoding: Option<Vec<Expr>>, report: &mut Report) -> bool {
        let statements: Vec<&Statement> = match encoding {
            Some(_) => self.statements.iter().collect(),
            None => self.fixed_statements().collect(),
        };
        let mut grounder = Grounder::new(&statements);
        encoding.into_iter().flatten().for_each(|atom| grounder.add(atom));
        let Err(culprit) = grounder.ground(&statements) else { return true };
        let message = format!(
            "Grounding this goes past the limit of {MAX_WORK} steps, or never ends. Narrow its \
             ranges, or tie its variables together."
        );
        report.error(place(culprit.span()), message);
        false
    }

    #[cfg(test)]
    pub fn possible_atoms(&self) -> Vec<Expr> {
        let statements = Vec::from_iter(&self.statements);
        let mut grounder = Grounder::new(&statements);
        assert!(grounder.ground(&statements).is_ok());
        let atoms = |((name, _), table): ((Name, usize), Table)| {
            table.rows.into_iter().map(move |row| Expr::Fun(name.clone(), row))
        };
        grounder.tables.into_iter().flat_map(atoms).collect()
    }
}

fn size(value: &Expr) -> usize {
    1 + value.children().iter().map(size).sum::<usize>()
}

fn is_bound(expr: &Expr, bindings: &Bindings) -> bool {
    let mut bound = true;
    expr.each_variable(&mut |name| bound &= bindings.iter().any(|it| it.0 == name));
    bound
}

impl<'a> Grounder<'a> {
    fn new(statements: &[&'a Statement]) -> Self {
        let constants = statements.iter().filter_map(|it| it.constant.as_ref());
        Self {
            constants: constants.map(|(name, value)| (&**name, value)).collect(),
            ..Self::default()
        }
    }

    /// On failure, the statement that cost the most.
    fn ground<'s>(&mut self, statements: &[&'a Statement<'s>]) -> Result<(), &'a Statement<'s>> {
        let mut costs = vec![0; statements.len()];
        let is_fact = |index: &usize| statements[*index].fact().is_some();
        let (facts, rest): (Vec<_>, Vec<_>) = (0..statements.len()).partition(is_fact);
        let (constraints, rules): (Vec<_>, Vec<_>) =
            rest.iter().partition(|&&at| statements[at].head.is_empty());
        for (group, repeats) in [(facts, false), (rules, true), (constraints, false)] {
            self.grew = true;
            while std::mem::take(&mut self.grew) {
                for &index in &group {
                    let before = self.work;
                    let outcome = self.statement(statements[index]);
                    costs[index] += self.work - before;
                    if outcome.is_err() {
                        let dearest = (0..costs.len()).max_by_key(|&at| costs[at]);
                        return Err(statements[dearest.unwrap_or(index)]);
                    }
                }
                self.grew &= repeats;
            }
        }
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Work<()> {
        self.work = self.work.saturating_add(work.min(MAX_WORK + 1));
        if self.work > MAX_WORK { Err(TooLarge) } else { Ok(()) }
    }

    fn statement(&mut self, statement: &'a Statement) -> Work<()> {
        let body: Vec<_> = statement.body.iter().collect();
        self.join(&body, &mut Vec::new(), &mut |this, bindings| {
            statement.head.iter().try_for_each(|head| this.derive(head, bindings))
        })
    }

    fn derive(&mut self, head: &'a Literal, bindings: &mut Bindings<'a>) -> Work<()> {
        match &head.kind {
            LiteralKind::Atom(atom) => {
                self.values(atom, bindings)?.into_iter().try_for_each(|atom| {
                    self.add(atom);
                    self.spend(ATOM_COST)
                })
            }
            LiteralKind::Compare(left, _, right) => {
                self.compare(left, Relation("="), right, bindings).map(drop)
            }
            LiteralKind::Aggregate(choice) => choice.elements.iter().try_for_each(|element| {
                let condition: Vec<_> = element.condition.iter().collect();
                self.join(&condition, bindings, &mut |this, bindings| {
                    element
                        .terms
                        .iter()
                        .try_for_each(|term| this.values(term, bindings).map(drop))?;
                    element.literal.iter().try_for_each(|literal| this.derive(literal, bindings))
                })
            }),
        }
    }

    fn add(&mut self, atom: Expr) {
        let Expr::Fun(name, args) = atom else { return };
        let table = self.tables.entry((name, args.len())).or_default();
        if table.known.insert(args.clone()) {
            for key in args.iter().cloned().enumerate() {
                table.by_argument.entry(key).or_default().push(table.rows.len());
            }
            table.rows.push(args);
            self.grew = true;
        }
    }

    /// Calls `found` for each way in which the literals may hold.
    fn join(
        &mut self,
        literals: &[&'a Literal],
        bindings: &mut Bindings<'a>,
        found: &mut Found<'_, 'a>,
    ) -> Work<()> {
        self.spend(1 + literals.len())?;
        let Some(next) = (0..literals.len()).min_by_key(|&at| urgency(literals[at], bindings))
        else {
            return found(self, bindings);
        };
        let mut rest = literals.to_vec();
        let literal = rest.remove(next);
        let mut go_on =
            |this: &mut Self, bindings: &mut Bindings<'a>| this.join(&rest, bindings, found);
        match (&literal.kind, literal.negations) {
            (LiteralKind::Atom(atom), 0) => self.lookup(atom, bindings, &mut go_on),
            (LiteralKind::Atom(atom), _) => {
                self.values(atom, bindings)?;
                go_on(self, bindings)
            }
            (LiteralKind::Compare(left, Relation("="), right), 0) => {
                let (pattern, known) =
                    if is_bound(right, bindings) { (left, right) } else { (right, left) };
                let values = self.values(known, bindings)?;
                values
                    .iter()
                    .try_for_each(|value| self.with_match(pattern, value, bindings, &mut go_on))
            }
            (LiteralKind::Compare(left, relation, right), negations) => {
                match self.compare(left, *relation, right, bindings)? {
                    Some(holds) if holds == (negations == 1) => Ok(()),
                    _ => go_on(self, bindings),
                }
            }
            (LiteralKind::Aggregate(aggregate), _) => {
                self.aggregate(aggregate, bindings, &mut go_on)
            }
        }
    }

    fn lookup(
        &mut self,
        atom: &'a Expr,
        bindings: &mut Bindings<'a>,
        go_on: &mut Found<'_, 'a>,
    ) -> Work<()> {
        let Expr::Fun(name, args) = atom else {
            return atom.children().iter().try_for_each(|part| self.lookup(part, bindings, go_on));
        };
        let mut keys = Vec::new();
        for (at, arg) in args.iter().enumerate().filter(|it| is_bound(it.1, bindings)) {
            if let [value] = &self.values(arg, bindings)?[..] {
                keys.push((at, value.clone()));
            }
        }
        let signature = (name.clone(), args.len());
        let Some(table) = self.tables.get(&signature) else { return Ok(()) };
        let buckets = keys.iter().map(|key| table.by_argument.get(key).map_or(&[][..], |it| it));
        let rows = buckets
            .min_by_key(|rows| rows.len())
            .map_or_else(|| (0..table.rows.len()).collect(), <[_]>::to_vec);
        rows.into_iter().try_for_each(|row| {
            let value = Expr::Fun(name.clone(), self.tables[&signature].rows[row].clone());
            self.with_match(atom, &value, bindings, go_on)
        })
    }

    fn aggregate(
        &mut self,
        aggregate: &'a Aggregate,
        bindings: &mut Bindings<'a>,
        go_on: &mut Found<'_, 'a>,
    ) -> Work<()> {
        let (mut count, mut weights) = (0, Vec::new());
        for element in &aggregate.elements {
            let literals: Vec<_> = element.literals().collect();
            self.join(&literals, bindings, &mut |this, bindings| {
                count += 1;
                for (at, term) in element.terms.iter().enumerate() {
                    weights.extend(this.values(term, bindings)?.into_iter().filter(|_| at == 0));
                }
                Ok(())
            })?;
        }
        for (_, bound) in &aggregate.guards {
            self.values(bound, bindings)?;
        }
        let assigned =
            aggregate.guards.iter().find(|it| it.0.0 == "=" && !is_bound(&it.1, bindings));
        let Some((_, pattern)) = assigned else { return go_on(self, bindings) };
        let results = match aggregate.function {
            "#min" | "#max" => weights,
            "#sum" => {
                let numbers = weights
                    .iter()
                    .filter_map(|it| if let Expr::Int(n) = it { Some(*n) } else { None });
                let (low, high) = numbers.fold((0i32, 0i32), |(low, high), n| {
                    (low.saturating_add(n.min(0)), high.saturating_add(n.max(0)))
                });
                self.interval(low, high)?
            }
            _ => self.interval(0, count.max(weights.len() as i32))?,
        };
        results.iter().try_for_each(|value| self.with_match(pattern, value, bindings, go_on))
    }

    /// `None` where we do not follow clingo's order of terms.
    fn compare(
        &mut self,
        left: &'a Expr,
        relation: Relation,
        right: &'a Expr,
        bindings: &Bindings,
    ) -> Work<Option<bool>> {
        let (left, right) = (self.values(left, bindings)?, self.values(right, bindings)?);
        self.spend(left.len().saturating_mul(right.len()))?;
        Ok(match (&left[..], &right[..]) {
            ([Expr::Int(left)], [Expr::Int(right)]) => Some(relation.holds(left.cmp(right))),
            ([left], [right]) if left == right || matches!(relation.0, "=" | "!=") => {
                Some(relation.holds(left.cmp(right)))
            }
            ([], _) | (_, []) => Some(false),
            _ => None,
        })
    }

    fn with_match(
        &mut self,
        pattern: &'a Expr,
        value: &Expr,
        bindings: &mut Bindings<'a>,
        go_on: &mut Found<'_, 'a>,
    ) -> Work<()> {
        let before = bindings.len();
        if self.matches(pattern, value, bindings)? {
            go_on(self, bindings)?;
        }
        bindings.truncate(before);
        Ok(())
    }

    fn matches(
        &mut self,
        pattern: &'a Expr,
        value: &Expr,
        bindings: &mut Bindings<'a>,
    ) -> Work<bool> {
        self.spend(1)?;
        Ok(match (pattern, value) {
            (Expr::Var(name), _) if !is_bound(pattern, bindings) => {
                bindings.extend((&**name != "_").then(|| (&**name, value.clone())));
                true
            }
            (Expr::Fun(name, args), Expr::Fun(other, values)) if !args.is_empty() => {
                let mut same = name == other && args.len() == values.len();
                for (arg, value) in args.iter().zip(values) {
                    same = same && self.matches(arg, value, bindings)?;
                }
                same
            }
            (Expr::Op(..), _) if !is_bound(pattern, bindings) => {
                self.solve(pattern, value, bindings)?
            }
            _ => self.values(pattern, bindings)?.contains(value),
        })
    }

    /// clingo solves a term such as `2*X+1` for X. Its values at 0 and 1 give the line.
    fn solve(
        &mut self,
        pattern: &'a Expr,
        value: &Expr,
        bindings: &mut Bindings<'a>,
    ) -> Work<bool> {
        let known = bindings.len();
        let mut at = |number: i32, bindings: &mut Bindings<'a>| {
            bindings.truncate(known);
            pattern.each_variable(&mut |name| bindings.push((name, Expr::Int(number))));
            self.values(pattern, bindings)
        };
        let (at_zero, at_one) = (at(0, bindings)?, at(1, bindings)?);
        let (&[Expr::Int(start)], &[Expr::Int(next)], &Expr::Int(wanted)) =
            (&at_zero[..], &at_one[..], value)
        else {
            return Ok(false);
        };
        let solution =
            wanted.wrapping_sub(start).checked_div(next.wrapping_sub(start)).unwrap_or(0);
        Ok(at(solution, bindings)?.contains(value))
    }

    fn interval(&mut self, low: i32, high: i32) -> Work<Vec<Expr>> {
        let length = (i64::from(high) - i64::from(low)).clamp(0, MAX_WORK as i64);
        self.spend(length as usize * ATOM_COST)?;
        Ok((low..=high).map(Expr::Int).collect())
    }

    /// All that a term stands for. An unbound variable stands for itself.
    fn values(&mut self, expr: &'a Expr, bindings: &Bindings) -> Work<Vec<Expr>> {
        self.spend(1)?;
        let (operator, args) = match expr {
            Expr::Var(name) => {
                let bound = bindings.iter().find(|it| it.0 == &**name);
                return Ok(vec![bound.map_or(expr, |it| &it.1).clone()]);
            }
            Expr::Fun(name, args)
                if args.is_empty()
                    && let Some(value) = self.constants.get(&**name) =>
            {
                let value = *value;
                self.constant_depth += 1;
                let values = if self.constant_depth > MAX_CONSTANT_DEPTH {
                    Err(TooLarge)
                } else {
                    self.values(value, bindings)
                };
                self.constant_depth -= 1;
                return values;
            }
            Expr::Op(";", parts) => {
                let parts: Work<Vec<_>> =
                    parts.iter().map(|it| self.values(it, bindings)).collect();
                return Ok(parts?.concat());
            }
            Expr::Op(operator, args) => (Some(*operator), args),
            Expr::Fun(_, args) => (None, args),
            _ => return Ok(vec![expr.clone()]),
        };
        let mut combinations = vec![Vec::new()];
        for arg in args {
            let values = self.values(arg, bindings)?;
            self.spend(combinations.len().saturating_mul(values.len()))?;
            let extend = |start: &Vec<Expr>| {
                values
                    .iter()
                    .map(|it| [&start[..], std::slice::from_ref(it)].concat())
                    .collect::<Vec<_>>()
            };
            combinations = combinations.iter().flat_map(extend).collect();
        }
        let mut values = Vec::new();
        for args in combinations {
            match (expr, operator, &args[..]) {
                (Expr::Fun(name, _), ..) => {
                    let size = args.iter().map(size).sum();
                    self.spend(if size > MAX_TERM_SIZE { usize::MAX } else { size })?;
                    values.push(Expr::Fun(name.clone(), args));
                }
                (_, Some(".."), &[Expr::Int(low), Expr::Int(high)]) => {
                    values.extend(self.interval(low, high)?)
                }
                (_, Some("-"), [atom @ Expr::Fun(..)]) => values.push(atom.clone()),
                (_, Some(operator), _) => values.extend(arithmetic(operator, &args).map(Expr::Int)),
                _ => {}
            }
        }
        Ok(values)
    }
}

/// Lower goes first: tests, then the best-bound atom, then whatever had to wait for variables.
fn urgency(literal: &Literal, bindings: &Bindings) -> (u8, usize) {
    let bound = |expr| is_bound(expr, bindings);
    let waits = |expr| has_open_arithmetic(expr, bindings);
    match &literal.kind {
        LiteralKind::Compare(left, _, right) if bound(left) && bound(right) => (0, 0),
        LiteralKind::Compare(left, _, right) if waits(left) || waits(right) => (4, 0),
        LiteralKind::Atom(atom) if literal.negations == 0 && atom.children().iter().any(waits) => {
            (3, 1)
        }
        LiteralKind::Atom(atom) if literal.negations == 0 => {
            (2, atom.children().iter().filter(|arg| !bound(arg)).count())
        }
        LiteralKind::Compare(left, Relation("="), right) if bound(left) || bound(right) => (1, 0),
        LiteralKind::Aggregate(_) => (3, 0),
        _ => (4, 0),
    }
}

fn has_open_arithmetic(expr: &Expr, bindings: &Bindings) -> bool {
    match expr {
        Expr::Op(..) => !is_bound(expr, bindings),
        _ => expr.children().iter().any(|it| has_open_arithmetic(it, bindings)),
    }
}

fn arithmetic(operator: &str, args: &[Expr]) -> Option<i32> {
    Some(match (operator, args) {
        ("-", [Expr::Int(x)]) => x.wrapping_neg(),
        ("~", [Expr::Int(x)]) => !x,
        ("|", [Expr::Int(x)]) => x.wrapping_abs(),
        (_, &[Expr::Int(x), Expr::Int(y)]) => match operator {
            "+" => x.wrapping_add(y),
            "-" => x.wrapping_sub(y),
            "*" => x.wrapping_mul(y),
            "/" => x.checked_div(y)?,
            "\\" => x.checked_rem(y)?,
            "**" => u32::try_from(y).map_or(0, |y| x.wrapping_pow(y)),
            "&" => x & y,
            "?" => x | y,
            _ => x ^ y,
        },
        _ => return None,
    })
}
