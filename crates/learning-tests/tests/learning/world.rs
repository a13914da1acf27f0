//! A small task as data, so that it can be written for the learner, for the oracle, or shuffled.

use std::fmt::Write;

use fastrand::Rng;

use crate::support::{Setup, setup};

/// Enough for any proof that ends, in a world with no budget of its own.
const BUDGET: usize = 5_000;

#[derive(Clone, Debug)]
pub struct Predicate {
    pub name: &'static str,
    pub arity: usize,
    /// Each is the arguments of a head, and a body.
    pub clauses: Vec<(Vec<String>, &'static str)>,
    pub types: Option<Vec<u8>>,
    /// For each argument, whether it is an input.
    pub inputs: Option<Vec<bool>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Switch {
    Recursion,
    Invention,
    NonDatalog,
    Tabled,
    Negation,
    Repeats,
}

#[derive(Clone, Copy, Debug)]
pub enum Constraint {
    Once(&'static str),
    /// Not in one clause.
    Apart(&'static str, &'static str),
    /// Not in one program.
    NotBoth(&'static str, &'static str),
    MustCall(&'static str),
    MustUse(usize),
    NotFirst(&'static str),
    NotSecond(&'static str),
    /// The least and the most variables of type `t1` in a clause.
    Typed(usize, usize),
    /// This binary predicate must have the first variable first.
    FromFirst(&'static str),
}

#[derive(Clone, Debug)]
pub struct World {
    /// The target, `f`, comes first.
    pub predicates: Vec<Predicate>,
    /// More of the BK, which the bias does not name.
    pub library: &'static str,
    pub max_vars: usize,
    pub max_body: usize,
    pub max_clauses: usize,
    pub options: Vec<Switch>,
    /// Set if it is so small that proofs which end may run out of it.
    pub budget: Option<usize>,
    /// With noise: what a literal, a false negative and a false positive cost.
    pub weights: Option<[usize; 3]>,
    pub unknowns: Unknowns,
    pub constraints: Vec<Constraint>,
    /// Each is the target's arguments, and whether it is positive.
    pub examples: Vec<(Vec<String>, bool)>,
}

/// Where constants and numbers may stand.
#[derive(Clone, Debug, Default)]
pub struct Unknowns {
    /// A predicate and a position.
    pub constants: Vec<(&'static str, usize)>,
    pub max_magic: usize,
    /// The values that the facts and the examples have.
    pub domain: &'static [&'static str],
    /// Some of `leq`, `geq` and `add`.
    pub numerical: Vec<&'static str>,
}

pub fn numerical_arity(name: &str) -> usize {
    if name == "add" { 3 } else { 2 }
}

impl Switch {
    pub fn name(self) -> &'static str {
        ["recursion", "invention", "non_datalog", "tabled", "negation", "repeats"][self as usize]
    }

    fn declaration(self) -> &'static str {
        match self {
            Self::Recursion => "enable_recursion.",
            Self::Invention => "enable_pi.",
            Self::NonDatalog => "non_datalog.",
            Self::Tabled => "",
            Self::Negation => "enable_negation.",
            Self::Repeats => "allow_repeated_variables.",
        }
    }
}

impl Constraint {
    pub fn term(self) -> String {
        match self {
            Self::Once(name) => format!("once({name})"),
            Self::Apart(one, other) => format!("apart({one},{other})"),
            Self::NotBoth(one, other) => format!("not_both({one},{other})"),
            Self::MustCall(name) => format!("must_call({name})"),
            Self::MustUse(var) => format!("must_use({var})"),
            Self::NotFirst(name) => format!("not_first({name})"),
            Self::NotSecond(name) => format!("not_second({name})"),
            Self::Typed(least, most) => format!("typed({least},{most})"),
            Self::FromFirst(name) => format!("from_first({name})"),
        }
    }

    fn asp(self) -> String {
        let calls = |clause, name| format!("body_literal({clause},{name},_,_)");
        match self {
            Self::Once(name) => {
                format!(":- clause(C), #count{{V : body_literal(C,{name},_,V)}} > 1.")
            }
            Self::Apart(one, other) => format!(":- {}, {}.", calls("C", one), calls("C", other)),
            Self::NotBoth(one, other) => format!(":- {}, {}.", calls("_", one), calls("_", other)),
            Self::MustCall(name) => format!(":- not {}.", calls("_", name)),
            Self::MustUse(var) => format!(":- not body_var(_,{var})."),
            Self::NotFirst(name) => format!(":- {}.", calls("0", name)),
            Self::NotSecond(name) => format!(":- {}.", calls("1", name)),
            Self::Typed(least, most) => {
                format!(":- clause(C), not {least} #count{{V : var_type(C,V,t1)}} {most}.")
            }
            Self::FromFirst(name) => format!("bad_body({name},T):- vars(2,T), T = (V,_), V != 0."),
        }
    }
}

fn atom(name: &str, args: &[String]) -> String {
    if args.is_empty() { name.into() } else { format!("{name}({})", args.join(",")) }
}

fn permuted<T: Clone>(items: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&at| items[at].clone()).collect()
}

impl World {
    pub fn atom(&self, args: &[String]) -> String {
        atom(self.predicates[0].name, args)
    }

    pub fn has(&self, switch: Switch) -> bool {
        self.options.contains(&switch)
    }

    pub fn definitions(&self) -> String {
        let mut text = self.library.to_string();
        for predicate in &self.predicates {
            for (args, body) in &predicate.clauses {
                let neck = if body.is_empty() { "" } else { " :- " };
                writeln!(text, "{}{neck}{body}.", atom(predicate.name, args)).unwrap();
            }
        }
        text
    }

    pub fn bk(&self) -> String {
        let table = format!(":- table f/{}.\n", self.predicates[0].arity);
        self.definitions() + if self.has(Switch::Tabled) { &table } else { "" }
    }

    pub fn bias(&self) -> String {
        let Self { max_vars, max_body, max_clauses, .. } = self;
        let mut lines = vec![format!(
            "max_vars({max_vars}). max_body({max_body}). max_clauses({max_clauses})."
        )];
        for (at, Predicate { name, arity, types, inputs, .. }) in self.predicates.iter().enumerate()
        {
            let mut line =
                format!("{}_pred({name},{arity}).", if at == 0 { "head" } else { "body" });
            if let Some(types) = types.as_ref().filter(|_| *arity > 0) {
                line += &format!(
                    " type({name},({})).",
                    String::from_iter(types.iter().map(|it| format!("t{it},")))
                );
            }
            if let Some(inputs) = inputs.as_ref().filter(|_| *arity > 0) {
                let words = inputs.iter().map(|&is_input| if is_input { "in," } else { "out," });
                line += &format!(" direction({name},({})).", String::from_iter(words));
            }
            lines.push(line);
        }
        lines.extend(self.options.iter().map(|it| it.declaration().into()));
        let Unknowns { constants, max_magic, numerical, .. } = &self.unknowns;
        lines.extend(constants.iter().map(|(name, at)| format!("magic_value({name},{at}).")));
        lines.extend((!constants.is_empty()).then(|| format!("max_magic({max_magic}).")));
        lines.extend(
            numerical.iter().map(|it| format!("numerical_pred({it},{}).", numerical_arity(it))),
        );
        lines.extend(self.weights.map(|[_, fn_, fp]| format!("error_weights({fn_},{fp}).")));
        lines.extend(self.constraints.iter().map(|it| it.asp()));
        lines.join("\n") + "\n"
    }

    pub fn exs(&self) -> String {
        let line = |(args, is_positive): &(Vec<String>, bool)| {
            format!("{}({}). ", if *is_positive { "pos" } else { "neg" }, self.atom(args))
        };
        self.examples.iter().map(line).collect()
    }

    pub fn task(&self) -> Setup {
        let mut task = setup(&self.bk(), &self.bias(), &self.exs());
        task.settings.budget = self.budget.or(Some(BUDGET));
        task.ablation.literal_weight = self.weights.map(|it| it[0]);
        task
    }

    /// The three files, for a failing test to show.
    pub fn text(&self) -> String {
        format!("% bk.pl\n{}% bias.pl\n{}% exs.pl\n{}\n", self.bk(), self.bias(), self.exs())
    }

    /// The same task, with its declarations, examples and argument positions in another order.
    pub fn shuffled(&self, rng: &mut Rng) -> Self {
        let mut world = self.clone();
        rng.shuffle(&mut world.predicates[1..]);
        rng.shuffle(&mut world.examples);
        for (at, predicate) in world.predicates.iter_mut().enumerate() {
            let mut places = Vec::from_iter(0..predicate.arity);
            rng.shuffle(&mut places);
            predicate.clauses.iter_mut().for_each(|it| it.0 = permuted(&it.0, &places));
            predicate.types = predicate.types.as_ref().map(|it| permuted(it, &places));
            predicate.inputs = predicate.inputs.as_ref().map(|it| permuted(it, &places));
            for constant in world.unknowns.constants.iter_mut().filter(|it| it.0 == predicate.name)
            {
                constant.1 = places.iter().position(|&it| it == constant.1).unwrap();
            }
            if at > 0 {
                continue;
            }
            world.examples.iter_mut().for_each(|it| it.0 = permuted(&it.0, &places));
            for constraint in &mut world.constraints {
                if let Constraint::MustUse(var) = constraint {
                    *var = places.iter().position(|it| it == var).unwrap();
                }
            }
        }
        world
    }
}
