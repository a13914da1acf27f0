//! What the facts say of an example. For a table, that is its row.

use refute_logic::Term;
use refute_task::{Examples, Task};

const MAX_FACTS: usize = 30;

/// For each of these examples, the facts whose first argument is the example's, without that argument.
pub fn facts_about(task: &Task, examples: &[u32]) -> Vec<String> {
    let Examples { positive, negative } = &task.examples;
    let subject =
        |&at: &u32| positive.iter().chain(negative).nth(at as usize)?.atom.children().next();
    let subjects = Vec::from_iter(examples.iter().map(subject));
    let mut said = vec![Vec::new(); examples.len()];
    let facts = task.background.clauses.iter().filter(|it| it.body.is_empty());
    for (name, args) in facts.filter_map(|it| it.head.as_goal()) {
        let Some((first, rest)) = args.split_first() else { continue };
        for (_, said) in subjects.iter().zip(&mut said).filter(|it| *it.0 == Some(first)) {
            let words = [name.to_string()].into_iter().chain(rest.iter().map(Term::to_string));
            match said.len() {
                ..MAX_FACTS => said.push(Vec::from_iter(words).join("\u{a0}")),
                MAX_FACTS => said.push("…".into()),
                _ => {}
            }
        }
    }
    said.into_iter().map(|it| it.join(" · ")).collect()
}
