//! Golem (Muggleton and Feng, 1990): generalise a pair of positives relative to the BK, add more
//! positives while that covers more, and then reduce the clause by the negatives.
//!
//! The relative lgg of two examples is the lgg of their ground bottom clauses. Golem keeps only its
//! determinate literals, so that it stays short. Where those do not rule out the negatives, this one
//! goes on to Plotkin's whole clause.

use std::rc::Rc;

use refute_events::classic::{Lgg, Scene};
use refute_logic::{Clause, Term, variable_name};
use refute_space::Bits;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::MAX_LITERALS;
use crate::bottom::{Fact, saturate};
use crate::clause::{Draft, Literal, Vars};
use crate::covering::{Found, Stop};
use crate::logic::{Generaliser, variables};
use crate::modes::{Kind, Modes};
use crate::reduce::{reduce, shortest_start};
use crate::search::Search;

/// How many positives are tried in each round. It is Golem's own default.
const SAMPLE: usize = 8;
/// Of each clause and of the table, in a step.
const SHOWN: usize = 60;

/// The relative lgg of some positives.
struct General {
    examples: Vec<u32>,
    head: Term,
    body: Vec<Fact>,
}

struct Best {
    general: Rc<General>,
    clause: Draft,
    covered: Bits,
    score: i64,
}

pub fn next_clause(seed: usize, search: &mut Search) -> Result<Found, Stop> {
    let (mut so_far, mut best) = (Rc::new(General::of(seed, search)?), None);
    let mut others = search.left.clone();
    others.remove(seed);
    let why = match others.is_empty() {
        true => "It is the last one, and Golem needs two positives to generalise.",
        false => "Each lgg of it and another positive covers negatives, or is too long.",
    };
    loop {
        for other in sample(&others, seed) {
            let other = General::of(other, search)?;
            search.world.work += (so_far.body.len() * other.body.len()) as u64;
            search.poll()?;
            try_lgg(&so_far, &other, &mut best, search);
        }
        let Some(better) = best.as_ref().filter(|it| !Rc::ptr_eq(&it.general, &so_far)) else {
            break;
        };
        (so_far, others) = (better.general.clone(), search.left.minus(&better.covered));
    }
    let Some(Best { clause, .. }) = best else { return Ok(Found::NoneForSeed(why.into())) };
    let start = shortest_start(&clause, search)?;
    let clause = reduce(&clause, start, search)?;
    let covered = search.covered(&clause, &search.in_play());
    let covers = search.count(&covered);
    Ok(match search.is_noisy && covers.positive <= covers.negative + clause.body.len() as u32 {
        true => Found::NoneForSeed("Its clause is longer than what it covers is worth.".into()),
        false => Found::Clause(clause),
    })
}

/// The same on every run.
fn sample(examples: &Bits, seed: usize) -> Vec<usize> {
    let (mut all, mut random) =
        (Vec::from_iter(examples.iter()), fastrand::Rng::with_seed(seed as u64));
    let mut chosen = Vec::new();
    while chosen.len() < SAMPLE && !all.is_empty() {
        chosen.push(all.swap_remove(random.u32(..all.len() as u32) as usize));
    }
    chosen.sort_unstable();
    chosen
}

fn try_lgg(one: &General, other: &General, best: &mut Option<Best>, search: &mut Search) {
    let (modes, mut is_determinate) = (search.modes.clone(), true);
    let (mut general, mut table) = one.lgg(other, &modes, is_determinate);
    let test = |general: &General, search: &mut Search| {
        let clause = general.draft(search);
        let is_too_long = general.body.len() > MAX_LITERALS;
        let among =
            if is_too_long { Bits::empty(search.world.numbers.len()) } else { search.in_play() };
        (search.covered(&clause, &among), clause)
    };
    let (mut covered, mut clause) = test(&general, search);
    if search.count(&covered).negative > 0 {
        let whole = one.lgg(other, &modes, false);
        if whole.0.body.len() > general.body.len() {
            ((general, table), is_determinate) = (whole, false);
            (covered, clause) = test(&general, search);
        }
    }
    let (covers, is_too_long) = (search.count(&covered), general.body.len() > MAX_LITERALS);
    search.remarks.has_long_lgg |= is_too_long;
    let score = i64::from(covers.positive) - i64::from(covers.negative);
    let is_best =
        (covers.negative == 0 || search.is_noisy) && score > best.as_ref().map_or(0, |it| it.score);
    search.show(&clause, &covered, |search| {
        let row = |((one, other), var): (&(Term, Term), u32)| {
            [one.as_argument(), other.as_argument(), variable_name(var)]
        };
        let [this, that] = [one, other].map(|it| it.clause(&modes));
        let sizes = [&this, &that].map(|it| it.body.len() as u32);
        let start = |mut clause: Clause| {
            clause.body.truncate(SHOWN);
            search.text(&clause)
        };
        Scene::Lgg(Lgg {
            examples: general.examples.clone(),
            clauses: [this, that].map(start),
            sizes,
            table: table.iter().zip(0..).take(SHOWN).map(row).collect(),
            lgg: search.text(&clause.clause()),
            is_determinate,
            is_too_long,
            covers,
            is_best,
        })
    });
    if is_best {
        *best = Some(Best { general: Rc::new(general), clause, covered, score });
    }
}

