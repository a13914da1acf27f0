//! Counts what each literal would leave of the tuples. One pass counts for all the values of a constant.

use std::rc::Rc;

use refute_events::classic::{Bar, Counts};
use refute_logic::{Name, Term};
use refute_prover::Cell;
use refute_task::Operation;
use rustc_hash::FxHashMap;

use super::growing::Growing;
use super::literals::{Form, VALUE, forms};
use crate::clause::{Literal, Vars};
use crate::covering::Stop;
use crate::logic::substitute;
use crate::modes::{Kind, Type};
use crate::search::Search;
use crate::world::Values;

/// Of the literals that differ only in their constants, so many are kept.
const BEST_VALUES: usize = 4;

pub struct Scored {
    /// Its place in the order of the bias.
    pub number: usize,
    pub literal: Rc<Literal>,
    /// Of its new variables.
    pub types: Vec<Type>,
    pub tuples: Counts,
    /// The present positive tuples that lead to one of those, and the positive examples that do.
    pub kept: u32,
    pub examples: u32,
    pub gain: f64,
    /// To write it down.
    pub bits: f64,
    /// It has a new variable, which is no copy of an old one.
    pub is_news: bool,
    /// So it has, with one value for each positive tuple and at most one for each negative.
    pub is_determinate: bool,
    pub bar: Option<Bar>,
}

#[derive(Clone, Default)]
struct Tally {
    tuples: Counts,
    kept: Counts,
    examples: u32,
    /// The last tuple and the last positive example that were counted.
    last: (Option<usize>, Option<u32>),
}

impl Tally {
    fn add(&mut self, tuple: usize, example: u32, is_positive: bool) {
        let is_new = u32::from(self.last.0.replace(tuple) != Some(tuple));
        if is_positive {
            self.examples += u32::from(self.last.1.replace(example) != Some(example));
            (self.tuples.positive, self.kept.positive) =
                (self.tuples.positive + 1, self.kept.positive + is_new);
        } else {
            (self.tuples.negative, self.kept.negative) =
                (self.tuples.negative + 1, self.kept.negative + is_new);
        }
    }

    fn gain(&self, before: Counts) -> f64 {
        match self.kept.positive {
            0 => 0.0,
            kept => f64::from(kept) * (before.information() - self.tuples.information()),
        }
    }
}

/// The literals that are worth a look, and how many were counted.
pub fn all(growing: &Growing, search: &mut Search) -> Result<(Vec<Scored>, u32), Stop> {
    let (forms, before) = (forms(growing, search)?, growing.counts(search));
    let mut choices = FxHashMap::<&Name, usize>::default();
    forms.iter().for_each(|it| *choices.entry(&it.mode.name).or_default() += 1);
    let (mut scored, mut tried) = (Vec::new(), 0);
    for form in &forms {
        search.poll()?;
        let mut tallies = match form.mode.kind {
            Kind::Threshold(operation) => by_threshold(form, operation, growing, search),
            _ => by_value(form, growing, search),
        };
        tried += tallies.len() as u32;
        // Its sign, its predicate, its variables and its constants.
        let bits = 1.0
            + libm::log2((choices.len() * choices[&form.mode.name]) as f64 * tallies.len() as f64);
        tallies.sort_by(|one, other| other.1.gain(before).total_cmp(&one.1.gain(before)));
        tallies.truncate(if matches!(form.mode.kind, Kind::Threshold(_)) {
            1
        } else {
            BEST_VALUES
        });
        for (values, tally) in tallies {
            let mut values = values.into_iter();
            let mut fill = |var| match (var >= VALUE).then(|| values.next()).flatten() {
                Some(value) => search.world.term(value),
                None => Term::Var(var),
            };
            let term = substitute(&form.mode.literal(form.args.clone()), &mut fill);
            let literal = Literal {
                ways: form.ways.clone(),
                ..Literal::new(term, Vars::new(), search.world)
            };
            let is_function = tally.tuples == tally.kept && tally.kept.positive == before.positive;
            let is_news = !(form.types.is_empty()
                || is_function && only_copies(&literal, form, growing, search));
            scored.push(Scored {
                number: scored.len(),
                literal: Rc::new(literal),
                types: form.types.clone(),
                tuples: tally.tuples,
                kept: tally.kept.positive,
                examples: tally.examples,
                gain: tally.gain(before),
                bits,
                is_news,
                is_determinate: is_function && is_news,
                bar: None,
            });
        }
    }
    search.tested += u64::from(tried);
    Ok((scored, tried))
}

