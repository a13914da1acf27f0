//! Reads programs back from text: the run's own, and those that people type.

use refute_events::Rule;
use refute_logic::{Indicator, Term, read_clauses, read_term};
use refute_space::{Clause, Language, Literal, PredicateId, Sort};
use rustc_hash::FxHashMap;

const MAX_VARS: u32 = 16;
const MAX_BODY: usize = 31;

/// Reads the clauses of events, whose variables are A, B, ... and whose names are the language's.
#[derive(Default)]
pub struct EventReader {
    literals: FxHashMap<String, Option<Literal>>,
}

impl EventReader {
    /// A pattern has no head, and gets its first literal as one.
    pub fn program(&mut self, language: &Language, rules: &[Rule]) -> Option<Vec<Clause>> {
        let clause = |rule: &Rule| {
            let head = Some(&rule.head).filter(|head| !head.is_empty()).or(rule.body.first())?;
            let head = self.literal(language, head)?;
            let body = rule.body.iter().map(|text| self.literal(language, text));
            Some(Clause { head, body: body.collect::<Option<_>>()? })
        };
        rules.iter().map(clause).collect()
    }

    fn literal(&mut self, language: &Language, text: &str) -> Option<Literal> {
        if let Some(&known) = self.literals.get(text) {
            return known;
        }
        let literal = read_term(text).ok().and_then(|sentence| {
            let literal = Names::default().literal(language, &sentence.term).ok()?;
            Some(literal.renamed(|var| variable_number(&sentence.variables[usize::from(var)])))
        });
        *self.literals.entry(text.to_string()).or_insert(literal)
    }
}

pub fn variable_number(name: &str) -> u8 {
    name.bytes().next().map_or(0, |letter| letter.wrapping_sub(b'A') % MAX_VARS as u8)
}

/// Prolog clauses, with or without the last full stop.
pub fn clauses(text: &str) -> Result<Vec<refute_logic::Clause>, String> {
    let clauses =
        read_clauses(text).or_else(|error| read_clauses(&format!("{text}\n.")).or(Err(error)));
    match clauses.map_err(|error| error.to_string())? {
        clauses if clauses.is_empty() => Err("Type a program, such as a rule from a step.".into()),
        clauses => Ok(clauses),
    }
}

/// A typed program in the language's terms, or why no program of the bias can look like it.
pub fn typed(language: &Language, source: &[refute_logic::Clause]) -> Result<Vec<Clause>, String> {
    let mut names = Names::default();
    let goals = source.iter().flat_map(|clause| &clause.body);
    goals.for_each(|goal| names.note_arguments(language, goal));
    source.iter().for_each(|clause| names.note_invented(language, &clause.head));
    let convert = |clause: &refute_logic::Clause| {
        let head = names.literal(language, &clause.head)?;
        if !matches!(language.of(head).sort, Sort::Target | Sort::Argument | Sort::Invented(_)) {
            return Err(format!("{} is not a head_pred.", clause.head.indicator().ok_or("")?));
        }
        if clause.body.len() > MAX_BODY {
            return Err(format!("A body is longer than max_body({}).", language.max_body));
        }
        let mut body = clause
            .body
            .iter()
            .map(|goal| names.literal(language, goal))
            .collect::<Result<Vec<_>, _>>()?;
        // A clause is a set of literals.
        body.sort_unstable();
        body.dedup();
        Ok(Clause { head, body: body.into() })
    };
    source.iter().map(convert).collect()
}

/// The language's auxiliary predicates, by the names that a typed program gives them.
#[derive(Default)]
struct Names(Vec<(Indicator, PredicateId)>);

impl Names {
    fn get(&self, indicator: &Indicator) -> Option<PredicateId> {
        self.0.iter().find(|it| it.0 == *indicator).map(|it| it.1)
    }

    /// Gives the predicates that a goal passes to the first instance that is free for them.
    fn note_arguments(&mut self, language: &Language, goal: &Term) {
        let Some((name, args)) = goal.as_goal() else { return };
        let instances = language.predicates.iter().filter(|it| {
            it.sort == Sort::HigherOrder
                && it.name == *name
                && it.arguments.len() + it.arity == args.len()
        });
        let passed = |&(&id, arg): &(&PredicateId, &Term)| {
            Some((Indicator { name: arg.as_goal()?.0.clone(), arity: language.get(id).arity }, id))
        };
        let options = instances
            .filter_map(|it| it.arguments.iter().zip(args).map(|it| passed(&it)).collect());
        let mut options: Vec<Vec<(Indicator, PredicateId)>> = options.collect();
        options.sort_by_key(|option| option.iter().any(|it| it.0.name != language.get(it.1).name));
        let agrees = |new: &(Indicator, PredicateId)| {
            self.0.iter().all(|it| (it.0 == new.0) == (it.1 == new.1))
        };
        let free = options.into_iter().find(|option| option.iter().all(agrees));
        self.0.extend(free.into_iter().flatten());
    }

    fn note_invented(&mut self, language: &Language, head: &Term) {
        let Some(indicator) = head.indicator() else { return };
        let is = |id: &PredicateId, sort| {
            language.get(*id).sort == sort && language.get(*id).arity == indicator.arity
        };
        let declared = language.ids().any(|id| {
            (is(&id, Sort::Target) || is(&id, Sort::Background))
                && language.get(id).name == indicator.name
        });
        if declared || self.get(&indicator).is_some() {
            return;
        }
        let used = self.0.iter().filter(|it| language.get(it.1).sort != Sort::Argument).count();
        let next = language.ids().find(|id| is(id, Sort::Invented(used + 1)));
        self.0.extend(next.map(|id| (indicator, id)));
    }

    fn literal(&self, language: &Language, goal: &Term) -> Result<Literal, String> {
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
        let mut vars = Vec::new();
        for arg in &args[language.get(id).arguments.len()..] {
            match arg {
                Term::Var(var) if *var >= MAX_VARS => {
                    return Err(format!(
                        "It has more variables than max_vars({}).",
                        language.bias.max_vars
                    ));
                }
                Term::Var(var) if !vars.contains(&(*var as u8)) => vars.push(*var as u8),
                Term::Var(_) => {
                    return Err(format!(
                        "{goal} repeats a variable, which no literal of a hypothesis does."
                    ));
                }
                _ => {
                    return Err(format!(
                        "The arguments of a hypothesis are variables, and {arg} is not one. To use a \
                         constant, give it a body_pred of its own."
                    ));
                }
            }
        }
        Ok(Literal::new(id, vars))
    }
}
