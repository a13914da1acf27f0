//! Reads `numerical_pred/2` and `bounds/3`, and defines the numerical predicates for the BK.

use refute_logic::{Indicator, Name, Term, read_clauses};

use super::declarations::{Declaration, Declarations};
use super::predicates::{Table, name_and_arity};
use crate::asp::syntax::Expr;
use crate::background::Knowledge;
use crate::report::{Place, Report};
use crate::{Direction, Examples, Numerical, Operation, Predicate, Role};

/// A value that is no number fails the test, so that one odd fact does not make a rule throw.
const OPERATIONS: [(&str, usize, Operation, &str); 4] = [
    ("geq", 2, Operation::AtLeast, "geq(A,B):- number(A), A >= B."),
    ("leq", 2, Operation::AtMost, "leq(A,B):- number(A), A =< B."),
    ("add", 3, Operation::Add, "add(A,B,C):- number(A), number(B), C is A+B."),
    ("mult", 3, Operation::Multiply, "mult(A,B,C):- number(A), C is A*B."),
];

impl Table {
    pub fn add_numerical(
        &mut self,
        declarations: &Declarations,
        knowledge: &mut Knowledge,
        report: &mut Report,
    ) {
        for declaration in declarations.named("numerical_pred", 2) {
            let Some((name, arity)) = name_and_arity(declaration, report) else { continue };
            let Some(&(.., operation, definition)) =
                OPERATIONS.iter().find(|it| it.0 == &*name && it.1 == arity)
            else {
                let message = format!(
                    "`{name}/{arity}` is not a numerical predicate. Those are `geq/2`, `leq/2`, \
                     `add/3` and `mult/3`."
                );
                report.error(declaration.place, message);
                continue;
            };
            let declared =
                self.predicates.iter().position(|it| it.name == name && it.arity == arity);
            if declared.is_some_and(|at| self.predicates[at].role != Role::Background) {
                let message =
                    format!("`{name}/{arity}` is a `head_pred`. Give the target another name.");
                report.error(declaration.place, message);
                continue;
            }
            let is_standard = !knowledge.defines(&Indicator::new(&name, arity));
            let mut goals = knowledge.background.clauses.loose().iter().flat_map(|it| &it.body);
            let serves_the_bk = goals.any(|goal| mentions(goal, &name));
            if is_standard {
                for clause in read_clauses(definition).expect("the definitions are valid") {
                    knowledge.add_support(clause, declaration.place, report);
                }
            }
            let at = declared.unwrap_or_else(|| {
                let (text, place) = (name.to_string(), declaration.place);
                self.push(name, text, arity, Role::Background, place, report);
                self.predicates.len() - 1
            });
            let on_variables = declared.is_some() || operation == Operation::Add;
            let bounds = (f64::NEG_INFINITY, f64::INFINITY);
            self.predicates[at].numerical =
                Some(Numerical { operation, bounds, is_standard, serves_the_bk, on_variables });
            self.places[at] = declaration.place;
        }
    }

    pub fn has_numerical(&self) -> bool {
        self.predicates.iter().any(|it| it.numerical.is_some())
    }

    /// What a numerical predicate computes from must be bound, whatever its `direction` says.
    pub fn direct_numerical(&mut self) {
        for predicate in self.predicates.iter_mut().filter(|it| it.numerical.is_some()) {
            let arity = predicate.arity;
            predicate.directions.get_or_insert(vec![Direction::Out; arity])[..2]
                .fill(Direction::In);
        }
    }

    pub fn add_bounds(&mut self, declarations: &Declarations, report: &mut Report) {
        let mut seen: Vec<&Declaration> = Vec::new();
        for declaration in declarations.named("bounds", 3) {
            let [name, position, range] = declaration.args() else { continue };
            let earlier = seen.iter().find(|it| it.args()[..2] == declaration.args()[..2]);
            let mut namesakes =
                self.predicates.iter_mut().filter(|it| Some(&it.name) == name.as_name());
            let (atom, place) = (&declaration.atom, declaration.place);
            // NumSynth passes over bounds on anything but a number that it learns.
            match (namesakes.find_map(|it| it.numerical.as_mut()), earlier) {
                (None, _) => report.warn(
                    place,
                    format!("`{name}` is no `numerical_pred`, so it has no number to bound."),
                ),
                _ if *position != Expr::Int(1) => report.warn(
                    place,
                    format!(
                        "This has no effect: the number that is learned for `{name}` is argument 1, \
                         counting from 0, and not {position}."
                    ),
                ),
                (_, Some(earlier)) => report
                    .error(place, format!("`{atom}` contradicts `{}`. Keep one.", earlier.atom)),
                (Some(numerical), None) => match ends(range) {
                    Ok(ends) => numerical.bounds = ends,
                    Err(complaint) => report.error(place, complaint),
                },
            }
            seen.push(declaration);
        }
    }
}

