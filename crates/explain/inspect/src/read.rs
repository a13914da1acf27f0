//! Reads programs back from text: the run's own, and those that people type.

use refute_events::Rule;
use refute_logic::{Indicator, Name, Reader, Sentence, Term, read_clauses, read_term};
use refute_space::{Clause, FIRST_UNKNOWN, Language, Literal, PredicateId, Sort, Value};
use rustc_hash::FxHashMap;

use crate::objection;

const MAX_VARS: u32 = 16;
const MAX_BODY: usize = 31;
/// No program has more.
const MAX_UNKNOWNS: usize = 15 * 31;

/// A clause, and the names of its variables.
pub struct Written {
    pub clause: refute_logic::Clause,
    pub variables: Vec<Name>,
}

/// A literal by itself. Its unknowns are numbered as if it came first in its clause.
#[derive(Clone)]
struct Lone {
    literal: Literal,
    /// One for each of them, if it is a constant.
    values: Vec<Option<Term>>,
}

/// Reads the clauses of events, whose variables are A, B, ... and whose names are the language's.
#[derive(Default)]
pub struct EventReader {
    literals: FxHashMap<String, Option<Lone>>,
}

impl EventReader {
    /// A pattern has no head, and gets its first literal as one.
    pub fn program(&mut self, language: &Language, rules: &[Rule]) -> Option<Vec<Clause>> {
        let clause = |rule: &Rule| {
            let texts = [&rule.head].into_iter().filter(|head| !head.is_empty()).chain(&rule.body);
            let literals = texts.map(|text| self.literal(language, text)).collect::<Option<_>>()?;
            let mut clause = assembled(language, literals).ok()?;
            if rule.head.is_empty() {
                clause.body.insert(0, clause.head);
            }
            Some(clause)
        };
        rules.iter().map(clause).collect()
    }

    fn literal(&mut self, language: &Language, text: &str) -> Option<Lone> {
        if let Some(known) = self.literals.get(text) {
            return known.clone();
        }
        let literal = read_term(text).ok().and_then(|Sentence { term, variables, .. }| {
            let mut number = |var: u32, _| {
                let name = &variables[var as usize];
                unknown_number(name).is_none().then(|| variable_number(name).into())
            };
            Names::default().literal(language, &term, &mut number).ok()
        });
        self.literals.entry(text.to_string()).or_insert(literal).clone()
    }
}

/// The head comes first.
fn assembled(language: &Language, literals: Vec<Lone>) -> Result<Clause, String> {
    let (mut values, mut all) = (Vec::new(), Vec::new());
    for Lone { literal, values: own } in literals {
        let (unknowns, earlier) = (literal.unknowns(), values.len() as u8);
        values.extend(own);
        if values.len() + language.bias.max_vars > MAX_VARS as usize {
            return Err("A clause has more constants than the bias allows.".into());
        }
        all.push(literal.renamed(|var| if unknowns >> var & 1 == 1 { var - earlier } else { var }));
    }
    let (&head, body) = all.split_first().ok_or("A clause has no literal.")?;
    // With some values missing, it is the template that is meant.
    let values: Option<Vec<Value>> = values.into_iter().map(|it| it.map(Value::new)).collect();
    Ok(Clause {
        head,
        body: body.into(),
        values: values.filter(|it| !it.is_empty()).map(Into::into),
    })
}

/// The goal under a negation, if there is one, and whether there is.
pub fn affirmed(goal: &Term) -> (&Term, bool) {
    match goal.args_of("\\+").or_else(|| goal.args_of("not")) {
        Some([inner]) if inner.as_goal().is_some() => (inner, true),
        _ => (goal, false),
    }
}

/// From 0, for `X1`, `X2` and so on.
pub fn unknown_number(name: &str) -> Option<usize> {
    let number: usize = name.strip_prefix('X')?.parse().ok()?;
    number.checked_sub(1).filter(|&it| it < MAX_UNKNOWNS)
}

pub fn variable_number(name: &str) -> u8 {
    name.bytes().next().map_or(0, |letter| letter.wrapping_sub(b'A') % MAX_VARS as u8)
}

