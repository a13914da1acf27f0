//! A thing that is declared to have parts, such as a train with its cars and their loads.

use refute_logic::Term;

use super::glyph::Glyph;
use super::marks::{BADGE_HEIGHT, Highlights};
use super::relations::{Relations, said_of_first};
use super::{Artist, Panel, in_words};
use crate::declarations::Look;
use crate::sketch::{
    EDGE, FAINT, HIGHLIGHT, INK, PAPER, Pen, Point, SMALL, Sketch, UNDECIDED, clipped, through,
};

const THINGS: usize = 40;
const NOTES_A_THING: usize = 4;
const GAP: f64 = 8.0;
/// The room for parts that have positions.
const FIELD: Point = (240.0, 110.0);

struct Thing {
    value: Term,
    glyph: Glyph,
    /// The thing that holds it. Otherwise it is the whole, or stands beside that.
    holder: Option<usize>,
    /// The facts about it that no declaration draws.
    notes: Vec<String>,
}

/// The whole comes first, and a part after what it is a part of.
struct Scene<'a> {
    things: Vec<Thing>,
    facts: Vec<&'a Term>,
    relations: Relations,
    is_cut: bool,
    highlights: &'a Highlights,
}

pub fn draw(artist: &Artist, whole: &Term, highlights: &Highlights) -> Option<Panel> {
    let mut scene = Scene::of_parts(artist, whole, highlights);
    if scene.things.len() == 1 {
        return None;
    }
    scene.read_facts(artist);
    let is_placed = scene.things.iter().any(|it| it.glyph.x.or(it.glyph.y).is_some());
    let drawing = if is_placed { scene.field() } else { scene.row() };
    let more = scene.is_cut.then(|| Sketch::line("it has more parts", SMALL, FAINT));
    let key = scene.relations.key(drawing.width);
    let sketch = Sketch::column([drawing].into_iter().chain(key).chain(more).collect(), 1.0, 0.0);
    Some(Panel { sketch, words: format!("{whole} and its parts: {}", in_words(scene.facts)) })
}

impl<'a> Scene<'a> {
    fn of_parts(artist: &'a Artist, whole: &Term, highlights: &'a Highlights) -> Self {
        let thing =
            |value, holder| Thing { value, glyph: Glyph::default(), holder, notes: Vec::new() };
        let mut scene = Self {
            things: vec![thing(whole.clone(), None)],
            facts: Vec::new(),
            relations: Relations::default(),
            is_cut: false,
            highlights,
        };
        let mut next = 0;
        while let Some(owner) = scene.things.get(next).map(|it| it.value.clone()) {
            for (part, look) in artist.facts.mentioning(&owner).flat_map(|fact| artist.looks(fact))
            {
                let holder = match look {
                    Look::Beside(it) if it == owner => None,
                    Look::Inside(it) if it == owner => Some(next),
                    _ => continue,
                };
                if scene.index(&part).is_none() {
                    scene.is_cut |= scene.things.len() == THINGS;
                    scene.things.extend((!scene.is_cut).then(|| thing(part, holder)));
                }
            }
            next += 1;
        }
        scene
    }

    fn index(&self, value: &Term) -> Option<usize> {
        self.things.iter().position(|it| it.value == *value)
    }

    fn read_facts(&mut self, artist: &'a Artist) {
        for at in 0..self.things.len() {
            let value = self.things[at].value.clone();
            for fact in artist.facts.mentioning(&value) {
                let looks = artist.looks(fact);
                let looks = Vec::from_iter(
                    looks.iter().filter_map(|(thing, look)| Some((self.index(thing)?, look))),
                );
                let is_about_it = fact.children().next() == Some(&value);
                if self.facts.contains(&fact) || looks.is_empty() && !is_about_it {
                    continue;
                }
                self.facts.push(fact);
                looks.iter().for_each(|&(thing, look)| self.things[thing].glyph.take(look));
                if looks.is_empty() && !self.relate(fact, at) {
                    let (name, values) = said_of_first(fact);
                    self.things[at].notes.push(format!("{name} {values}").trim_end().into());
                }
            }
        }
    }