/// For each choice of its constants, in the order in which the tuples have them.
fn by_value(form: &Form, growing: &Growing, search: &mut Search) -> Vec<(Values, Tally)> {
    let (tuples, mut rows) = (&growing.tuples, Vec::new());
    let has_constants = form.args.iter().any(|it| it.var_count() > VALUE);
    // The tuples that have no such value are all but those that have it.
    let is_complement = form.mode.kind == Kind::Negated && has_constants;
    let term = match is_complement {
        true => Term::apply(form.mode.name.clone(), form.args.clone()),
        false => form.mode.literal(form.args.clone()),
    };
    let probe = tuples.probe(&Literal::new(term, Vars::new(), search.world), search.world);
    let mut places = FxHashMap::<Values, usize>::default();
    let mut tallies = Vec::from_iter((!has_constants).then(<(Values, Tally)>::default));
    for (at, &example) in tuples.examples.iter().enumerate() {
        for answer in 0..tuples.ask(&probe, at, &mut rows, search.world) {
            let found = probe.new.iter().zip(&rows[answer * probe.new.len()..]);
            let values = Values::from_iter(found.filter(|it| *it.0 >= VALUE).map(|it| *it.1));
            let place = if has_constants {
                *places.entry(values.clone()).or_insert(tallies.len())
            } else {
                0
            };
            tallies.extend((place == tallies.len()).then(|| (values, Tally::default())));
            tallies[place].1.add(at, example, search.left.contains(example as usize));
        }
    }
    if is_complement {
        let (all, examples) =
            (growing.counts(search), search.count(&growing.covered(search)).positive);
        for (_, tally) in &mut tallies {
            let Counts { positive, negative } = tally.kept;
            tally.kept =
                Counts { positive: all.positive - positive, negative: all.negative - negative };
            (tally.tuples, tally.examples) = (tally.kept, examples.min(tally.kept.positive));
        }
    }
    tallies
}

/// For each number that a positive tuple has.
fn by_threshold(
    form: &Form,
    operation: Operation,
    growing: &Growing,
    search: &mut Search,
) -> Vec<(Values, Tally)> {
    let (tuples, column) = (&growing.tuples, form.args[0].var_count() as usize);
    let sign = if operation == Operation::AtMost { 1.0 } else { -1.0 };
    let number = |at| Some((sign * search.world.prover.number(tuples.row(at)[column])?, at));
    // On anything else, the comparison would throw.
    let Some(mut numbers) = (0..tuples.len()).map(number).collect::<Option<Vec<_>>>() else {
        return Vec::new();
    };
    numbers.sort_by(|one, other| one.0.total_cmp(&other.0));
    search.world.work += numbers.len() as u64;
    let (mut tally, mut tallies) = (Tally::default(), Vec::new());
    let mut seen = refute_space::Bits::empty(search.world.numbers.len());
    for same in numbers.chunk_by(|one, other| one.0 == other.0) {
        let (positives, mut examples) = (tally.tuples.positive, tally.examples);
        for &(_, at) in same {
            let (example, is_positive) =
                (tuples.examples[at], search.left.contains(tuples.examples[at] as usize));
            tally.add(at, example, is_positive);
            examples += u32::from(is_positive && !seen.contains(example as usize));
            seen.insert(example as usize);
        }
        tally.examples = examples;
        if tally.tuples.positive > positives {
            tallies.push((Values::from_slice(&[tuples.row(same[0].1)[column]]), tally.clone()));
        }
    }
    tallies
}

/// Whether each new variable of a literal with one answer has the values of an old one.
fn only_copies(literal: &Literal, form: &Form, growing: &Growing, search: &mut Search) -> bool {
    let (tuples, mut rows, mut values) = (&growing.tuples, Vec::new(), Vec::<Cell>::new());
    let probe = tuples.probe(literal, search.world);
    for at in (0..tuples.len()).filter(|&at| search.left.contains(tuples.examples[at] as usize)) {
        tuples.ask(&probe, at, &mut rows, search.world);
        values.extend(&rows);
    }
    let column = |at: usize| values.iter().copied().skip(at).step_by(form.types.len());
    form.types
        .iter()
        .enumerate()
        .all(|(at, of_type)| growing.has_column(column(at), of_type, search))
}
