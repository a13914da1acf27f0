//! The map of the hypothesis space: a cell for each program, in layers by size.

use std::ops::Range;

use leptos::html::Canvas;
use leptos::prelude::*;
use refute_events::Rule;
use refute_events::map::{Cell, Map, Tally};
use refute_events::query::Layer;
use refute_messages::{Request, Subject};
use refute_replay::{Phase, Shared, Shown, moment};
use refute_share::Stage;
use web_sys::{KeyboardEvent, MouseEvent};

use super::figure::save_menu;
use super::lattice;
use super::parts::{aside, curve, live, problem, shape, term};
use super::program::program;
use crate::glue;
use crate::reactive::effect;
use crate::state::{App, Saved};
use crate::words::{constraints, count, number};
use crate::workers::Lane;

/// The layers share about this height, which leaves room for the constraints below.
const HEIGHT_REM: f64 = 10.0;
/// A layer must be as tall as its label.
const LEAST_HEIGHT_REM: f64 = 0.9;
/// About one for every two pixels of the curve.
const CURVE_POINTS: usize = 150;

/// A map, and what the user is doing with it.
#[derive(Clone)]
struct View {
    app: App,
    map: Shared<Map>,
    codes: Memo<Vec<u8>>,
    tally: Memo<Tally>,
    pointed: RwSignal<Option<usize>>,
    /// The one state to show, which tells small cells apart without colour.
    only: RwSignal<Option<Cell>>,
}

pub fn map(app: App) -> AnyView {
    let waiting = Memo::new(move |_| match (app.search.phase.get(), app.player.shown.get()) {
        _ if app.search.run.read().aim.is_list() => {
            "Decision lists are not drawn here. The search improves one list, a rule at a time."
        }
        (Phase::Idle, _) => {
            "Each program that Refute might guess will be a cell here. Watch them go as you step."
        }
        (Phase::Searching, Shown::End) => {
            "The map waits so as not to slow the search. Step back, or stop, to see it."
        }
        (Phase::Ended, _) if app.search.run.read().steps.is_empty() => "No program was tested.",
        _ => "Drawing the map…",
    });
    let content = move || match app.map.answer.get() {
        None => view! { <p class="aside map-waiting">{live(move || waiting.get())}</p> }.into_any(),
        Some(Err(text)) => problem(text),
        Some(Ok(map)) => drawn(app, map),
    };
    let is_drawn = Memo::new(move |_| matches!(*app.map.answer.read(), Some(Ok(_))));
    let subject = move || Saved::Subject(Subject::Map(moment(app.player.revealed.get_untracked())));
    view! {
        <section class="map">
            <div class="map-bar">
                <h2>{term(app, "hypothesis-space", "Hypothesis space")}</h2>
                {live(move || is_drawn.get().then(|| save_menu(app, "map", subject)))}
                {live(move || app.reading.knows("subsumption").then(|| lattice::switch(app)))}
            </div>
            {content}
        </section>
    }
    .into_any()
}

fn drawn(app: App, map: Shared<Map>) -> AnyView {
    let codes = Memo::new({
        let (final_codes, map) = (map.final_codes(), map.clone());
        move |_| map.codes(&final_codes, moment(app.player.revealed.get()))
    });
    let tally = Memo::new(move |_| Tally::of(&codes.read()));
    let view =
        View { app, map, codes, tally, pointed: RwSignal::new(None), only: RwSignal::new(None) };
    let (map, total) = (&view.map, view.map.steps.len());
    let weight = |layer: &Layer| f64::from(layer.shown).sqrt();
    let all_weights: f64 = map.space.layers.iter().map(weight).sum();
    let layers = map.space.layers.iter().zip(map.ranges()).filter(|(layer, _)| layer.shown > 0);
    let layers = layers.map(|(layer, range)| {
        view.layer(layer, range, (HEIGHT_REM * weight(layer) / all_weights).max(LEAST_HEIGHT_REM))
    });
    let off_the_map = move || {
        let effort = app.search.run.read_untracked().effort_through(app.player.revealed.get().step);
        effort.beside_the_map(tally.get().tested())
    };
    let whole = if map.is_exact() { "" } else { " shown" };
    view! {
        <div
            data-testid="map"
            data-exact=map.is_exact().to_string()
            data-total=total
            data-tested=move || tally.get().tested()
            data-pruned=move || tally.get().pruned()
            data-left=move || tally.get().left()
        >
            <div class="remaining">
                <p>
                    <strong>{live(move || number(tally.get().left()))}</strong>
                    {format!(" left of {}{whole}", number(total))}
                </p>
                {view.curve()}
            </div>
            <div class="layers">{layers.collect_view()} {view.caption()}</div>
            {view.legend()}
            {limits(app, map)}
            <p class="aside" data-testid="off-the-map">{off_the_map}</p>
        </div>
    }
    .into_any()
}

