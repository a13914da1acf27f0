//! Instances of higher-order definitions, from Hopper's `higher_order_predicate/4` in the BK or
//! from `body_pred(Name,Arity,ho)` in the bias.

use refute_logic::{Indicator, Name, Term, dialect};
use rustc_hash::FxHashSet;

use super::declarations::{Declaration, Declarations};
use super::predicates::{MAX_ARITY, Table, name_and_arity};
use super::signatures::{canonical, items};
use crate::Role;
use crate::asp::syntax::Expr;
use crate::asp::token::asp_name;
use crate::background::Knowledge;
use crate::report::{Place, Report};

const INSTANCE_LETTERS: &str = "abcdefgh";
const ARGUMENT_LETTERS: &str = "pqrstuvw";

struct Definition {
    name: Name,
    /// The arity of each predicate argument.
    arguments: Vec<usize>,
    other_arguments: usize,
    instances: usize,
    /// Whether the first instance is plain `name` in the bias, rather than `name_a`.
    bare_first: bool,
}

impl Table {
    pub fn add_higher_order(
        &mut self,
        declarations: &Declarations,
        knowledge: &Knowledge,
        report: &mut Report,
    ) {
        let hopper = knowledge.clauses_of(&Indicator::new("higher_order_predicate", 4));
        let mut found: Vec<_> =
            hopper.map(|(clause, place)| (from_hopper(&clause.head), place)).collect();
        for declaration in declarations.named("body_pred", 3) {
            if let Some((name, arity)) = name_and_arity(declaration, report) {
                let predicate = Indicator { name, arity };
                found.push((
                    from_bias(predicate, declaration, declarations, knowledge),
                    declaration.place,
                ));
            }
        }
        if found.is_empty() {
            return;
        }
        let named = knowledge
            .definitions
            .keys()
            .chain(&knowledge.background.dynamic)
            .map(|it| it.name.clone());
        let taken: FxHashSet<_> =
            named.chain(self.predicates.iter().map(|it| it.name.clone())).collect();
        let mut names =
            (1..).map(|number| Name::from(format!("p{number}"))).filter(|it| !taken.contains(it));
        let mut seen = FxHashSet::default();
        for (definition, place) in found {
            match definition.and_then(|it| it.checked(knowledge)) {
                Ok(it)
                    if !seen.insert((it.name.clone(), it.arguments.len(), it.other_arguments)) =>
                {
                    report.warn(
                        place,
                        format!(
                            "`{}` is declared higher-order already, so this is ignored.",
                            it.name
                        ),
                    );
                }
                Ok(definition) => self.add_instances(&definition, &mut names, place, report),
                Err(message) => report.error(place, message),
            }
        }
    }

    fn add_instances(
        &mut self,
        definition: &Definition,
        names: &mut impl Iterator<Item = Name>,
        place: Place,
        report: &mut Report,
    ) {
        let Definition { name, arguments, other_arguments, instances, bare_first } = definition;
        for letter in INSTANCE_LETTERS.chars().take(*instances) {
            let suffix =
                if *bare_first && letter == 'a' { String::new() } else { format!("_{letter}") };
            let own = asp_name(&format!("{name}{suffix}"));
            let first = self.predicates.len() + 1;
            let role = Role::HigherOrder { arguments: (first..first + arguments.len()).collect() };
            self.push(name.clone(), own, *other_arguments, role, place, report);
            for ((&arity, position), fresh) in
                arguments.iter().zip(ARGUMENT_LETTERS.chars()).zip(&mut *names)
            {
                let in_bias = asp_name(&format!("{name}_{position}{suffix}"));
                self.push(fresh, in_bias, arity, Role::Argument, place, report);
            }
        }
    }
}

impl Definition {
    fn checked(self, knowledge: &Knowledge) -> Result<Self, String> {
        let predicate = Indicator::new(&self.name, self.arguments.len() + self.other_arguments);
        exists(&predicate, knowledge)?;
        if !(1..=INSTANCE_LETTERS.len()).contains(&self.instances)
            || !(1..=ARGUMENT_LETTERS.len()).contains(&self.arguments.len())
        {
            return Err(format!(
                "`{predicate}` needs from 1 to 8 instances, and from 1 to 8 predicate arguments."
            ));
        }
        for (position, &declared) in self.arguments.iter().enumerate() {
            match called_with(&predicate, position, knowledge, &mut FxHashSet::default()) {
                _ if declared > MAX_ARITY => {
                    return Err(format!("A predicate argument has at most {MAX_ARITY} arguments."));
                }
                Some(actual) if actual != declared => {
                    let nth = position + 1;
                    return Err(format!(
                        "`{predicate}` calls its argument {nth} with arity {actual}, but this declares {declared}."
                    ));
                }
                _ => {}
            }
        }
        Ok(self)
    }
}