pub fn written(text: &str) -> Result<Vec<Written>, String> {
    let clauses = read_clauses(text).map_err(|error| error.to_string())?;
    let names = Reader::new(text).flatten().map(|sentence| sentence.variables);
    Ok(clauses
        .into_iter()
        .zip(names)
        .map(|(clause, variables)| Written { clause, variables })
        .collect())
}

/// Prolog clauses, with or without the last full stop.
pub fn clauses(text: &str) -> Result<Vec<Written>, String> {
    match written(text).or_else(|error| written(&format!("{text}\n.")).or(Err(error)))? {
        clauses if clauses.is_empty() => Err("Type a program, such as a rule from a step.".into()),
        clauses => Ok(clauses),
    }
}

/// The same without their variables' names, if they can be read.
pub fn read_typed(text: &str) -> Option<Vec<refute_logic::Clause>> {
    Some(clauses(text).ok()?.into_iter().map(|it| it.clause).collect())
}

/// A typed program in the language's terms, or why no program of the bias can look like it.
pub fn typed(language: &Language, source: &[Written]) -> Result<(Vec<Clause>, Names), String> {
    let mut names = Names::default();
    let mut goals = source.iter().flat_map(|it| &it.clause.body);
    goals.try_for_each(|goal| names.note_arguments(language, affirmed(goal).0))?;
    source.iter().for_each(|it| names.note_invented(language, &it.clause.head));
    let program = source.iter().map(|it| names.clause(language, it)).collect::<Result<_, _>>()?;
    Ok((program, names))
}

fn is_declared(language: &Language, indicator: &Indicator) -> bool {
    language.predicates.iter().any(|it| {
        matches!(it.sort, Sort::Target | Sort::Background)
            && (&it.name, it.arity) == (&indicator.name, indicator.arity)
    })
}

/// The language's auxiliary predicates, by the names that a typed program gives them.
#[derive(Default)]
pub struct Names(Vec<(Indicator, PredicateId)>);

impl Names {
    fn get(&self, indicator: &Indicator) -> Option<PredicateId> {
        self.0.iter().find(|it| it.0 == *indicator).map(|it| it.1)
    }

    /// As the program has it.
    pub fn of(&self, language: &Language, id: PredicateId) -> String {
        let own = self.0.iter().find(|it| it.1 == id).map(|it| &it.0.name);
        format!("{}/{}", own.unwrap_or(&language.get(id).name), language.get(id).arity)
    }

    /// Gives the predicates that a goal passes to the first instance that is free for them.
    fn note_arguments(&mut self, language: &Language, goal: &Term) -> Result<(), String> {
        let Some((name, args)) = goal.as_goal() else { return Ok(()) };
        let instances = language.predicates.iter().filter(|it| {
            it.sort == Sort::HigherOrder
                && it.name == *name
                && it.arguments.len() + it.arity == args.len()
        });
        let passed = |&(&id, arg): &(&PredicateId, &Term)| {
            Some((Indicator { name: arg.as_goal()?.0.clone(), arity: language.get(id).arity }, id))
        };
        let count = instances.clone().count();
        if count == 0 {
            return Ok(());
        }
        let options = instances
            .filter_map(|it| it.arguments.iter().zip(args).map(|it| passed(&it)).collect());
        let mut options: Vec<Vec<(Indicator, PredicateId)>> = options.collect();
        options.sort_by_key(|option| option.iter().any(|it| it.0.name != language.get(it.1).name));
        let agrees = |new: &(Indicator, PredicateId)| {
            self.0.iter().all(|it| (it.0 == new.0) == (it.1 == new.1))
        };
        let Some(first) = options.first() else {
            return Err(format!(
                "{name} is higher-order, so it must be passed the name of a predicate."
            ));
        };
        if let Some((passed, id)) = first.iter().find(|it| is_declared(language, &it.0)) {
            return Err(objection::passed_directly(name, passed, &language.get(*id).name));
        }
        let free = options.into_iter().find(|option| option.iter().all(agrees)).ok_or_else(|| {
            format!("It passes more different predicates to {name} than the bias has instances of it, which is {count}.")
        })?;
        self.0.extend(free);
        Ok(())
    }

