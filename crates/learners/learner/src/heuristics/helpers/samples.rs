//! Tells helpers apart by what they answer on some values near the positive examples.

use std::rc::Rc;

use refute_prover::Cell;
use refute_space::{Clause, Language, Sort, TypeId};
use rustc_hash::FxHashMap;

use super::relations::{Args, Relations, Row, mix};

/// Each helper is run on them all, so more would mean fewer helpers.
const VALUES_OF_A_TYPE: usize = 48;
/// By the number of inputs: how many values each one takes.
const VALUES_OF_AN_INPUT: [usize; 4] = [0, VALUES_OF_A_TYPE, 14, 6];
/// Two helpers that agree on so many answers are taken to be the same.
const ENOUGH_ANSWERS: usize = 20;
pub const WIDEST_HELPER: usize = VALUES_OF_AN_INPUT.len() - 1;

type Types = Vec<Option<TypeId>>;

pub struct Samples {
    /// The nearest first.
    values: Vec<(Cell, Option<TypeId>)>,
    inputs: FxHashMap<Types, Rc<[Row]>>,
}

impl Samples {
    /// Starts from the examples' arguments, and follows the BK from there.
    pub fn around(
        seeds: impl Iterator<Item = (Cell, Option<TypeId>)>,
        language: &Language,
        relations: &mut Relations,
    ) -> Self {
        let mut samples = Self { values: Vec::new(), inputs: FxHashMap::default() };
        seeds.for_each(|seed| samples.add(seed, VALUES_OF_A_TYPE / 3));
        let background = language.ids().filter(|&id| language.get(id).sort == Sort::Background);
        let places = background.flat_map(|id| (0..language.get(id).arity).map(move |at| (id, at)));
        let places = Vec::from_iter(places);
        let mut next = 0;
        while let Some(&(value, of_type)) = samples.values.get(next) {
            next += 1;
            for &(id, at) in &places {
                let (predicate, literal) = (language.get(id), language.head(id));
                if predicate.takes(at, of_type) && predicate.inputs.unwrap_or(0) & !(1 << at) == 0 {
                    let args = (0..predicate.arity).map(|it| (it == at).then_some(value)).collect();
                    let call = Clause::new(literal, [literal][..].into());
                    for row in relations.answers(&[call], &args).into_iter().flatten().take(4) {
                        let typed = row.into_iter().zip(predicate.types.iter().copied());
                        typed.for_each(|it| samples.add(it, VALUES_OF_A_TYPE));
                    }
                }
            }
        }
        samples
    }

    fn add(&mut self, new: (Cell, Option<TypeId>), most: usize) {
        let alike = self.values.iter().filter(|it| it.1 == new.1);
        if alike.count() < most && !self.values.contains(&new) {
            self.values.push(new);
        }
    }

    /// Values for inputs of these types.
    pub fn inputs(&mut self, types: &[Option<TypeId>]) -> Rc<[Row]> {
        let all = self.inputs.entry(types.to_vec()).or_insert_with(|| {
            let mut rows = vec![Row::new()];
            for wanted in types {
                let fit =
                    self.values.iter().filter(|it| it.1.zip(*wanted).is_none_or(|it| it.0 == it.1));
                let fit = fit.take(VALUES_OF_AN_INPUT[types.len()]);
                let longer = |row: &Row, value| row.iter().copied().chain([value]).collect();
                rows =
                    rows.iter().flat_map(|row| fit.clone().map(|it| longer(row, it.0))).collect();
            }
            rows.into()
        });
        all.clone()
    }

    /// A hash of the types and of what the clauses answer, given their first arguments. `None` if they
    /// cannot run so, or never answer.
    pub fn behaviour(
        &mut self,
        clauses: &[Clause],
        (types, given): (&[Option<TypeId>], usize),
        relations: &mut Relations,
    ) -> Option<u64> {
        let type_words = types.iter().map(|it| it.map_or(0, |it| u64::from(it) + 1));
        let (mut hash, mut answers) = (type_words.fold(given as u64, mix), 0);
        for inputs in self.inputs(&types[..given]).iter() {
            let args: Args = (0..types.len()).map(|at| inputs.get(at).copied()).collect();
            let rows = relations.answers(clauses, &args)?;
            answers += rows.len();
            hash = rows.iter().flatten().map(|it| it.word().into()).fold(mix(hash, 1), mix);
            if answers >= ENOUGH_ANSWERS {
                break;
            }
        }
        (answers > 0).then_some(hash)
    }
}