impl General {
    fn of(example: usize, search: &mut Search) -> Result<Self, Stop> {
        let own = saturate(&search.atom(example), |it| it.kind == Kind::Plain, true, search)?;
        Ok(Self { examples: vec![example as u32], head: own.head, body: own.facts })
    }

    /// A pair of literals is taken once the head or an earlier pair has given it its inputs. It stops
    /// just past [`MAX_LITERALS`].
    fn lgg(&self, other: &Self, modes: &Modes, is_determinate: bool) -> (Self, Vec<(Term, Term)>) {
        let mut generaliser = Generaliser::default();
        let head = generaliser.lgg(&self.head, &other.head);
        let inputs = head.children().enumerate().filter(|it| modes.head.is_input(it.0));
        let mut bound = FxHashSet::from_iter(inputs.flat_map(|it| variables(it.1)));
        let mut by_mode = FxHashMap::<usize, Vec<&Fact>>::default();
        other.body.iter().for_each(|it| by_mode.entry(it.mode).or_default().push(it));
        let (mut body, mut taken) = (Vec::<Fact>::new(), FxHashSet::default());
        for depth in 1..=modes.max_depth {
            let (layer, old) = (body.len(), generaliser.table.len() as u32);
            let partners = |fact: &Fact| by_mode.get(&fact.mode).into_iter().flatten().copied();
            let pairs =
                self.body.iter().flat_map(|this| partners(this).map(move |that| (this, that)));
            for (this, that) in pairs.filter(|it| it.0.depth.max(it.1.depth) <= depth) {
                let (mode, places) = (&modes.body[this.mode], 0..this.args.len());
                let known = |at: usize| {
                    generaliser
                        .known(&this.args[at], &that.args[at])
                        .filter(|it| it.var_count() <= old)
                };
                let is_bound = |term: Term| variables(&term).iter().all(|it| bound.contains(it));
                if body.len() > MAX_LITERALS
                    || !places
                        .clone()
                        .all(|at| !mode.is_input(at) || known(at).is_some_and(is_bound))
                {
                    continue;
                }
                let is_linked = places.clone().filter_map(known).any(|it| !it.is_ground());
                let has_one_answer = this.is_determinate && that.is_determinate
                    || places.clone().all(|at| known(at).is_some());
                if is_linked && (has_one_answer || !is_determinate) {
                    let args = Vec::from_iter(
                        places.map(|at| generaliser.lgg(&this.args[at], &that.args[at])),
                    );
                    if taken.insert((this.mode, args.clone())) {
                        body.push(Fact {
                            mode: this.mode,
                            args,
                            depth,
                            is_determinate: has_one_answer,
                        });
                    }
                }
            }
            // The reduction prefers what comes first, so that should be what says most in fewest variables.
            body[layer..].sort_by_key(|it| {
                it.args.iter().filter(|it| it.is_ground() || it.var_count() > old).count()
            });
            bound.extend(body[layer..].iter().flat_map(|it| &it.args).flat_map(variables));
        }
        let examples = [&self.examples[..], &other.examples].concat();
        (Self { examples, head, body }, generaliser.table)
    }

    fn clause(&self, modes: &Modes) -> Clause {
        let mut seen = FxHashSet::default();
        let body = self.body.iter().map(|it| modes.body[it.mode].literal(it.args.clone()));
        Clause {
            head: self.head.clone(),
            body: body.filter(|it| seen.insert(it.clone())).collect(),
        }
    }

    /// It leaves out the recursive calls that could loop, and what depends on those. Of a clause that is
    /// too long, it has only the start.
    fn draft(&self, search: &mut Search) -> Draft {
        let modes = search.modes.clone();
        let mut clause = Draft::new(self.head.clone(), |at| modes.head.is_input(at), search.world);
        let (mut bound, mut places) = (clause.bound(), FxHashMap::<Term, usize>::default());
        let mut descent = search.descent.clone();
        let length = if self.body.len() > MAX_LITERALS { SHOWN } else { self.body.len() };
        for Fact { mode, args, .. } in &self.body[..length] {
            let mode = &modes.body[*mode];
            let inputs = args.iter().enumerate().filter(|it| mode.is_input(it.0));
            let inputs = Vars::from_iter(inputs.flat_map(|it| variables(it.1)));
            let term = mode.literal(args.clone());
            if let Some(&place) = places.get(&term) {
                Rc::make_mut(&mut clause.body[place]).ways.push(inputs);
                continue;
            }
            let literal = Rc::new(Literal::new(term.clone(), inputs, search.world));
            if !literal.can_run(&bound) {
                continue;
            }
            if literal.is_recursive {
                let (longer, at) = (clause.and(&literal), clause.body.len());
                let Some(with_it) = descent.with_call(&longer, at, &search.all, search.world)
                else {
                    continue;
                };
                descent = with_it;
            }
            places.insert(term, clause.body.len());
            bound.extend(Vec::from_iter(literal.vars.iter().filter(|it| !bound.contains(it))));
            clause.body.push(literal);
        }
        clause
    }
}