/// Says what the map leaves out.
fn limits(app: App, map: &Map) -> AnyView {
    let mut notes = Vec::new();
    if map.space.is_of_pieces {
        notes.push(
            "Combo unites rules instead of guessing them together, so unions have no cells."
                .to_owned(),
        );
    }
    if !map.is_exact() {
        notes.push("Sizes marked “sample” have too many programs to draw, and the counts are of those shown.".to_owned());
    }
    if let Some(size) = map.space.continues_to {
        notes.push(format!("The bias goes on to size {size}, which is not drawn."));
    }
    let run = app.search.run.read_untracked();
    if run.summarised {
        notes.push(format!("The map knows only the first {}.", count(run.last_step(), "step")));
    }
    (!notes.is_empty()).then(|| aside(notes.join(" "))).into_any()
}

impl View {
    fn layer(&self, layer: &Layer, range: Range<usize>, height_rem: f64) -> AnyView {
        let &Self { codes, pointed, only, .. } = self;
        let (start, end) = (range.start, range.end);
        let canvas = NodeRef::<Canvas>::new();
        let own_codes = Memo::new(move |_| {
            let mut own = codes.read()[start..end].to_vec();
            if let Some(only) = only.get().map(Cell::code) {
                own.iter_mut().filter(|code| **code != only).for_each(|code| *code = 0);
            }
            own
        });
        let own_pointed = Memo::new(move |_| pointed.get().filter(|at| (start..end).contains(at)));
        effect(move || {
            if let Some(canvas) = canvas.get() {
                let pointed = own_pointed.get().map_or(-1, |at| (at - start) as i32);
                glue::paint_cells(&canvas, &own_codes.read(), height_rem, pointed);
            }
        });

        let under = move |event: &MouseEvent| {
            let at = glue::cell_at(&canvas.get_untracked()?, event.offset_x(), event.offset_y())?;
            Some(start + at as usize)
        };
        let (view, keyed) = (self.clone(), self.clone());
        let click = move |event| {
            pointed.set(under(&event));
            view.visit();
        };
        let key = move |event: KeyboardEvent| {
            let columns =
                canvas.get_untracked().map_or(1, |canvas| glue::cell_columns(&canvas)) as isize;
            let by = match event.key().as_str() {
                "ArrowRight" => 1,
                "ArrowLeft" => -1,
                "ArrowDown" => columns,
                "ArrowUp" => -columns,
                "Enter" => return keyed.visit(),
                _ => return,
            };
            event.prevent_default();
            let next = own_pointed.get_untracked().map_or(start, |at| at.saturating_add_signed(by));
            pointed.set(Some(next.clamp(start, end - 1)));
        };

        let total = format!("{}{}", if layer.exact { "" } else { "over " }, number(layer.total));
        let sampled = !layer.exact || u64::from(layer.shown) < layer.total;
        let label = format!(
            "Size {}: {total} programs. The arrow keys name each; Enter goes to its step.",
            layer.size
        );
        view! {
            <div class="layer">
                <p>
                    {format!("size {}", layer.size)}
                    <span class="aside">{total} {sampled.then_some(" · sample")}</span>
                </p>
                <canvas
                    role="application"
                    tabindex="0"
                    aria-label=label
                    height="0"
                    node_ref=canvas
                    on:mousemove=move |event| pointed.set(under(&event))
                    on:mouseleave=move |_| pointed.set(None)
                    on:blur=move |_| _ = pointed.try_set(None)
                    on:click=click
                    on:keydown=key
                />
            </div>
        }
        .into_any()
    }