fn ends(range: &Expr) -> Result<(f64, f64), String> {
    let number = |end: &Expr| match end {
        Expr::Int(value) => Some(f64::from(*value)),
        Expr::Str(text) => text.trim().parse().ok().filter(|it: &f64| it.is_finite()),
        _ => None,
    };
    let ends = range.args_of("").and_then(|it| <&[Expr; 2]>::try_from(it).ok());
    let (least, most) = ends.and_then(|[from, to]| number(from).zip(number(to))).ok_or_else(|| {
        format!("`{range}` is not a range. Write the least and the greatest number, as in `(0,100)`.")
    })?;
    if least > most {
        return Err(format!("These bounds are the wrong way round. Write `({most},{least})`."));
    }
    Ok((least, most))
}

fn mentions(term: &Term, name: &Name) -> bool {
    term.as_goal().is_some_and(|it| it.0 == name) || term.children().any(|it| mentions(it, name))
}

/// Reports each numerical predicate whose type has values, in the facts or the examples, that are
/// not numbers.
pub(crate) fn check_values(
    predicates: &[Predicate],
    places: &[Place],
    knowledge: &Knowledge,
    examples: &Examples,
    report: &mut Report,
) {
    for (numerical, &place) in predicates.iter().zip(places).filter(|it| it.0.numerical.is_some()) {
        let (name, of_type) = (&numerical.name, numerical.types.as_ref().map(|types| &types[0]));
        let mut seen = Seen::default();
        for predicate in predicates.iter().filter(|it| it.numerical.is_none()) {
            seen.visit(predicate, of_type, knowledge, examples);
        }
        let Some((value, atom)) = seen.other else { continue };
        match of_type {
            Some(of_type) if seen.has_number || seen.may_compute => report.warn(
                place,
                format!(
                    "`{name}` takes numbers, but `{value}` in `{atom}` has its type `{of_type}` and is not one. `{name}` fails on it."
                ),
            ),
            Some(of_type) => report.error(
                place,
                format!(
                    "`{name}` takes numbers, but no value of its type `{of_type}` is one: `{atom}` has `{value}`. \
                     Write them as numbers with no quotes, or use `magic_value_type({of_type}).`"
                ),
            ),
            None if seen.has_number || seen.may_compute => {}
            None => report.error(
                place,
                format!(
                    "`{name}` takes numbers, but no fact or example has one: `{atom}` has `{value}`. \
                     Write them as numbers with no quotes, or use `magic_value_all.`"
                ),
            ),
        }
    }
}

/// What stands in the places that could feed a numerical predicate.
#[derive(Default)]
struct Seen<'a> {
    has_number: bool,
    /// A rule, or a predicate with no type, may give it other values.
    may_compute: bool,
    /// The last value of the first atom that has one which is no number.
    other: Option<(&'a Term, Term)>,
}

impl<'a> Seen<'a> {
    fn visit(
        &mut self,
        predicate: &Predicate,
        of_type: Option<&Name>,
        knowledge: &'a Knowledge,
        examples: &'a Examples,
    ) {
        let has_type = |at: usize| Some(&predicate.types.as_ref()?[at] == of_type?);
        let positions =
            Vec::from_iter((0..predicate.arity).filter(|&at| has_type(at) != Some(false)));
        let indicator = predicate.indicator();
        if positions.is_empty() {
            return;
        }
        let is_own = predicate.role == Role::Target || knowledge.defines(&indicator);
        if !is_own || indicator.arity != predicate.arity {
            self.may_compute = true;
            return;
        }
        let all = examples.positive.iter().chain(&examples.negative).map(|it| &it.atom);
        let own = all
            .filter(|it| it.args_of(&indicator.name).is_some_and(|it| it.len() == indicator.arity));
        let mut look = |argument: &dyn Fn(usize) -> &'a Term| {
            for &at in positions.iter().rev() {
                match argument(at) {
                    Term::Int(_) | Term::Big(_) | Term::Float(_) => self.has_number = true,
                    Term::Var(_) => self.may_compute = true,
                    _ if self.other.is_some() || of_type.is_some() && has_type(at).is_none() => {}
                    value => {
                        let arguments = (0..indicator.arity).map(|it| argument(it).clone());
                        self.other =
                            Some((value, Term::apply(indicator.name.clone(), arguments.collect())));
                    }
                }
            }
        };
        for atom in knowledge.clauses_of(&indicator).map(|it| &it.0.head).chain(own) {
            let args = atom.as_goal().map_or(&[][..], |it| it.1);
            look(&|at| &args[at]);
        }
        let clauses = &knowledge.background.clauses;
        for packed in clauses.packed().iter().filter(|it| it.predicate == indicator) {
            for row in packed.arguments.chunks(indicator.arity) {
                look(&|at| &clauses.constants()[row[at] as usize]);
            }
        }
    }
}
