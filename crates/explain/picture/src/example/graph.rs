//! A neighbourhood as a graph: a card for each thing, and arrows between them. A thing that stands
//! alone is a row of a table.

use refute_logic::Term;

use super::glyph::Glyph;
use super::marks::{BADGE_HEIGHT, Highlights};
use super::neighbourhood::Neighbourhood;
use super::relations::{Relations, said_of_first};
use super::{Artist, Panel, WIDTH, in_words};
use crate::layout::{Layout, Link, Spacing, lay_out};
use crate::sketch::{
    EDGE, FAINT, HIGHLIGHT, INK, NORMAL, PAPER, Pen, SMALL, Sketch, WASH, clipped,
};

const LINES_A_CARD: usize = 4;
const CELLS_A_ROW: usize = 30;
/// A taller graph is laid on its side, if that helps.
const HEIGHT: f64 = 190.0;

pub fn draw(artist: &Artist, around: &Neighbourhood, highlights: &Highlights) -> Panel {
    let things = &around.things;
    let index = |thing: &Term| things.iter().position(|it| *it == thing);
    let (mut relations, mut said) = (Relations::default(), vec![Vec::new(); things.len()]);
    let mut glyphs = Vec::from_iter(things.iter().map(|_| Glyph::default()));
    for &fact in &around.facts {
        for (thing, look) in artist.looks(fact) {
            index(&thing).into_iter().for_each(|at| glyphs[at].take(&look));
        }
        let ends = artist.facts.as_edge(fact).and_then(|(from, to)| index(from).zip(index(to)));
        if !ends.is_some_and(|ends| relations.add(fact, ends, highlights)) {
            fact.children().next().and_then(index).into_iter().for_each(|at| said[at].push(fact));
        }
    }
    let name = |at: usize| {
        let glyph = glyphs[at].is_visible().then(|| glyphs[at].draw(1.4, PAPER, Sketch::default()));
        let name = Sketch::line(&clipped(&things[at].to_string(), 20), NORMAL, INK);
        Sketch::row(glyph.into_iter().chain([name]).collect(), 4.0, 0.5)
    };

    let drawing = match things[..] {
        [thing] => table_row(thing, name(0), &said[0], highlights),
        _ => {
            let card = |at| {
                card(things[at], name(at), &said[at], around.own.contains(&things[at]), highlights)
            };
            connected((0..things.len()).map(card).collect(), things, &relations, highlights)
        }
    };
    let more = around.goes_on.then(|| Sketch::line("more facts lie further out", SMALL, FAINT));
    let notes = relations.key(drawing.width).into_iter().chain(more).collect();
    let notes = Sketch::wrapped(notes, (12.0, 0.0), drawing.width.max(WIDTH), 0.5);
    let words = format!("The facts around it: {}", in_words(around.facts.iter().copied()));
    Panel { sketch: Sketch::column(vec![drawing, notes], 2.0, 0.0), words }
}

/// At most `room` of the facts, among them those that the match uses, and how many are left out.
fn chosen<'t>(facts: &[&'t Term], room: usize, highlights: &Highlights) -> (Vec<&'t Term>, usize) {
    let is_in_point = |fact: &Term| {
        highlights.uses(fact)
            || highlights.failed.as_ref().is_some_and(|it| it.indicator() == fact.indicator())
    };
    let mut ranked = Vec::from_iter(facts.iter().copied().enumerate());
    ranked.sort_by_key(|it| !is_in_point(it.1));
    ranked.truncate(if facts.len() > room + 1 { room } else { room + 1 });
    ranked.sort_by_key(|it| it.0);
    let left_out = facts.len() - ranked.len();
    (ranked.into_iter().map(|it| it.1).collect(), left_out)
}

fn more(left_out: usize) -> Option<Sketch> {
    (left_out > 0).then(|| Sketch::line(&format!("{left_out} more"), SMALL, FAINT))
}

fn card(
    thing: &Term,
    name: Sketch,
    facts: &[&Term],
    is_own: bool,
    highlights: &Highlights,
) -> Sketch {
    let (facts, left_out) = chosen(facts, LINES_A_CARD, highlights);
    let line = |fact: &Term| {
        let (name, values) = said_of_first(fact);
        let text = format!("{name} {values}");
        match highlights.uses(fact) {
            true => Sketch::line(text.trim_end(), SMALL, INK).boxed(
                (2.0, 0.0),
                3.0,
                Pen::line(INK, 0.8).filled(PAPER),
            ),
            false => Sketch::line(text.trim_end(), SMALL, FAINT).padded((2.0, 0.0)),
        }
    };
    let lines = [name].into_iter().chain(facts.into_iter().map(line)).chain(more(left_out));
    let pen = highlights.pen(thing);
    let pen = if is_own { Pen { stroke: Some(INK), width: 2.0, ..pen } } else { pen };
    Sketch::column(lines.collect(), 0.0, 0.5).boxed((5.0, 3.0), 5.0, pen)
}