    /// Says whether the fact can be an arrow, which only goes between things that stand free.
    fn relate(&mut self, fact: &Term, from: usize) -> bool {
        let Some((_, [_, other])) = fact.as_goal() else { return false };
        let is_free = |&at: &usize| at > 0 && self.things[at].holder.is_none();
        let to = self.index(other).filter(|to| is_free(to) && is_free(&from));
        to.is_some_and(|to| self.relations.add(fact, (from, to), self.highlights))
    }

    /// The thing's outline, with what is inside it.
    fn body(&self, at: usize) -> Sketch {
        let Thing { value, glyph, holder, .. } = &self.things[at];
        let contents = self.held_by(at).map(|part| self.body(part)).collect();
        let is_lit = self.highlights.reaches(value);
        let (side, plain) =
            (if holder.is_some() { 1.5 } else { 3.0 }, if is_lit { HIGHLIGHT } else { PAPER });
        let mut body = glyph.draw(side, plain, Sketch::row(contents, 2.0, 0.5));
        body.title(&clipped(&value.to_string(), 200));
        if !is_lit {
            return body;
        }
        let (mut lit, glow) =
            (Sketch::new(body.width, body.height), if holder.is_some() { 2.5 } else { 3.5 });
        lit.rectangle(
            (-glow, -glow),
            (lit.width + 2.0 * glow, lit.height + 2.0 * glow),
            4.0,
            Pen::line(UNDECIDED, 0.6).filled(HIGHLIGHT),
        );
        lit.place(body, (0.0, 0.0));
        lit
    }

    fn held_by(&self, holder: usize) -> impl Iterator<Item = usize> {
        (0..self.things.len()).filter(move |&at| self.things[at].holder == Some(holder))
    }

    /// It and all that is inside it.
    fn with_contents(&self, at: usize) -> Vec<usize> {
        [at].into_iter().chain(self.held_by(at).flat_map(|part| self.with_contents(part))).collect()
    }

    /// Its name and badge, the badges of its contents, and what else is known of them.
    fn caption(&self, at: usize) -> Sketch {
        let (whole, own) = (self.things[0].value.to_string(), self.things[at].value.to_string());
        let name = own.strip_prefix(&format!("{whole}_")).unwrap_or(&own);
        let mut lines = vec![Sketch::line(&clipped(name, 12), SMALL, FAINT)];
        let notes = Vec::from_iter(
            self.with_contents(at).into_iter().flat_map(|it| &self.things[it].notes),
        );
        lines.extend(notes.iter().take(NOTES_A_THING).map(|it| Sketch::line(it, SMALL, INK)));
        lines.extend((notes.len() > NOTES_A_THING).then(|| Sketch::line("…", SMALL, FAINT)));
        Sketch::column(lines, 0.0, 0.5)
    }

    /// The thing's own badge, and in brackets those of what is inside it.
    fn badges(&self, at: usize) -> Sketch {
        let badge = |it: usize| self.highlights.badge(&self.things[it].value);
        let mut badges =
            Vec::from_iter(self.with_contents(at).into_iter().skip(1).filter_map(badge));
        if !badges.is_empty() {
            badges.insert(0, Sketch::line("(", SMALL, FAINT));
            badges.push(Sketch::line(")", SMALL, FAINT));
        }
        Sketch::row(badge(at).into_iter().chain(badges).collect(), 0.0, 0.5)
    }

    /// The things that stand free. The whole is among them if there is anything to see of it.
    fn standing(&self) -> Vec<usize> {
        let whole = &self.things[0];
        let shows =
            whole.glyph.is_visible() || !whole.notes.is_empty() || self.held_by(0).next().is_some();
        (usize::from(!shows)..self.things.len())
            .filter(|&at| self.things[at].holder.is_none())
            .collect()
    }

