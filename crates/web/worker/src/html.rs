//! Scores and predictions as HTML, which the page only inserts. That keeps their views out of the
//! first download. `html!` escapes every text.

use maud::{Markup, html};
use refute_model::folds::Evaluation;
use refute_model::report::{Grid, percent};
use refute_model::{Score, Scores};
use refute_words::{count, number};

fn grid(Grid(rows): &Grid) -> Markup {
    html! {
        div.grid tabindex="0" {
            table.confusion { tbody {
                @for (line, row) in rows.iter().enumerate() {
                    tr { @for (at, cell) in row.iter().enumerate() {
                        @if at == 0 { th scope="row" { (cell.text) } }
                        @else if line == 0 { th scope="col" { (cell.text) } }
                        @else { td.wrong[cell.is_wrong].none[cell.text == "0"] { (cell.text) } }
                    } }
                }
            } }
        }
    }
}

pub fn score(title: &str, score: &Score, noun: &str) -> Markup {
    html! {
        section.by-class data-testid=(title.to_lowercase()) {
            h3 { (title) " " span.share { (percent(score.accuracy())) " right" } }
            p.aside {
                (number(score.right())) " of " (count(score.total(), noun)) ". " (score.about_guessing())
            }
            (grid(&score.grid()))
        }
    }
}

/// The held-out score comes first, since it is the one to expect of new rows.
pub fn scores(scores: &Scores) -> String {
    let both = html! {
        @if let Some(held_out) = &scores.held_out { (score("Held-out", held_out, scores.noun())) }
        (score("Training", &scores.training, scores.noun()))
        p.aside.legend-of-scores {
            "Each line is a true class. Its recall is the share of its rows that get it. A class’s \
             precision is the share of the rows given it that have it."
        }
    };
    both.into()
}

pub fn progress(done: usize, total: usize) -> String {
    let said = format!("Learning without fold {} of {total}…", done + 1);
    html! { p.aside.waiting { (said) } progress value=(done) max=(total) aria-label="Folds" {} }
        .into()
}

pub fn evaluation(evaluation: &Evaluation) -> String {
    let all = html! {
        p.sentence data-testid="cross-validation" { (evaluation.headline()) }
        @for caveat in evaluation.caveats() { p.aside { (caveat) } }
        div.confusions {
            (score("All folds", &evaluation.pooled, evaluation.noun()))
            section.by-class { h3 { "Each fold" } (grid(&evaluation.grid())) }
        }
    };
    all.into()
}

/// A sentence of the core, with what is in backquotes as code.
pub fn message(text: &str) -> Markup {
    let is_paired = text.matches('`').count().is_multiple_of(2);
    html! {
        @if is_paired {
            @for (at, piece) in text.split('`').enumerate() {
                @if at % 2 == 1 { code { (piece) } } @else { (piece) }
            }
        } @else { (text) }
    }
}
