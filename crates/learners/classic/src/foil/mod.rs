//! FOIL (Quinlan, 1990 and 1991): start from the head alone, and add the literal with the most gain
//! until no negative tuple is left. It never takes a literal back.
//!
//! ```text
//! I(T) = log2(tuples / positive tuples)
//! gain = positive tuples that the literal keeps × (I(before) − I(after))
//! ```

mod growing;
mod literals;
mod score;

use refute_events::classic::{Bar, Choice, Counts, Gain, Ground, Scene};
use refute_logic::variable_name;

use self::growing::Growing;
use self::score::Scored;
use crate::covering::{Found, Stop};
use crate::logic::spell;
use crate::reduce::reduce;
use crate::search::Search;
use crate::tuples::MAX_VALUES;

/// A literal with this share of the most possible gain is taken ahead of the determinate ones.
const GOOD_GAIN: f64 = 0.8;
/// With noise, a clause that cannot be finished is kept if it is right on this share of what it covers.
const ACCURATE: f64 = 0.85;
/// How many literals, and how many tuples of each sign, a step shows.
const SHOWN_LITERALS: usize = 10;
const SHOWN_TUPLES: usize = 4;

pub fn next_clause(search: &mut Search) -> Result<Found, Stop> {
    let mut growing = Growing::new(search);
    while growing.counts(search).negative > 0 {
        let (mut options, tried) = score::all(&growing, search)?;
        options.iter_mut().for_each(|it| it.bar = bar(it, &growing, search));
        options.sort_by(|one, other| other.gain.total_cmp(&one.gain));
        let (chosen, ground) = choose(&options, &growing, search);
        let before = search.is_watched().then(|| scene(&growing, &options, tried, ground, search));
        let added = growing.add(&chosen, ground == Ground::Determinate, search);
        search.show(&growing.clause, &growing.covered(search), |_| {
            let added = added.iter().map(|it| spell(it, &[])).collect();
            Scene::Gain(Gain { added, ..before.expect("the run is watched") })
        });
        if added.is_empty() {
            let Counts { positive, negative } = search.count(&growing.covered(search));
            if search.is_noisy && f64::from(positive) >= ACCURATE * f64::from(positive + negative) {
                break;
            }
            return Ok(Found::Nothing(why_stuck(&options, &growing, search)));
        }
    }
    Ok(Found::Clause(reduce(&growing.clause, growing.clause.clone(), search)?))
}

fn choose<'o>(
    options: &'o [Scored],
    growing: &Growing,
    search: &Search,
) -> (Vec<&'o Scored>, Ground) {
    let (tuples, best) =
        (growing.counts(search), options.iter().find(|it| it.bar.is_none() && it.gain > 0.0));
    let most_possible = f64::from(tuples.positive) * tuples.information();
    let mut determinate = Vec::from_iter(
        options.iter().filter(|it| it.is_determinate && it.bar != Some(Bar::CouldLoop)),
    );
    determinate.sort_by_key(|it| it.number);
    match best {
        Some(best) if best.gain >= GOOD_GAIN * most_possible => (vec![best], Ground::Gain),
        _ if !determinate.is_empty() && growing.has_room(search) => {
            (determinate, Ground::Determinate)
        }
        Some(best) => (vec![best], Ground::Gain),
        None => match options.iter().find(|it| it.is_news && it.kept > 0 && it.bar.is_none()) {
            Some(first) => (vec![first], Ground::NewVariable),
            None => (Vec::new(), Ground::Stuck),
        },
    }
}

fn bar(option: &Scored, growing: &Growing, search: &mut Search) -> Option<Bar> {
    let (literal, Counts { positive, negative }) = (&option.literal, option.tuples);
    let values = (positive + negative) as usize * (growing.tuples.vars.len() + literal.vars.len());
    if literal.is_recursive && option.kept > 0 && !search.is_safe(&growing.clause.and(literal)) {
        Some(Bar::CouldLoop)
    } else if values > MAX_VALUES {
        Some(Bar::TooManyTuples)
    } else if search.is_noisy
        && growing.bits_with(option.bits) > bits_to_list(option.examples, search)
    {
        Some(Bar::TooManyBits)
    } else {
        None
    }
}

/// To say how many of the examples are covered, and which.
fn bits_to_list(covered: u32, search: &Search) -> f64 {
    let all = (search.left.count() + search.negatives.count()) as u32;
    let choices = log2_factorial(all) - log2_factorial(covered) - log2_factorial(all - covered);
    libm::log2(all.into()) + choices
}

fn log2_factorial(number: u32) -> f64 {
    libm::lgamma(f64::from(number) + 1.0) / std::f64::consts::LN_2
}

fn why_stuck(options: &[Scored], growing: &Growing, search: &Search) -> String {
    let barred = options.iter().find(|it| it.gain > 0.0).and_then(|it| it.bar);
    let cause = match barred {
        _ if growing.is_full(search) => {
            &format!("it has reached max_body({})", search.bias.max_body)
        }
        Some(Bar::CouldLoop) => "each literal with any gain could make it loop",
        Some(Bar::TooManyBits) => {
            "one more literal would take more bits than to list its positives"
        }
        Some(Bar::TooManyTuples) => &format!("its tuples would have more than {MAX_VALUES} values"),
        None => "no literal within the limits has any gain",
    };
    format!("The last clause still covers negatives, and {cause}.")
}

fn scene(
    growing: &Growing,
    options: &[Scored],
    tried: u32,
    ground: Ground,
    search: &mut Search,
) -> Gain {
    let (tuples, mut sample) = (&growing.tuples, Vec::new());
    for is_positive in [true, false] {
        let has_sign =
            |at: &usize| search.left.contains(tuples.examples[*at] as usize) == is_positive;
        for at in Vec::from_iter((0..tuples.len()).filter(has_sign).take(SHOWN_TUPLES)) {
            let values = tuples.row(at)[1..].iter().map(|&it| search.world.term(it).as_argument());
            sample.push((is_positive, values.collect()));
        }
    }
    let choice = |it: &Scored| Choice {
        literal: spell(&it.literal.term, &[]),
        tuples: it.tuples,
        kept: it.kept,
        gain: it.gain,
        bar: it.bar,
    };
    Gain {
        clause: search.text(&growing.clause.clause()),
        tuples: growing.counts(search),
        variables: tuples.vars[1..].iter().map(|&it| variable_name(it)).collect(),
        sample,
        options: options.iter().filter(|it| it.kept > 0).take(SHOWN_LITERALS).map(choice).collect(),
        tried,
        added: Vec::new(),
        ground,
    }
}
