//! The examples as pictures: all of them before a test, and those that decide it afterwards.

use leptos::prelude::*;
use refute_events::query::{Gallery, Illustration};
use refute_events::{Rule, Step};
use refute_messages::Request;
use refute_replay::Verdict;

use super::figure::{figure, save_menu};
use super::parts::{icon_button, live, nothing, problem, prose};
use crate::state::{App, GALLERY_ROWS, Saved};
use crate::words::{self, number};
use crate::workers::Lane;

/// Such pictures do not fit two to a row.
fn is_wide(illustration: &Illustration) -> bool {
    illustration.figure.width > 380
}

fn card(
    app: App,
    Illustration { text, is_positive, figure: drawn, outcome, .. }: &Illustration,
) -> AnyView {
    let verdict = outcome.as_ref().map(|&(mark, _)| {
        let said = words::steps::mark(mark, *is_positive).split(':').next();
        view! { <span class=format!("verdict {}", Verdict::given(mark, *is_positive).name()) /> <span class="aside">{said}</span> }
    });
    let (svg, text) =
        (drawn.svg.clone(), format!("{}({text})", if *is_positive { "pos" } else { "neg" }));
    view! {
        <figure class="picture" data-testid="picture">
            <figcaption>
                <code title=text.clone()>{text.clone()}</code>
                {verdict}
            </figcaption>
            {save_menu(app, "picture", move || Saved::Svg(svg.clone()))}
            {figure(drawn)}
            {outcome.as_ref().map(|it| view! { <p class="aside">{prose(&it.1)}</p> })}
        </figure>
    }
    .into_any()
}

fn cards<'i>(app: App, illustrations: impl Iterator<Item = &'i Illustration>) -> AnyView {
    illustrations.map(|it| card(app, it)).collect_view().into_any()
}

/// With the program's match on each, if there is a program.
pub fn pictures(
    app: App,
    topic: &'static str,
    program: Option<Vec<Rule>>,
    examples: Vec<u32>,
) -> AnyView {
    let drawn = app.search.query::<Vec<Illustration>>(Lane::Proofs, topic, move || {
        Some(Request::Illustrations { program: program.clone(), examples: examples.clone() })
    });
    let content = move || match drawn.get() {
        Some(Ok(drawn)) if drawn.iter().any(is_wide) => cards(app, drawn.iter()),
        // Side by side, they stand as the lists of examples do.
        Some(Ok(drawn)) => {
            let (positives, negatives): (Vec<_>, Vec<_>) =
                drawn.iter().partition(|it| it.is_positive);
            cards(app, positives.into_iter().chain(negatives))
        }
        Some(Err(text)) => problem(text),
        None => nothing(),
    };
    let has_wide =
        move || drawn.get().and_then(Result::ok).is_some_and(|drawn| drawn.iter().any(is_wide));
    view! { <div class="pictures" class:wide=has_wide data-testid="pictures">{content}</div> }
        .into_any()
}

/// A positive and a negative. One that the test names comes first.
pub fn of_test(app: App, Step { test, program, .. }: &Step) -> AnyView {
    let run = app.search.run.read_untracked();
    let positive = test.missed.or(test.not_functional);
    let mut examples = vec![positive.unwrap_or(0), test.wrongly_proved.unwrap_or(run.positives)];
    if positive.is_none() && test.wrongly_proved.is_some() {
        examples.reverse();
    }
    examples.retain(|example| run.examples().contains(example));
    pictures(app, "test", Some(program.clone()), examples)
}

pub fn gallery(app: App) -> AnyView {
    let state = &app.gallery;
    let content = move || {
        let gallery = state.shown.get()?;
        let Gallery { positives, negatives, ref illustrations } = *gallery;
        let side = |is_positive: bool, name: &'static str, total: u32| {
            let own = illustrations.iter().filter(|it| it.is_positive == is_positive);
            let about = if is_positive { "must be proved" } else { "must not be" };
            (total > 0).then(|| view! {
                <div>
                    <h3>{name} " " <span class="aside">{format!("{} {about}", number(total))}</span></h3>
                    <div class="pictures">{cards(app, own)}</div>
                </div>
            })
        };
        let has_wide = illustrations.iter().any(is_wide);
        Some(
            view! { <div class="examples" class:wide=has_wide>{side(true, "Positive", positives)} {side(false, "Negative", negatives)}</div> },
        )
    };
    let pages = Memo::new(move |_| {
        state.shown.get().map_or(0, |it| it.positives.max(it.negatives).div_ceil(GALLERY_ROWS))
    });
    let turn = move |is_on: bool| {
        state
            .page
            .update(|page| *page = (*page + if is_on { 1 } else { pages.get() - 1 }) % pages.get())
    };
    view! {
        <section class="gallery" aria-label="The examples" data-testid="gallery" hidden=move || !app.gallery.is_shown()>
            {content}
            <div class="pager" hidden=move || { pages.get() < 2 }>
                {icon_button("left", "Earlier pictures", move || turn(false))}
                <span>{live(move || format!("{} of {}", number(state.page.get() + 1), number(pages.get())))}</span>
                {icon_button("right", "Later pictures", move || turn(true))}
            </div>
        </section>
    }
    .into_any()
}
