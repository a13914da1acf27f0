//! What the `set` directives ask for.

use refute_logic::Term;

use super::source::{EXAMPLE_FILES, Source};

const MAX_BODY: usize = 12;
/// These say what Aleph prints, and not what it learns.
const COSMETIC: [&str; 6] =
    ["verbose", "verbosity", "record", "recordfile", "portray_search", "portray_examples"];

#[derive(Default)]
pub struct Settings {
    pub max_body: usize,
    pub max_depth: usize,
    /// The most variables that a body may add.
    pub new_variables: Option<usize>,
    pub is_noisy: bool,
    pub prefers_specific: bool,
    /// A tree goes on from both outcomes of each test.
    pub is_for_a_tree: bool,
    pub notes: Vec<String>,
    pub left_out: Vec<String>,
}

impl Settings {
    pub fn of(source: &Source) -> Self {
        // Each learner's own defaults.
        let (max_body, max_depth) = if source.is_progol { (4, 3) } else { (3, 2) };
        let mut own = Self { max_body, max_depth, ..Self::default() };
        for (name, value) in &source.settings {
            match (name.as_str(), number(value)) {
                ("clauselength" | "clause_length", Some(most @ 1..)) => own.max_body = most - 1,
                ("c", Some(most)) => own.max_body = most,
                ("i", Some(most @ 1..)) => own.max_depth = most,
                ("newvars", most @ Some(_)) => own.new_variables = most,
                ("evalfn", _) if *value == Term::atom("posonly") => own.prefers_specific = true,
                ("posonly", _) => own.prefers_specific = true,
                ("gsamplesize", _) => {}
                ("noise", errors) => own.is_noisy = errors != Some(0),
                ("tree_type", _) => own.is_for_a_tree = true,
                ("dependent", _) if source.class_position().is_some() => {}
                (name, _) if COSMETIC.contains(&name) || EXAMPLE_FILES.contains(&name) => {}
                _ => own.left_out.push(format!("`set({name})`")),
            }
        }
        if own.max_body > MAX_BODY {
            own.notes
                .push(format!("A body may have {MAX_BODY} literals, and not {}.", own.max_body));
        }
        own.max_body = own.max_body.clamp(1, MAX_BODY);
        if own.prefers_specific {
            own.notes.push("`evalfn posonly` became `prefer_specific`, which draws its own sample and allows no errors.".into());
            own.left_out.extend(std::mem::take(&mut own.is_noisy).then(|| "`set(noise)`".into()));
        }
        if own.is_noisy {
            own.notes.push("`noise` became noisy mode, which weighs errors against size and has no limit on them.".into());
        }
        if own.is_for_a_tree {
            own.notes.push(
                "The tree became a set of rules, which may use either outcome of a test.".into(),
            );
        }
        own
    }
}

/// Aleph evaluates a setting, so it may be a sum.
pub fn number(term: &Term) -> Option<usize> {
    fn value(term: &Term) -> Option<i64> {
        let (name, [left, right]) = match term {
            Term::Int(number) => return Some(*number),
            _ => term.as_goal().and_then(|it| Some((it.0, <&[Term; 2]>::try_from(it.1).ok()?)))?,
        };
        let (left, right) = (value(left)?, value(right)?);
        match &**name {
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            "/" | "//" => left.checked_div(right),
            "^" | "**" => left.checked_pow(right.try_into().ok()?),
            _ => None,
        }
    }
    // A bias has numbers of 32 bits.
    value(term)?.min(i32::MAX.into()).try_into().ok()
}
