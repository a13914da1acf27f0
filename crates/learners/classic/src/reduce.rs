//! Drops the literals that rule out no negative, as FOIL and Golem do with a finished clause.

use std::rc::Rc;

use refute_events::classic::{Need, Scene};
use refute_space::Bits;

use crate::clause::{Draft, Literal};
use crate::covering::Stop;
use crate::search::Search;

/// The negatives that the clause rules out.
fn ruled_out(clause: &Draft, search: &mut Search) -> Bits {
    let negatives = search.negatives.clone();
    negatives.minus(&search.covered(clause, &negatives))
}

/// Golem's way through a long clause. The literal that ends the shortest start of the body that rules
/// out the negatives is needed. It goes to the front with those that give it its inputs, and what came
/// after it is dropped. That is repeated until the front is enough.
pub fn shortest_start(clause: &Draft, search: &mut Search) -> Result<Draft, Stop> {
    let (negatives, mut needed) = (ruled_out(clause, search), clause.with_body([]));
    let outputs = clause.head_vars().iter().filter(|it| !clause.head.given.contains(it));
    for at in outputs.filter_map(|var| clause.body.iter().position(|it| it.vars.contains(var))) {
        add_with_inputs(at, &clause.body, &mut needed);
    }
    let mut end = clause.body.len();
    loop {
        search.poll()?;
        let is_enough = |length: usize, search: &mut Search| {
            let rest = clause.body[..length].iter().filter(|it| !has(&needed, it));
            let start = needed.with_body(needed.body.iter().chain(rest).cloned());
            search.covered(&start, &negatives).is_empty()
        };
        let mut too_short = 0;
        if is_enough(0, search) || end == 0 {
            return Ok(if search.is_safe(&needed) && end > 0 { needed } else { clause.clone() });
        }
        while end - too_short > 1 {
            let middle = too_short.midpoint(end);
            *(if is_enough(middle, search) { &mut end } else { &mut too_short }) = middle;
        }
        if has(&needed, &clause.body[end - 1]) {
            end -= 1;
        } else {
            add_with_inputs(end - 1, &clause.body, &mut needed);
        }
    }
}

fn has(clause: &Draft, literal: &Rc<Literal>) -> bool {
    clause.body.iter().any(|it| Rc::ptr_eq(it, literal))
}

fn add_with_inputs(at: usize, body: &[Rc<Literal>], needed: &mut Draft) {
    for var in &body[at].ways[0] {
        let source = body[..at].iter().position(|it| it.vars.contains(var));
        if let Some(source) = source.filter(|_| !body[at].can_run(&needed.bound())) {
            add_with_inputs(source, body, needed);
        }
    }
    if !has(needed, &body[at]) {
        needed.body.push(body[at].clone());
    }
}

/// Tries `part`, which does as well as `clause`, without each of its literals, the last first.
pub fn reduce(clause: &Draft, mut part: Draft, search: &mut Search) -> Result<Draft, Stop> {
    let (negatives, mut needs) = (ruled_out(clause, search), Vec::new());
    for at in (0..part.body.len()).rev() {
        search.poll()?;
        let mut shorter = part.clone();
        let literal = shorter.body.remove(at);
        let can_run =
            shorter.is_well_moded() && shorter.unbound_outputs() == part.unbound_outputs();
        let let_in = can_run.then(|| search.covered(&shorter, &negatives).first_from(0)).flatten();
        match let_in {
            Some(example) => needs.push((literal, Need::RulesOut(example as u32))),
            None if can_run && search.is_safe(&shorter) => part = shorter,
            None => needs.push((literal, Need::Binds)),
        }
    }
    if part.body.len() < clause.body.len() {
        let need = |literal| {
            needs.iter().find(|it| Rc::ptr_eq(&it.0, literal)).map_or(Need::Dropped, |it| it.1)
        };
        let covered = search.covered(&part, &search.in_play());
        search.show(&part, &covered, |search| Scene::Reduction {
            clause: search.text(&clause.clause()),
            fates: clause.body.iter().map(need).collect(),
        });
    }
    Ok(part)
}
