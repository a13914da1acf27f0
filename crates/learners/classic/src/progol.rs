//! Progol (Muggleton, 1995), as Aleph does it: saturate one positive, and search the clauses between
//! the empty one and its bottom clause for the one that compresses most.
//!
//! ```text
//! compression = positives covered − negatives covered − literals in the body
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use refute_events::classic::{Candidate, Outlook, Scene};
use refute_logic::{Clause, Term, variable_name};
use refute_space::Bits;
use rustc_hash::FxHashSet;

use crate::bottom::{Bottom, Saturated, saturate};
use crate::clause::Draft;
use crate::covering::{Found, Stop};
use crate::logic::spell;
use crate::search::Search;

/// The most candidates for one seed. It is Aleph's `nodes`.
const MAX_CANDIDATES: usize = 2_000;
/// With noise, a clause must be right on three in four of the examples that it covers. It is Aleph's
/// `minacc`. docs/classic.md says how the two were chosen.
const POSITIVES_AN_ERROR: u32 = 3;

/// A candidate that may be worth refining.
struct Node {
    clause: Draft,
    /// The places of its literals in the bottom clause, in order.
    literals: Vec<u32>,
    covered: Bits,
    /// The most that a refinement could compress: all its positives, no negative, one more literal.
    hope: i32,
}

pub fn next_clause(seed: usize, search: &mut Search) -> Result<Found, Stop> {
    let saturated = saturate(&search.atom(seed), |_| true, false, search)?;
    let bottom = Bottom::of(&saturated, search);
    show_saturation(seed, &saturated, &bottom, search);

    // With noise, a clause that compresses nothing is worse than the errors that it mends.
    let mut lattice = Lattice { to_beat: search.is_noisy.then_some(0), ..Lattice::default() };
    lattice.try_clause(bottom.clause.with_body([]), Vec::new(), &search.in_play(), search);
    while let Some((.., Reverse(at))) = lattice.open.pop() {
        let Some(parent) = lattice.nodes[at].take() else { continue };
        let (bound, first) = (parent.clause.bound(), parent.literals.last().map_or(0, |it| it + 1));
        for (literal, place) in bottom.clause.body[first as usize..].iter().zip(first..) {
            if lattice.tried == MAX_CANDIDATES || !lattice.could_win(parent.hope) {
                break;
            }
            let child = literal.can_run(&bound).then(|| parent.clause.and(literal));
            if let Some(child) = child.filter(|it| it.variable_count() <= search.bias.max_vars) {
                search.poll()?;
                let literals = [&parent.literals[..], &[place]].concat();
                lattice.try_clause(child, literals, &parent.covered, search);
            }
        }
    }
    if let Some(best) = lattice.best {
        return Ok(Found::Clause(best));
    }
    Ok(Found::NoneForSeed(why_none(&bottom.clause, lattice.tried, search)))
}

fn why_none(bottom: &Draft, tried: usize, search: &mut Search) -> String {
    let deeper = format!(
        "A higher `max_depth` than {} may help, or more predicates.",
        search.modes.max_depth
    );
    if bottom.unbound_outputs() > 0 {
        return format!("Its bottom clause does not reach the head's output. {deeper}");
    }
    if !search.is_noisy && !search.covered(bottom, &search.negatives.clone()).is_empty() {
        return format!("Even its whole bottom clause covers a negative. {deeper}");
    }
    let which = match tried {
        MAX_CANDIDATES => format!("None of the first {MAX_CANDIDATES} parts of its bottom clause"),
        _ => "No part of its bottom clause within the limits".into(),
    };
    match search.is_noisy {
        true => format!("{which} compresses the examples with at most one error in four."),
        false => format!("{which} rules out every negative."),
    }
}

#[derive(Default)]
struct Lattice {
    nodes: Vec<Option<Node>>,
    /// Breadth first: the shortest is refined first, of several the one that compresses most.
    open: BinaryHeap<(Reverse<i32>, i32, Reverse<usize>)>,
    best: Option<Draft>,
    to_beat: Option<i32>,
    tried: usize,
}

impl Lattice {
    fn could_win(&self, compression: i32) -> bool {
        self.to_beat.is_none_or(|it| compression > it)
    }

    /// It covers no example that its parent does not.
    fn try_clause(&mut self, clause: Draft, literals: Vec<u32>, among: &Bits, search: &mut Search) {
        self.tried += 1;
        let covered = search.covered(&clause, among);
        let (covers, length) = (search.count(&covered), clause.length() as i32);
        // A constant for the head is the one refinement that adds no length.
        let least_growth = i32::from(length > 0 || search.modes.head_constants == 0);
        let compression = covers.positive as i32 - covers.negative as i32 - length;
        let hope = covers.positive as i32 - length - least_growth;
        let could_loop =
            clause.body.last().is_some_and(|it| it.is_recursive) && !search.is_safe(&clause);
        let errors_allowed = if search.is_noisy { covers.positive / POSITIVES_AN_ERROR } else { 0 };
        let is_acceptable = covers.negative <= errors_allowed && clause.unbound_outputs() == 0;
        let (to_beat, is_best) =
            (self.to_beat, is_acceptable && !could_loop && self.could_win(compression));
        if is_best {
            (self.best, self.to_beat) = (Some(clause.clone()), Some(compression));
        }
        let outlook = match () {
            _ if could_loop => Outlook::CouldLoop,
            _ if !self.could_win(hope) => Outlook::Hopeless,
            _ if clause.length() >= search.bias.max_body => Outlook::Full,
            _ => Outlook::Open,
        };
        search.show(&clause, &covered, |_| {
            let literals = literals.clone();
            Scene::Candidate(Candidate { literals, covers, compression, to_beat, is_best, outlook })
        });
        if outlook == Outlook::Open {
            self.open.push((Reverse(length), compression, Reverse(self.nodes.len())));
            self.nodes.push(Some(Node { clause, literals, covered, hope }));
        }
    }
}

fn show_saturation(seed: usize, saturated: &Saturated, bottom: &Bottom, search: &mut Search) {
    if !search.is_watched() {
        search.reporter.steps += 2 + saturated.inputs.len() as u64;
        return;
    }
    let (modes, mut seen) = (search.modes.clone(), FxHashSet::default());
    let mut ground = Clause { head: saturated.head.clone(), body: Vec::new() };
    let atom = search.text(&ground).head;
    search.show_untested(&ground, Scene::Seed { example: seed as u32, atom });
    for (inputs, depth) in saturated.inputs.iter().zip(1..) {
        let layer = saturated.facts.iter().filter(|it| it.depth == depth as usize);
        let layer = layer.map(|it| modes.body[it.mode].literal(it.args.clone()));
        let layer = Vec::from_iter(layer.filter(|it| seen.insert(it.clone())));
        let (inputs, facts) = (
            inputs.iter().map(Term::as_argument).collect(),
            layer.iter().map(|it| spell(it, &[])).collect(),
        );
        ground.body.extend(layer);
        search.show_untested(&ground, Scene::Layer { depth, inputs, facts });
    }
    let variables =
        bottom.terms.iter().zip(0..).map(|(term, var)| (term.as_argument(), variable_name(var)));
    let (lifted, variables) = (bottom.clause.clause(), variables.collect());
    search.show_untested(&lifted, Scene::Bottom { clause: search.text(&lifted), variables });
}
