//! Writes a decision list as Prolog that is right however it is called:
//!
//! ```prolog
//! species(A,B):- petal_length(A,C),leq(C,2.5),!,B=setosa.
//! species(_,virginica).
//! ```

use refute_events::Rule;
use refute_greedy::{Argument, Atom, Search, Spelling};
use refute_logic::{Name, Term, quote_atom};
use refute_prover::{Goal, Prover, Slot};
use refute_space::{Language, MAX_VARS, variable_name};

use crate::combine::Union;

pub struct Writer<'w> {
    pub language: &'w Language<'w>,
    pub prover: &'w mut Prover,
    pub position: usize,
    pub classes: &'w [&'w Term],
}

impl Writer<'_> {
    /// The best list. `None` if a value is too deep to write.
    pub fn list(&mut self, search: &Search) -> Option<Union> {
        let mut list = Union::default();
        for entry in &search.best.entries {
            let (text, rule) =
                self.rule(&search.spelling(&entry.rule), self.classes[entry.class])?;
            list.text.push(text);
            list.rules.push(rule);
        }
        let (target, class) = (self.language.get(0), self.classes[search.best.default]);
        let argument = |at| if at == self.position { class.as_argument() } else { "_".into() };
        let arguments = Vec::from_iter((0..target.arity).map(argument)).join(",");
        let head = format!("{}({arguments})", quote_atom(&target.name));
        list.text.push(Rule { head, body: Vec::new() });
        let slots = vec![(self.position as u8, Slot::Constant(class.clone()))];
        let head = self.language.goal(self.language.head(0));
        list.rules.push(refute_prover::Rule { head, body: Vec::new(), slots });
        Some(list)
    }

    fn rule(
        &mut self,
        Spelling { head, body }: &Spelling,
        class: &Term,
    ) -> Option<(Rule, refute_prover::Rule)> {
        let all = || body.iter().chain([head]).flat_map(|it| &it.arguments);
        let class_variable = head.arguments[self.position];
        let name = |var: u8| {
            let own = Argument::Variable(var);
            let is_single = own != class_variable && all().filter(|it| **it == own).count() == 1;
            Name::from(if is_single { "_".into() } else { variable_name(var) })
        };
        let (names, mut slots) = (Vec::from_iter((0..MAX_VARS as u8).map(name)), Vec::new());
        let (head_text, head) = self.literal(head, &names, &mut slots)?;
        let literals = body.iter().map(|it| self.literal(it, &names, &mut slots));
        let (mut texts, mut goals): (Vec<_>, Vec<_>) = literals.collect::<Option<_>>()?;

        let (var, value) = (head.vars[self.position], slot(class.clone(), &mut slots));
        texts.extend(["!".into(), format!("{}={}", variable_name(var), operand(class))]);
        for (name, vars) in [("!", &[][..]), ("=", &[var, value])] {
            let functor = self.prover.functor(name, vars.len());
            goals.push(Goal {
                functor,
                closures: Default::default(),
                vars: vars.into(),
                negated: false,
            });
        }
        Some((
            Rule { head: head_text, body: texts },
            refute_prover::Rule { head, body: goals, slots },
        ))
    }

    fn literal(
        &mut self,
        atom: &Atom,
        names: &[Name],
        slots: &mut Vec<(u8, Slot)>,
    ) -> Option<(String, Goal)> {
        let predicate = self.language.get(atom.predicate);
        let (mut texts, mut vars) = (Vec::new(), Vec::new());
        for argument in &atom.arguments {
            let (text, var) = match argument.term(self.prover)? {
                Term::Var(var) => (names[var as usize].to_string(), var as u8),
                value if predicate.is_infix => (value.as_operand(), slot(value, slots)),
                value => (value.as_argument(), slot(value, slots)),
            };
            texts.push(text);
            vars.push(var);
        }
        let text = match predicate.is_infix {
            true => texts.join(&format!(" {} ", predicate.name)),
            false => format!("{}({})", quote_atom(&predicate.name), texts.join(",")),
        };
        let goal = Goal {
            functor: predicate.functor,
            closures: Default::default(),
            vars: vars.into(),
            negated: atom.is_negated,
        };
        Some((if atom.is_negated { format!("\\+ {text}") } else { text }, goal))
    }
}

fn slot(value: Term, slots: &mut Vec<(u8, Slot)>) -> u8 {
    let var = (MAX_VARS + slots.len()) as u8;
    slots.push((var, Slot::Constant(value)));
    var
}

/// `B=-1` would read as the operator `=-`, and `B=# .` needs its brackets before the full stop.
fn operand(class: &Term) -> String {
    let text = class.as_operand();
    let is_plain = text.starts_with(|it: char| it.is_alphanumeric() || "'\"([".contains(it));
    if is_plain { text } else { format!("({text})") }
}
