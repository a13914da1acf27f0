//! Moving through a run: the buttons above, and the timeline below.

use leptos::prelude::*;
use refute_replay::{Cursor, Phase, Run, Shown};
use refute_share::Stage;

use super::parts::{icon, icon_button, live, percent};
use crate::glue;
use crate::reactive::effect;
use crate::state::{App, SPEEDS};
use crate::words::number;

/// Marks closer together than this share of the timeline would only overlap.
const FINEST_MARK: f64 = 0.004;
/// A size with a smaller share of the timeline has no room for its number.
const NARROWEST_LABEL: f64 = 0.02;

pub fn controls(app: App) -> AnyView {
    let player = &app.player;
    // Not `disabled`, which would drop the keyboard's focus on reaching an end.
    let at_start = move || (player.shown.get() == Shown::Start).to_string();
    let at_end = move || (player.shown.get() == Shown::End && app.search.is_current()).to_string();
    let run = move |_| {
        app.player.run_to(Cursor::End);
        // On a phone the editors are a screen away from the result.
        glue::reveal(".tabs");
    };
    view! {
        <div class="transport" role="group" aria-label="Transport">
            <button title="One stage back (←)" aria-disabled=at_start on:click=move |_| app.player.previous_stage()>
                {icon("left")}
                "Back"
            </button>
            <button
                class="primary"
                title="One stage on (→)"
                aria-disabled=at_end
                on:click=move |_| app.player.next_stage()
            >
                "Step"
                {icon("right")}
            </button>
            <button class="play" title="Stage after stage (Space)" on:click=move |_| app.player.toggle_play()>
                {live(move || if player.playing.get() { "Pause" } else { "Play" })}
            </button>
            <button
                class="strong"
                title="Straight to the answer (Ctrl+Enter)"
                on:click=run
            >
                "Run"
            </button>
            <button
                title="End the search and keep the best so far (Esc)"
                disabled=move || app.search.phase.get() != Phase::Searching
                on:click=move |_| app.player.stop()
            >
                "Stop"
            </button>
        </div>
    }
    .into_any()
}

pub fn footer(app: App) -> AnyView {
    let speeds = SPEEDS.iter().zip(["½×", "1×", "2×", "5×", "20×"]).map(|(&speed, label)| {
        view! { <option prop:selected=move || app.player.speed.get() == speed>{label}</option> }
    });
    let choose_speed = move |event| {
        let index = event_target::<web_sys::HtmlSelectElement>(&event).selected_index();
        app.player.speed.set(SPEEDS.get(index as usize).copied().unwrap_or(1.0));
    };
    view! {
        <footer>
            <div class="jumps">
                {icon_button("first", "To the start", move || app.player.go(Cursor::Start))}
                {icon_button("earlier", "Previous hypothesis", move || app.player.previous_hypothesis())}
                {icon_button("later", "Next hypothesis", move || app.player.next_hypothesis())}
                {icon_button("best", "Next new best", move || app.player.next_best())}
                {icon_button("last", "To the answer", move || app.player.advance_to(Cursor::End))}
            </div>
            {timeline(app)}
            <span class="place" data-testid="place">{live(move || place(app))}</span>
            <select aria-label="Speed" title="Speed of Play" on:change=choose_speed>
                {speeds.collect_view()}
            </select>
        </footer>
    }
    .into_any()
}

pub fn place(app: App) -> String {
    let run = app.search.run.read();
    let more = if run.phase == Phase::Searching || run.summarised { "+" } else { "" };
    match app.player.shown.get() {
        Shown::Start => "Start".into(),
        Shown::End if run.phase == Phase::Searching => "Searching".into(),
        Shown::End => "End".into(),
        Shown::Awaited(step) => format!("Step {}", number(step)),
        Shown::At(at) => format!("Step {} of {}{more}", number(at.step), number(run.last_step())),
    }
}

fn timeline(app: App) -> AnyView {
    let end = Memo::new(move |_| app.search.run.read().last_step() + 1);
    let at = Memo::new(move |_| app.player.shown.get().step_number(&app.search.run.read()));
    let scrub = move |event| match event_target_value(&event).parse() {
        Ok(step) if step < end.get_untracked() => app.player.go_to(step, Stage::Constrain),
        _ => app.player.go(Cursor::End),
    };
    let slider = NodeRef::<leptos::html::Input>::new();
    // The browser clamps the value to the maximum, so their order matters.
    effect(move || {
        if let Some(slider) = slider.get() {
            slider.set_max(&end.get().to_string());
            slider.set_value(&at.get().to_string());
        }
    });
    view! {
        <div class="timeline">
            <div class="marks" aria-hidden="true">
                <span class="elapsed" style:width=move || percent(at.get() as f64, end.get() as f64) />
                {live(move || size_marks(&app.search.run.read()))}
                {live(move || improvement_marks(&app.search.run.read()))}
            </div>
            <input
                type="range"
                min="0"
                aria-label="Timeline"
                aria-valuetext=move || place(app)
                disabled=move || app.search.phase.get() == Phase::Idle
                node_ref=slider
                on:input=scrub
            />
        </div>
    }
    .into_any()
}

fn size_marks(run: &Run) -> AnyView {
    let end = (run.last_step() + 1) as f64;
    let stops = run.sizes.iter().skip(1).map(|&(_, step)| step as f64).chain([end]);
    let spans = run.sizes.iter().zip(stops).filter_map(|(&(size, step), stop)| {
        let (start, width) = (step as f64 - 0.5, stop.min(end) - step as f64);
        let label = match width / end {
            ..FINEST_MARK => return None,
            ..NARROWEST_LABEL => String::new(),
            ..0.12 => size.to_string(),
            _ => format!("size {size}"),
        };
        let (left, width) = (percent(start, end), percent(width, end));
        Some(view! { <span class="size-mark" style:left=left style:width=width>{label}</span> })
    });
    spans.collect_view().into_any()
}

fn improvement_marks(run: &Run) -> AnyView {
    let end = (run.last_step() + 1) as f64;
    let mut places: Vec<f64> =
        run.improvements.iter().map(|best| end.min(best.step as f64)).collect();
    places.dedup_by(|next, kept| (*next - *kept) / end < FINEST_MARK);
    let mark =
        |place| view! { <span class="icon best best-mark" style:left=percent(place, end) /> };
    places.into_iter().map(mark).collect_view().into_any()
}
