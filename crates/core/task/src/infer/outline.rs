//! Writes a whole bias, as text that a user could have typed.

use super::{Moding, Signature, Sort, Source, Survey};
use crate::bias::{MAX_MARKED_ARITY, arrangements};

/// An inferred bias is to be searched in seconds, and the space grows with each of these.
const MAX_VARS: usize = 12;
const MAX_LITERALS: u64 = 400_000;
const MAX_CONSTANTS: usize = 3;
const FIRST_MAX_BODY: usize = 4;

/// What a rule may be, besides a conjunction of the BK's predicates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features {
    pub recursion: Option<Moding>,
    /// No clause calls its own predicate twice.
    pub is_linear: bool,
    pub inequality: bool,
    pub constants: Constants,
    pub thresholds: bool,
    pub negation: bool,
    pub repeated_variables: bool,
    /// Invented predicates that are negated, which say "for all".
    pub negated_helpers: bool,
    pub unused_arguments: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Constants {
    #[default]
    None,
    Categories,
    /// Those, and a number in a head, as the base of a recursion has.
    NumericBases,
    /// Those, and a list in a head. With few examples, listing them is then as short as any rule.
    Bases,
    /// Categories, and any argument of a body literal.
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outline {
    pub features: Features,
    pub max_vars: usize,
    pub max_body: usize,
    pub max_clauses: usize,
    pub prefers_specific: bool,
}

impl Survey {
    /// The smallest bias worth trying, unless there is nothing to build a rule from.
    pub fn first_outline(&self) -> Option<Outline> {
        let mut features = Features::default();
        if self.body().next().is_none() {
            features.thresholds = self.has_numbers();
            features.constants = Constants::Categories;
            features.unused_arguments = true;
            self.targets().find(|it| features.thresholds || it.categories != 0)?;
        }
        Some(Outline {
            features,
            max_vars: self.variables(0),
            max_body: FIRST_MAX_BODY,
            max_clauses: 2,
            prefers_specific: false,
        })
    }

    /// Room for three beside the head's and for two beside the widest literal's, and so many more.
    pub fn variables(&self, more: usize) -> usize {
        let head = self.targets().map(|it| it.predicate.arity).max().unwrap_or(0);
        let widest = self.body().map(|it| it.predicate.arity).max().unwrap_or(0);
        let wanted = ((head + 3).max(widest + 2) + more).min(MAX_VARS);
        let is_affordable = |&vars: &usize| {
            let literals = self.body().map(|it| arrangements(vars, it.predicate.arity));
            literals.fold(0, u64::saturating_add) <= MAX_LITERALS
        };
        (head..=wanted).rfind(is_affordable).unwrap_or(head).max(1)
    }

    /// Whether thresholds have something to work on, and their names are free.
    pub fn has_numbers(&self) -> bool {
        let is_taken = |it: &Signature| matches!(&*it.predicate.name, "leq" | "geq");
        self.takes(self.targets().chain(self.body()), Sort::Number) && !self.targets().any(is_taken)
    }

    /// The arguments of a predicate that may be constants, from 0.
    pub fn constants(&self, signature: &Signature, kind: Constants) -> Vec<usize> {
        let Signature { predicate, source, types, categories, .. } = signature;
        let sort = |at: usize| types.as_ref().map(|it| self.types[it[at]].sort);
        let may_be_constant = |&at: &usize| match (kind, source) {
            (Constants::None, _) => false,
            _ if categories >> at & 1 == 1 => true,
            (Constants::NumericBases, Source::Target) => sort(at) == Some(Sort::Number),
            (Constants::Bases, Source::Target) => {
                matches!(sort(at), Some(Sort::Number | Sort::List))
            }
            (Constants::Any, Source::Target) => false,
            (Constants::Any, _) => predicate.arity > 1,
            _ => false,
        };
        let arity = Some(predicate.arity).filter(|&it| it <= MAX_MARKED_ARITY);
        (0..arity.unwrap_or(0)).filter(may_be_constant).collect()
    }

    pub fn bias(&self, outline: Outline) -> String {
        let Outline { features, max_vars, max_body, max_clauses, prefers_specific } = outline;
        let all = || self.targets().chain(self.body());
        let names = Vec::from_iter(self.types.iter().map(|it| Some(it.name.clone())));
        let declare = |it: &Signature| {
            let kind = if it.source == Source::Target { "head" } else { "body" };
            format!("{kind}_pred({},{}).", it.name(), it.predicate.arity)
        };
        let direct = |it: &Signature| match features.recursion {
            Some(moding) => it.direction(moding),
            None => it.direction(Moding::LOOSE).filter(|_| it.source != Source::Target),
        };
        let mut predicates: Vec<String> = all().map(declare).collect();
        let mut types = Vec::from_iter(all().filter_map(|it| self.type_declaration(it, &names)));
        let mut directions: Vec<String> = all().filter_map(direct).collect();
        if features.inequality {
            predicates.push("body_pred(\\=,2).".into());
            directions.push("direction(\\=,(in,in)).".into());
        }
        let number = self.types.iter().find(|it| it.sort == Sort::Number);
        for name in ["leq", "geq"].into_iter().filter(|_| features.thresholds) {
            predicates.push(format!("numerical_pred({name},2)."));
            let is_typed =
                self.body().any(|it| &*it.predicate.name == name && it.predicate.arity == 2);
            let number = number.filter(|_| !is_typed);
            types.extend(number.map(|it| format!("type({name},({0},{0})).", it.name)));
        }
        let mut constants = Vec::new();
        for signature in all() {
            let declare = |at| format!("magic_value({},{at}).", signature.name());
            constants
                .extend(self.constants(signature, features.constants).into_iter().map(declare));
        }
        constants.dedup();
        if !constants.is_empty() {
            constants.push(format!("max_magic({MAX_CONSTANTS})."));
        }
        let switches = [
            (prefers_specific, "prefer_specific."),
            (self.body().any(|it| it.source == Source::Accessor), "enable_accessors."),
            (features.recursion.is_some(), "enable_recursion."),
            (features.negation, "enable_negation."),
            (features.negated_helpers, "enable_nepi."),
            (features.repeated_variables, "allow_repeated_variables."),
            (features.unused_arguments, "non_datalog."),
        ];
        let switches = switches.into_iter().filter(|it| it.0).map(|it| it.1.into());
        let limits = [("vars", max_vars), ("body", max_body), ("clauses", max_clauses)];
        let limits = limits.map(|(name, most)| format!("max_{name}({most})."));
        let once = |it: &Signature| {
            format!(":- clause(C), #count{{Vars : body_literal(C,{},_,Vars)}} > 1.", it.name())
        };
        let is_linear = features.is_linear && features.recursion.is_some();
        let limits =
            switches.chain(limits).chain(self.targets().filter(|_| is_linear).map(once)).collect();
        // With one type, the declarations say nothing.
        types.retain(|_| self.types.len() > 1);
        let sections = [predicates, constants, limits, types, directions];
        let sections = sections.iter().filter(|it| !it.is_empty()).map(|it| it.join("\n") + "\n");
        Vec::from_iter(sections).join("\n")
    }
}