fn connected(
    cards: Vec<Sketch>,
    things: &[&Term],
    relations: &Relations,
    highlights: &Highlights,
) -> Sketch {
    let links = Vec::from_iter(relations.arrows.iter().map(|it| Link {
        from: it.from,
        to: it.to,
        label: (0.0, 0.0),
    }));
    let laid_out = |is_sideways| {
        lay_out(&cards, &links, Spacing { is_sideways, between_nodes: 16.0, between_layers: 26.0 })
    };
    let overflow = |it: &Layout| (it.size.0 / (1.6 * WIDTH)).max(it.size.1 / HEIGHT).max(1.0);
    let (upright, sideways) = (laid_out(false), laid_out(true));
    let Layout { size, centres, routes, .. } =
        if overflow(&sideways) < overflow(&upright) { sideways } else { upright };

    let mut sketch = Sketch::new(size.0, size.1);
    relations.arrows.iter().zip(&routes).for_each(|(arrow, route)| arrow.draw(&mut sketch, route));
    let corners = Vec::from_iter(
        cards
            .iter()
            .zip(&centres)
            .map(|(card, (x, y))| (x - card.width / 2.0, y - card.height / 2.0)),
    );
    cards.into_iter().zip(&corners).for_each(|(card, &corner)| sketch.place(card, corner));
    things
        .iter()
        .zip(corners)
        .for_each(|(thing, (x, y))| highlights.pin_badge(thing, &mut sketch, (x + 1.0, y - 1.0)));
    sketch.padded((BADGE_HEIGHT, BADGE_HEIGHT / 2.0))
}

fn table_row(thing: &Term, name: Sketch, facts: &[&Term], highlights: &Highlights) -> Sketch {
    let (facts, left_out) = chosen(facts, CELLS_A_ROW, highlights);
    let has_values = facts.iter().any(|it| it.children().count() > 1);
    let is_in_the_way =
        |fact: &&Term| highlights.failed.as_ref().is_some_and(|goal| is_stopped_by(goal, fact));
    // Of many facts that are not the goal, none is more to blame than another.
    let obstacles = Vec::from_iter(facts.iter().copied().filter(is_in_the_way));
    let cell = |fact: &Term| {
        let (name, values) = said_of_first(fact);
        let lines = match has_values {
            true => vec![
                Sketch::line(&name, SMALL, FAINT),
                Sketch::line(if values.is_empty() { "true" } else { &values }, NORMAL, INK),
            ],
            false => vec![Sketch::line(&name, NORMAL, INK)],
        };
        let fill = if highlights.uses(fact) { HIGHLIGHT } else { PAPER };
        let mut cell = Sketch::column(lines, 0.0, 0.5).boxed(
            (5.0, 3.0),
            0.0,
            Pen::line(EDGE, 1.0).filled(fill),
        );
        let top = (cell.width / 2.0, -4.0);
        let value = fact.children().nth(1).filter(|_| highlights.uses(fact));
        match value {
            Some(value) => highlights.pin_badge(value, &mut cell, top),
            None if obstacles == [fact] => cell.cross(top),
            None => {}
        }
        cell
    };
    let room = if has_values { 10.0 } else { 3.0 };
    let mut heading = name.boxed((6.0, room), 0.0, Pen::line(EDGE, 1.0).filled(WASH));
    let top = (heading.width / 2.0, -4.0);
    highlights.pin_badge(thing, &mut heading, top);
    let cells = [heading]
        .into_iter()
        .chain(facts.into_iter().map(cell))
        .chain(more(left_out).map(|it| it.padded((5.0, 0.0))));
    let row = Sketch::wrapped(cells.collect(), (0.0, 12.0), 1.85 * WIDTH, 0.5);
    Sketch::column(vec![Sketch::new(0.0, BADGE_HEIGHT - 4.0), row], 0.0, 0.0)
}

/// Whether the fact is what the goal negates, or what the BK says instead of it.
fn is_stopped_by(goal: &Term, fact: &Term) -> bool {
    match goal.args_of("\\+") {
        Some([negated]) => negated == fact,
        _ => {
            goal.indicator() == fact.indicator() && goal.children().next() == fact.children().next()
        }
    }
}
