//! Puts a goal to a learned program.

use refute::unstable::NATIVE;
use refute_logic::Term;
use refute_model::Asker;
use serde::Deserialize;
use serde_json::{Map, Value, json};

#[derive(Deserialize)]
pub struct Request {
    /// The task's BK, and the library clauses that the program needs.
    background: String,
    facts: String,
    program: String,
    budget: u64,
    goal: String,
    wish: Wish,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Wish {
    Holds,
    Answers,
    Explain,
}

pub fn answer(
    Request { background, facts, program, budget, goal, wish }: &Request,
) -> Result<Value, String> {
    let mut asker = Asker::new(background, facts, program, *budget, &NATIVE.fallback)?;
    Ok(match wish {
        Wish::Holds => asker.holds(goal)?.into(),
        Wish::Explain => asker.explain(goal)?.into(),
        Wish::Answers => {
            let (names, answers) = asker.answers(goal)?;
            let named = |values: &Vec<Term>| {
                Map::from_iter(names.iter().map(|it| it.to_string()).zip(values.iter().map(plain)))
            };
            answers.iter().map(named).collect()
        }
    })
}

/// What Python has no value for stays Prolog's text.
fn plain(term: &Term) -> Value {
    match term {
        Term::Int(number) => json!(number),
        Term::Float(number) => json!(number),
        Term::Atom(text) | Term::Str(text) => json!(**text),
        Term::List(items, None) => items.iter().map(plain).collect(),
        _ => term.to_string().into(),
    }
}
