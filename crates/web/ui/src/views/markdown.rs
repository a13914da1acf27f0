//! Markdown as views. It never passes through HTML, so markup in it stays text.

use leptos::prelude::*;
use refute_messages::wire;
use refute_share::lesson::{self, Target};
use serde::Deserialize;

use super::parts::{link, term};
use crate::glue;
use crate::state::App;

/// As web/glue/markdown.ts gives it.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Node {
    kind: String,
    text: String,
    children: Vec<Node>,
}

pub fn markdown(app: App, text: &str) -> AnyView {
    match wire::read(glue::read_markdown(text)) {
        Ok(nodes) => content(app, nodes).into_any(),
        Err(_) => view! { <pre>{text.to_owned()}</pre> }.into_any(),
    }
}

fn content(app: App, nodes: Vec<Node>) -> Vec<AnyView> {
    nodes.into_iter().map(|node| element(app, node)).collect()
}

fn element(app: App, Node { kind, text, children }: Node) -> AnyView {
    let inner = content(app, children);
    match kind.as_str() {
        "paragraph" => view! { <p>{inner}</p> }.into_any(),
        "heading" => view! { <h3>{inner}</h3> }.into_any(),
        "bullets" => view! { <ul>{inner}</ul> }.into_any(),
        "numbers" => view! { <ol>{inner}</ol> }.into_any(),
        "list_item" => view! { <li>{inner}</li> }.into_any(),
        "em" => view! { <em>{inner}</em> }.into_any(),
        "strong" => view! { <strong>{inner}</strong> }.into_any(),
        "code" => view! { <pre>{text}</pre> }.into_any(),
        "codespan" => view! { <code>{text}</code> }.into_any(),
        "link" => anchor(app, &text, inner),
        _ if inner.is_empty() => text.into_any(),
        _ => inner.into_any(),
    }
}

fn anchor(app: App, href: &str, inner: Vec<AnyView>) -> AnyView {
    match lesson::target(href) {
        Some(Target::Term(id)) => term(app, id, inner),
        Some(Target::Moment(name)) => {
            let name = name.to_owned();
            link("moment", inner, move || app.reading.visit_moment(&name))
        }
        Some(Target::Example(name)) => {
            match untrack(|| app.catalogue.linked(name, app.task.example())) {
                Some(example) => link("", inner, move || app.opener.leave_lesson_for(example)),
                None => inner.into_any(),
            }
        }
        None if href.starts_with("https://") => {
            view! { <a href=href.to_owned() target="_blank" rel="noopener">{inner}</a> }.into_any()
        }
        None => inner.into_any(),
    }
}
