//! The things within a few facts of an example's own.

use refute_logic::Term;

use super::facts::{Facts, is_number};
use super::marks::Highlights;

const THINGS: usize = 9;
/// Beside those, the ones that a match reaches.
const REACHED: usize = 8;
/// How many facts away a thing may be: if all that are so far fit in the picture, and if not.
pub const FAR: usize = 6;
pub const NEAR: usize = 2;
/// A thing that more than this point to is shared, as a colour or a town is. The others that share
/// it are no neighbours.
const SHARERS: usize = 4;

pub struct Neighbourhood<'t> {
    /// In the order of the BK, so that the same things are laid out alike for every example.
    pub things: Vec<&'t Term>,
    pub own: Vec<&'t Term>,
    /// Every fact whose first argument is one of the things, but for edges to any other.
    pub facts: Vec<&'t Term>,
    /// Some edge leads out of it.
    pub goes_on: bool,
}

impl<'t> Neighbourhood<'t> {
    pub fn of(
        facts: &'t Facts,
        own: impl Iterator<Item = &'t Term>,
        reach: usize,
        highlights: &'t Highlights,
    ) -> Self {
        let mut found: Vec<(&Term, usize)> = Vec::new();
        let note = |found: &mut Vec<(&'t Term, usize)>, thing, hops, room| {
            if found.len() < room && found.iter().all(|it| it.0 != thing) {
                found.push((thing, hops));
            }
        };
        own.for_each(|thing| note(&mut found, thing, 0, usize::MAX));
        let (own, mut next) = (Vec::from_iter(found.iter().map(|it| it.0)), 0);
        while let Some(&(thing, hops)) = found.get(next).filter(|it| it.1 < reach) {
            let edges = Vec::from_iter(facts.mentioning(thing).filter_map(|it| facts.as_edge(it)));
            let is_shared = (hops > 0 || is_number(thing))
                && edges.iter().filter(|it| it.1 == thing).count() > SHARERS;
            let onward = edges.iter().filter(|it| it.0 == thing).map(|it| it.1);
            let back = edges.iter().filter(|it| it.1 == thing && !is_shared).map(|it| it.0);
            onward.chain(back).for_each(|other| note(&mut found, other, hops + 1, THINGS + 1));
            next += 1;
        }
        if found.len() > THINGS {
            found.retain(|it| it.1 <= NEAR);
            found.truncate(THINGS.max(own.len()));
        }
        let used_edges = highlights.held.iter().filter_map(|it| facts.as_edge(it));
        for thing in used_edges.flat_map(|(from, to)| [from, to]).filter(|it| facts.is_thing(it)) {
            note(&mut found, thing, reach, THINGS + REACHED);
        }

        let mut things = Vec::from_iter(found.into_iter().map(|it| it.0));
        things.sort_by_key(|thing| facts.first_mention(thing));
        let (mut about, mut goes_on) = (Vec::new(), false);
        for &thing in &things {
            for fact in facts.mentioning(thing) {
                let leads_out = facts
                    .as_edge(fact)
                    .is_some_and(|(from, to)| !things.contains(&from) || !things.contains(&to));
                goes_on |= leads_out;
                if !leads_out && fact.children().next() == Some(thing) && !about.contains(&fact) {
                    about.push(fact);
                }
            }
        }
        Self { things, own, facts: about, goes_on }
    }
}