    fn note_invented(&mut self, language: &Language, head: &Term) {
        let Some(indicator) = head.indicator() else { return };
        let is = |id: &PredicateId, sort| {
            language.get(*id).sort == sort && language.get(*id).arity == indicator.arity
        };
        if is_declared(language, &indicator) || self.get(&indicator).is_some() {
            return;
        }
        let used = self.0.iter().filter(|it| language.get(it.1).sort != Sort::Argument).count();
        let next = language.ids().find(|id| is(id, Sort::Invented(used + 1)));
        self.0.extend(next.map(|id| (indicator, id)));
    }

    fn clause(
        &self,
        language: &Language,
        Written { clause, variables }: &Written,
    ) -> Result<Clause, String> {
        if clause.body.len() > MAX_BODY {
            return Err(format!("A body is longer than max_body({}).", language.max_body));
        }
        // A clause is a set of literals.
        let mut goals = vec![&clause.head];
        for goal in &clause.body {
            goals.extend((!goals[1..].contains(&goal)).then_some(goal));
        }
        let mut seen = Vec::new();
        let mut number = |var: u32, may_be_unknown: bool| {
            let uses = goals
                .iter()
                .flat_map(|it| affirmed(it).0.children())
                .filter(|it| **it == Term::Var(var));
            if may_be_unknown
                && uses.count() == 1
                && unknown_number(&variables[var as usize]).is_some()
            {
                return None;
            }
            seen.extend((!seen.contains(&var)).then_some(var));
            seen.iter().position(|&it| it == var)
        };
        let literals = goals.iter().map(|goal| self.literal(language, goal, &mut number));
        let read = assembled(language, literals.collect::<Result<_, _>>()?)?;
        let is_defined = matches!(
            language.of(read.head).sort,
            Sort::Target | Sort::Argument | Sort::Invented(_)
        );
        if !is_defined || read.head.is_negated() {
            return Err(format!("{} is not a head_pred.", clause.head.indicator().ok_or("")?));
        }
        Ok(read)
    }

    /// `number` numbers a variable, given whether an unknown may stand there, unless it is one.
    fn literal(
        &self,
        language: &Language,
        goal: &Term,
        number: &mut dyn FnMut(u32, bool) -> Option<usize>,
    ) -> Result<Lone, String> {
        let (goal, negated) = affirmed(goal);
        let (name, args) = goal.as_goal().ok_or_else(|| format!("{goal} is not a literal."))?;
        let indicator = Indicator { name: name.clone(), arity: args.len() };
        let passes = |(&id, arg): (&PredicateId, &Term)| {
            let Term::Atom(name) = arg else { return false };
            let argument = language.get(id);
            let named = self.get(&Indicator { name: name.clone(), arity: argument.arity });
            named.map_or(argument.name == *name, |named| named == id)
        };
        let id = self.get(&indicator).or_else(|| {
            language.ids().find(|&id| {
                let it = language.get(id);
                it.name == *name
                    && it.arguments.len() + it.arity == args.len()
                    && it.arguments.iter().zip(args).all(passes)
            })
        });
        let id = id.ok_or_else(|| format!("No head_pred or body_pred declares {indicator}."))?;
        let (predicate, max_vars) = (language.get(id), language.bias.max_vars);
        let (mut vars, mut values, mut constants) = (Vec::new(), Vec::new(), 0);
        for (at, arg) in args[predicate.arguments.len()..].iter().enumerate() {
            let may_be_unknown = predicate.constants >> at & 1 == 1;
            let var = match arg {
                Term::Var(var) => number(*var, may_be_unknown),
                _ if !arg.is_ground() => {
                    return Err(format!(
                        "An argument is a variable or a constant, and in {name} one is neither."
                    ));
                }
                _ if may_be_unknown => None,
                _ => return Err(objection::no_constant(predicate, at, arg)),
            };
            if var.is_some_and(|var| var >= max_vars) {
                return Err(format!("It has more variables than max_vars({max_vars})."));
            }
            vars.push(var.map_or(FIRST_UNKNOWN - values.len() as u8, |var| var as u8));
            constants |= u32::from(var.is_none()) << at;
            values.extend(var.is_none().then(|| arg.is_ground().then(|| arg.clone())));
        }
        let literal = Literal::new(id, vars);
        let marked = if negated || constants != 0 {
            literal.marked(negated, constants)
        } else {
            Some(literal)
        };
        Ok(Lone {
            literal: marked.ok_or_else(|| format!("{indicator} is too wide to be negated."))?,
            values,
        })
    }
}
