//! Fills in the types and directions that a bias lacks. What results is a part of its space.

use refute_logic::{Indicator, Name};
use rustc_hash::FxHashSet;

use super::{Moding, Signature, Survey, tuple, unused};
use crate::{Bias, Direction, Predicate, Role};

pub struct Narrowing {
    pub bias: Bias,
    /// The declarations that were added.
    pub lines: Vec<String>,
}

impl Bias {
    /// False if no survey could narrow it.
    pub fn lacks_signatures(&self) -> bool {
        let mut plain = self.predicates.iter().filter(|it| it.is_plain());
        plain.any(|it| it.types.is_none() || it.directions.is_none())
    }
}

impl Predicate {
    fn is_plain(&self) -> bool {
        matches!(self.role, Role::Target | Role::Background) && self.arity > 0
    }
}

impl Survey {
    /// The different ways to narrow the bias, the likeliest first.
    pub fn narrowings(&self, bias: &Bias) -> Vec<Narrowing> {
        let modings = if bias.recursion { self.modings() } else { vec![Moding::LOOSE] };
        let mut all: Vec<Narrowing> = Vec::new();
        for narrowing in modings.into_iter().map(|it| self.narrowing(bias, it)) {
            if !narrowing.lines.is_empty() && all.iter().all(|it| it.lines != narrowing.lines) {
                all.push(narrowing);
            }
        }
        all
    }

    /// The likeliest, for the predicates that have none.
    pub(crate) fn add_directions(&self, bias: &mut Bias) {
        let directed = self.narrowing(bias, self.modings()[0]).bias.predicates;
        for (predicate, Predicate { directions, .. }) in bias.predicates.iter_mut().zip(directed) {
            predicate.directions = directions;
        }
    }

    fn narrowing(&self, bias: &Bias, moding: Moding) -> Narrowing {
        let (mut narrow, mut types, mut directions) = (bias.clone(), Vec::new(), Vec::new());
        let names = self.type_names(bias);
        let typed = |it: &Predicate| match &it.types {
            None => self.types_of(self.about(it)?, &names),
            declared => declared.clone(),
        };
        let in_use = FxHashSet::from_iter(bias.predicates.iter().filter_map(typed).flatten());
        // A constraint may count the variables of a type, and more types would change its count.
        let may_type = in_use.len() > 1
            && bias.restrictions.as_ref().is_none_or(|it| it.type_counts.is_empty());
        for predicate in &mut narrow.predicates {
            let Some(signature) = self.about(predicate) else { continue };
            if may_type && predicate.types.is_none() {
                predicate.types = self.types_of(signature, &names);
                types.extend(self.type_declaration(signature, &names));
            }
            let may_direct = bias.recursion || predicate.role != Role::Target;
            let is_lacking = may_direct && predicate.directions.is_none();
            if let Some(line) = signature.direction(moding).filter(|_| is_lacking) {
                let inputs = signature.inputs(moding);
                let direction =
                    |at| if inputs >> at & 1 == 1 { Direction::In } else { Direction::Out };
                predicate.directions = Some((0..predicate.arity).map(direction).collect());
                directions.push(line);
            }
        }
        Narrowing { bias: narrow, lines: [types, directions].concat() }
    }

    fn about(&self, predicate: &Predicate) -> Option<&Signature> {
        let indicator = Indicator { name: predicate.name.clone(), arity: predicate.arity };
        self.get(&indicator).filter(|_| predicate.is_plain())
    }

    /// For each inferred type the bias's name for it, or a new one. None if the bias splits it.
    pub fn type_names(&self, bias: &Bias) -> Vec<Option<Name>> {
        let mut declared = vec![FxHashSet::default(); self.types.len()];
        for predicate in &bias.predicates {
            let inferred =
                self.about(predicate).into_iter().flat_map(|it| it.types.iter().flatten());
            for (&of_type, name) in inferred.zip(predicate.types.iter().flatten()) {
                declared[of_type].insert(name);
            }
        }
        let mut taken: FxHashSet<Name> =
            bias.predicates.iter().flat_map(|it| it.types.iter().flatten()).cloned().collect();
        let name = |(own, declared): (&super::ValueType, FxHashSet<&Name>)| match declared.len() {
            0 => {
                let name = unused(&own.name, |name| taken.contains(name));
                taken.insert(name.clone());
                Some(name)
            }
            1 => declared.into_iter().next().cloned(),
            _ => None,
        };
        self.types.iter().zip(declared).map(name).collect()
    }

    fn types_of(&self, signature: &Signature, names: &[Option<Name>]) -> Option<Vec<Name>> {
        signature.types.as_ref()?.iter().map(|&it| names[it].clone()).collect()
    }

    /// Its `type` declaration, in the terms of [`Self::type_names`].
    pub fn type_declaration(
        &self,
        signature: &Signature,
        names: &[Option<Name>],
    ) -> Option<String> {
        let types = self.types_of(signature, names).filter(|it| !it.is_empty())?;
        Some(format!("type({},{}).", signature.name(), tuple(types)))
    }
}