fn exists(predicate: &Indicator, knowledge: &Knowledge) -> Result<(), String> {
    let exists =
        knowledge.defines(predicate) || dialect::lookup(&predicate.name, predicate.arity).is_some();
    if exists { Ok(()) } else { Err(knowledge.describe_missing(predicate)) }
}

fn from_hopper(fact: &Term) -> Result<Definition, String> {
    let small = |term: &Term| match term {
        &Term::Int(value) => usize::try_from(value).ok().filter(|&it| it <= MAX_ARITY),
        _ => None,
    };
    let read = || {
        let [Term::Atom(name), Term::List(arities, None), others, instances] = fact.as_goal()?.1
        else {
            return None;
        };
        Some(Definition {
            name: name.clone(),
            arguments: arities.iter().map(small).collect::<Option<_>>()?,
            other_arguments: small(others)?,
            instances: small(instances)?,
            bare_first: false,
        })
    };
    read().ok_or_else(|| {
        "Write this as in `higher_order_predicate(map,[2],2,1).`: the name, the arity of each \
         predicate argument, how many other arguments there are, and how many instances."
            .into()
    })
}

fn from_bias(
    predicate: Indicator,
    declaration: &Declaration,
    declarations: &Declarations,
    knowledge: &Knowledge,
) -> Result<Definition, String> {
    let instances = match declaration.args()[2].args_of("ho") {
        Some([]) => 1,
        Some([Expr::Int(count)]) => usize::try_from(*count).unwrap_or(0),
        _ => {
            return Err(
                "The third argument of `body_pred` is `ho`, or `ho(N)` for N instances.".into()
            );
        }
    };
    exists(&predicate, knowledge)?;
    let own = |it: &&Declaration| canonical(&it.args()[0]) == asp_name(&predicate.name);
    let tuples =
        declarations.named("type", 2).chain(declarations.named("direction", 2)).filter(own);
    let tuples: Vec<_> =
        tuples.map(|it| items(&it.args()[1])).filter(|it| it.len() == predicate.arity).collect();
    let arity_at = |position: usize| {
        let nested = tuples.iter().find_map(|tuple| tuple[position].args_of(""));
        nested
            .map(<[_]>::len)
            .or_else(|| called_with(&predicate, position, knowledge, &mut FxHashSet::default()))
    };
    let arguments: Vec<_> = (0..predicate.arity).map_while(arity_at).collect();
    if arguments.is_empty() || (arguments.len()..predicate.arity).any(|at| arity_at(at).is_some()) {
        return Err(format!(
            "`{predicate}` must take its predicate arguments first and `call` them, as `map(P,Xs,Ys)` does."
        ));
    }
    let other_arguments = predicate.arity - arguments.len();
    Ok(Definition { name: predicate.name, arguments, other_arguments, instances, bare_first: true })
}

/// With how many arguments a predicate calls its argument at `position`, if it plainly does.
fn called_with(
    predicate: &Indicator,
    position: usize,
    knowledge: &Knowledge,
    seen: &mut FxHashSet<(Indicator, usize)>,
) -> Option<usize> {
    if !knowledge.defines(predicate) {
        let known = dialect::lookup(&predicate.name, predicate.arity)?;
        return known.goal_arguments().find(|it| it.0 == position).map(|it| it.1);
    }
    if seen.len() > 50 || !seen.insert((predicate.clone(), position)) {
        return None;
    }
    let mut found = None;
    for (clause, _) in knowledge.clauses_of(predicate) {
        let Some(passed @ Term::Var(_)) = clause.head.children().nth(position) else { continue };
        let mut visit = |goal: &Term, added| {
            let through = || {
                let callee = goal.indicator().filter(|it| added == 0 && knowledge.defines(it))?;
                called_with(
                    &callee,
                    goal.children().position(|arg| arg == passed)?,
                    knowledge,
                    seen,
                )
            };
            found = found.or((goal == passed).then_some(added)).or_else(through);
        };
        clause.body.iter().for_each(|goal| knowledge.each_call(goal, 0, &mut visit));
    }
    found
}
