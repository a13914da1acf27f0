//! Settings as a lesson's header and its model answer spell them.

use refute_events::{Engine, Generator, Method, Setup};

use super::{number, variant};

const NO_LIMIT: &str = "none";

pub(super) fn set(settings: &mut Setup, key: &str, value: &str) -> Result<(), String> {
    let limit = || (value != NO_LIMIT).then(|| number(value).map(|it| it as usize)).transpose();
    match key {
        "strategy" => settings.strategy = variant(value)?,
        "generator" => settings.generator = variant(value)?,
        "engine" => settings.engine = variant(value)?,
        "noisy" => settings.noisy = value.parse().map_err(|_| "`noisy` is `true` or `false`")?,
        "max_vars" => settings.max_vars = limit()?,
        "max_body" => settings.max_body = limit()?,
        "max_clauses" => settings.max_clauses = limit()?,
        "budget" => settings.budget = limit()?,
        _ => return Err(format!("`{key}` is not a known key")),
    }
    Ok(())
}

pub(super) fn is_key(key: &str) -> bool {
    spelt(&Setup::default()).iter().any(|it| it.0 == key)
}

/// The keys and values that turn the one into the other.
pub(super) fn changes(from: &Setup, to: &Setup) -> Vec<(&'static str, String)> {
    let pairs = spelt(from).into_iter().zip(spelt(to));
    pairs.filter(|(old, new)| old != new).map(|(_, new)| new).collect()
}

fn spelt(settings: &Setup) -> [(&'static str, String); 8] {
    let Setup { strategy, noisy, engine, max_vars, max_body, max_clauses, budget, generator } =
        settings;
    let limit = |it: &Option<usize>| it.map_or(NO_LIMIT.into(), |it| it.to_string());
    [
        ("strategy", Method::WORDS[*strategy as usize].into()),
        ("generator", if *generator == Generator::Auto { "auto" } else { "clingo" }.into()),
        ("engine", if *engine == Engine::Auto { "auto" } else { "scryer" }.into()),
        ("noisy", noisy.to_string()),
        ("max_vars", limit(max_vars)),
        ("max_body", limit(max_body)),
        ("max_clauses", limit(max_clauses)),
        ("budget", limit(budget)),
    ]
}