    /// Goes to the step that tested or removed the program pointed at.
    fn visit(&self) {
        let Some(at) = self.pointed.get_untracked() else { return };
        match (self.map.steps[at], self.map.constraints[at]) {
            (0, _) => {}
            (step, 0) => self.app.player.go_to(step.into(), Stage::Test),
            (_, constraint) => self.app.player.go_to_constraint(constraint.into()),
        }
    }

    fn caption(&self) -> AnyView {
        let (app, map, pointed) = (self.app, self.map.clone(), self.pointed);
        let pointed = Memo::new(move |_| pointed.get());
        let rules = app.search.query::<Option<Vec<Rule>>>(Lane::Map, "program", move || {
            pointed.get().map(|at| Request::Program { index: at as u32 })
        });
        let content = move || {
            let rules = rules.get()?.ok()?;
            let at = pointed.get_untracked()?;
            let (step, id) = (number(map.steps[at]), map.constraints[at]);
            let cell = map.cell(at, moment(app.player.revealed.get()));
            let fate = match cell {
                Cell::Untested => "Untested so far".into(),
                Cell::Tested | Cell::Current => format!("Tested at step {step}"),
                Cell::Pruned(kind) => {
                    format!("Pruned at step {step} by c{id}, {}", constraints::term(kind))
                }
            };
            Some(view! {
                <div class="map-caption" data-testid="map-caption" data-index=at>
                    {program(rules.as_deref()?, &[])}
                    <p class="aside">{shape(cell.name())} {fate}</p>
                </div>
            })
        };
        view! { <div aria-live="polite">{content}</div> }.into_any()
    }

    fn legend(&self) -> AnyView {
        let &Self { tally, only, .. } = self;
        let occurs = |cell: &Cell| match cell {
            Cell::Current => false,
            Cell::Pruned(kind) => self.map.pruners.iter().any(|other| other.1 == *kind),
            _ => true,
        };
        let entries = Cell::ALL.into_iter().filter(occurs).map(|cell| {
            let (name, label) = (cell.name(), cell.label());
            let amount = move || match cell {
                Cell::Tested => tally.get().tested(),
                _ => tally.get().0[usize::from(cell.code())],
            };
            view! {
                <button
                    title=format!("Show only: {name}")
                    aria-pressed=move || (only.get() == Some(cell)).to_string()
                    on:click=move |_| only.update(|only| *only = (*only != Some(cell)).then_some(cell))
                >
                    {shape(name)}
                    {label}
                    <span class="aside">{live(move || number(amount()))}</span>
                </button>
            }
        });
        let (current, label) = (Cell::Current.name(), Cell::Current.label());
        view! {
            <div class="legend" role="group" aria-label="Legend">
                {entries.collect_view()}
                <p>{shape(current)} {label}</p>
            </div>
        }
        .into_any()
    }

    /// How many programs are left, from the start to the step on show.
    fn curve(&self) -> AnyView {
        let (app, tally) = (self.app, self.tally);
        let steps = app.search.run.read_untracked().steps.len().max(1);
        let left = self.map.left_by_step(steps);
        let outline = move || {
            let now = app.player.revealed.get().step.min(steps as u64) as usize;
            let point = |step: usize, remaining: usize| {
                format!("{},{} ", 1000 * step / steps, 100 - 100 * remaining / left[0].max(1))
            };
            let earlier = (0..now).step_by(steps.div_ceil(CURVE_POINTS));
            let line: String = earlier.map(|step| point(step, left[step])).collect();
            format!("0,100 {line}{}{}", point(now, tally.get().left() as usize), point(now, 0))
        };
        curve("The number of programs left, falling step by step", Box::new(outline))
    }
}
