//! The seven strategies side by side.

use maud::{Markup, html};
use refute_events::notes::Aim;
use refute_events::query::Trial;
use refute_events::{Best, Confusion, Method, Outcome, Progress, StageSeconds, Status, Strategy};
use refute_words::{cost, count, duration, number, strategy};

use crate::parts::clause;

const STAGES: [&str; 5] = ["generate", "test", "explain", "combine", "constrain"];
/// A longer program starts out folded.
const CLAUSES_SHOWN: usize = 3;

/// `trials` are in the order of [`Method::ALL`], and each had so many seconds.
pub fn comparison(trials: &[Trial], is_noisy: bool, seconds: f64) -> String {
    let most = |read: fn(&Progress) -> f64| {
        trials.iter().map(|it| read(&it.progress)).fold(f64::MIN_POSITIVE, f64::max)
    };
    let (most_tested, longest) = (most(|it| it.programs_tested as f64), most(|it| it.seconds));
    let has_test =
        trials.iter().any(|it| it.outcome.as_ref().is_some_and(|it| it.held_out.is_some()));
    let columns = 3 + usize::from(has_test);
    let chart = html! {
        table {
            thead { tr {
                th scope="col" { "Strategy" } th scope="col" { "Programs tested" } th scope="col" { "Time by stage" } th scope="col" { "Result" }
                @if has_test { th scope="col" { "Held out" } }
            } }
            @for (at, method) in Method::ALL.into_iter().enumerate() {
                @let ((name, about), trial) = (strategy(method), trials.get(at));
                @let outcome = trial.and_then(|it| it.outcome.as_ref());
                tbody data-testid=(format!("trial-{}", Method::WORDS[at])) {
                    tr {
                        th scope="row" rowspan="2" { (name) p.aside { (about) } }
                        @if let Some(Trial { mishap: Some(why), progress: Progress { programs_tested: 0, .. }, .. }) = trial {
                            td colspan=(columns) { (why) }
                        } @else if let Some(trial @ Trial { progress, .. }) = trial {
                            td data-testid="tested" {
                                div.bar { span style=(width(progress.programs_tested as f64, most_tested)) {} }
                                (number(progress.programs_tested))
                            }
                            td { (stage_bar(method, progress, longest)) (duration(progress.seconds)) }
                            td { (result(trial, method, is_noisy, seconds)) }
                            @if has_test { td data-testid="held-out-score" { (outcome.and_then(|it| it.held_out).map(share_right).unwrap_or_default()) } }
                        } @else { td colspan=(columns) {} }
                    }
                    tr { td.learned colspan=(columns) { @if let Some(best) = outcome.and_then(|it| it.best.as_ref()) { (program(best)) } } }
                }
            }
        }
        p.aside.stage-key {
            @for stage in STAGES.iter().chain(&["covering"]) { span { span class=(format!("swatch {stage}")) {} (stage) } }
        }
        @if !has_test && !trials.is_empty() { p.aside { "For a held-out score, add held-out examples from the menu." } }
    };
    chart.into()
}

fn width(part: f64, whole: f64) -> String {
    format!("width:{:.3}%", 100.0 * part / whole)
}

/// Rounded down, so that 100% means all.
fn share_right(Confusion { tp, fn_, tn, fp }: Confusion) -> String {
    format!("{}% right", 100 * u64::from(tp + tn) / u64::from(tp + fn_ + tn + fp).max(1))
}

fn program(Best { program, .. }: &Best) -> Markup {
    let (first, rest) = program.split_at(program.len().min(CLAUSES_SHOWN));
    html! {
        @for rule in first { (clause(rule)) }
        @if !rest.is_empty() { details { summary { (count(rest.len(), "more clause")) } @for rule in rest { (clause(rule)) } } }
    }
}

fn result(
    Trial { outcome, aim, mishap, .. }: &Trial,
    method: Method,
    is_noisy: bool,
    seconds: f64,
) -> String {
    let Some(Outcome { status, best, progress, advice, .. }) = outcome else {
        return mishap.clone().unwrap_or("searching…".into());
    };
    let (size, Confusion { fn_, fp, .. }) =
        best.as_ref().map_or((0, Confusion::default()), |it| (it.size, it.confusion));
    let measure = match aim {
        Aim::Rules { .. } if is_noisy && method.classic().is_none() => {
            format!("cost {}", cost(size, aim.weigh(fn_, fp), *aim))
        }
        _ if fn_ + fp > 0 => format!("size {size} with {}", count(fn_ + fp, "error")),
        _ => format!("size {size}"),
    };
    let is_late = progress.seconds >= seconds;
    match status {
        Status::Optimal => format!("{measure}, proved"),
        Status::Solution if method.classic().is_some() && !is_late => format!("{measure}, greedy"),
        Status::Solution if is_late => format!("{measure}, not proved in time"),
        Status::Solution => format!("{measure}, not proved"),
        Status::NoSolution => "no program fits".into(),
        Status::Timeout if is_late => "out of time".into(),
        Status::Timeout if best.is_some() && method.classic().is_some() => {
            format!("no fit: {measure}")
        }
        Status::Timeout => "none found, and no proof".into(),
        Status::Error => advice.join(" "),
    }
}

fn stage_bar(method: Method, progress: &Progress, longest: f64) -> Markup {
    let StageSeconds { generate, test, explain, combine, constrain } = progress.stages;
    let has = [
        true,
        true,
        matches!(method.exact(), Strategy::Hempel | Strategy::Combo),
        method == Method::Combo,
        true,
    ];
    let stages = STAGES.into_iter().zip([generate, test, explain, combine, constrain]).zip(has);
    let parts = match method.classic() {
        Some(_) => vec![("covering", progress.seconds)],
        None => stages.filter(|it| it.1).map(|it| it.0).collect(),
    };
    let said = |(stage, seconds): &(&str, f64)| format!("{stage} {}", duration(*seconds));
    html! {
        div.bar role="img" aria-label=(Vec::from_iter(parts.iter().map(said)).join(", ")) {
            @for part in &parts { span class=(format!("swatch {}", part.0)) title=(said(part)) style=(width(part.1, longest)) {} }
        }
    }
}