    /// One after another on the ground, with the arrows arching over them.
    fn row(&self) -> Sketch {
        let standing = self.standing();
        let parts = Vec::from_iter(standing.iter().map(|&at| (self.body(at), self.caption(at))));
        let place = |thing| standing.iter().position(|&it| it == thing).unwrap_or(0);
        let rise = |from, to| 8.0 + 7.0 * place(from).abs_diff(place(to)).min(5) as f64;
        let sky = self.relations.arrows.iter().fold(4.0, |most, it| rise(it.from, it.to).max(most));
        let ground = sky + parts.iter().fold(0.0, |most, it| it.0.height.max(most));
        let below = BADGE_HEIGHT + parts.iter().fold(0.0, |most, it| it.1.height.max(most));

        let (mut sketch, mut tops, mut coupling) =
            (Sketch::new(GAP / 2.0, ground + 3.0 + below), Vec::new(), None);
        for (&at, (body, caption)) in standing.iter().zip(parts) {
            let width = body.width.max(caption.width);
            let (x, half, top) =
                (sketch.width + width / 2.0, body.width / 2.0, ground - body.height);
            let has_wheels = self.things[at].glyph.has_wheels();
            if let Some(left) = coupling.filter(|_| has_wheels) {
                sketch.path(
                    through(&[(left, ground - 11.0), (x - half, ground - 11.0)]),
                    Pen::line(INK, 1.3),
                );
            }
            coupling = has_wheels.then_some(x + half);
            tops.push((x, top - 2.0));
            sketch.place(body, (x - half, top));
            let (left, under) = (x - caption.width / 2.0, ground + 3.0 + caption.height);
            sketch.place(caption, (left, ground + 3.0));
            sketch.place_centred(self.badges(at), (x, under + BADGE_HEIGHT / 2.0));
            sketch.width += width + GAP;
        }
        sketch.path(
            through(&[(0.0, ground + 0.7), (sketch.width, ground + 0.7)]),
            Pen::line(EDGE, 1.2),
        );
        for arrow in &self.relations.arrows {
            let (from, to) = (tops[place(arrow.from)], tops[place(arrow.to)]);
            let y = from.1.min(to.1) - rise(arrow.from, arrow.to) + 4.0;
            let lean = (to.0 - from.0) / 6.0;
            let (start, end) =
                ((from.0 + lean.clamp(-5.0, 5.0), from.1), (to.0 - lean.clamp(-5.0, 5.0), to.1));
            arrow.draw(&mut sketch, &[start, (start.0 + lean, y), (end.0 - lean, y), end]);
        }
        sketch.padded((GAP, 0.0))
    }

    /// Each where its `x` and `y` say, scaled to fit. `y` grows upwards.
    fn field(&self) -> Sketch {
        let standing = self.standing();
        let scale =
            |read: fn(&Glyph) -> Option<f64>, room: f64| {
                let values = Vec::from_iter(
                    standing.iter().map(|&at| read(&self.things[at].glyph).unwrap_or(0.0)),
                );
                let (least, most) = (
                    values.iter().copied().fold(f64::MAX, f64::min),
                    values.iter().copied().fold(f64::MIN, f64::max),
                );
                Vec::from_iter(values.into_iter().map(|it| {
                    if most > least { (it - least) / (most - least) * room } else { 0.0 }
                }))
            };
        let (across, up) = (scale(|it| it.x, FIELD.0), scale(|it| it.y, FIELD.1));
        let height = up.iter().copied().fold(0.0, f64::max);
        let centres = Vec::from_iter(across.iter().zip(up).map(|(&x, y)| (x, height - y)));
        let mut sketch = Sketch::new(across.into_iter().fold(0.0, f64::max), height);
        let centre = |thing| centres[standing.iter().position(|&it| it == thing).unwrap_or(0)];
        for arrow in &self.relations.arrows {
            let (from, to) = (centre(arrow.from), centre(arrow.to));
            let share = (16.0 / (to.0 - from.0).hypot(to.1 - from.1).max(1.0)).min(0.4);
            let along =
                |share: f64| (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            arrow.draw(&mut sketch, &[along(share), along(1.0 - share)]);
        }
        let mut margin: Point = (0.0, 0.0);
        for (&at, &(x, y)) in standing.iter().zip(&centres) {
            let (body, caption) = (self.body(at), self.caption(at));
            let (half, left) = (body.height / 2.0, x - caption.width / 2.0);
            margin = (
                margin.0.max(body.width.max(caption.width) / 2.0 + GAP),
                margin.1.max(half + caption.height + 2.0),
            );
            sketch.place_centred(body, (x, y));
            sketch.place(caption, (left, y + half));
            sketch.place_centred(self.badges(at), (x, y - half - BADGE_HEIGHT / 2.0));
        }
        sketch.boxed(margin, 4.0, Pen::line(EDGE, 1.0))
    }
}
