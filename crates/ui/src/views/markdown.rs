//! Markdown as views. It never passes through HTML, so markup in it stays text.

use leptos::prelude::*;
use pulldown_cmark::{Event, Options, Parser, Tag};
use refute_share::lesson::{self, Target};

use super::parts::{link, term};
use crate::state::App;

pub fn markdown(app: App, text: &str) -> AnyView {
    content(app, &mut Parser::new_ext(text, Options::ENABLE_SMART_PUNCTUATION)).into_any()
}

/// Up to the end of the enclosing element.
fn content(app: App, events: &mut Parser) -> Vec<AnyView> {
    let mut views = Vec::new();
    while let Some(event) = events.next() {
        views.push(match event {
            Event::End(_) => break,
            Event::Start(tag) => element(app, tag, content(app, events)),
            Event::Code(text) => view! { <code>{text.to_string()}</code> }.into_any(),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                text.to_string().into_any()
            }
            _ => " ".into_any(),
        });
    }
    views
}

fn element(app: App, tag: Tag, inner: Vec<AnyView>) -> AnyView {
    match tag {
        Tag::Paragraph => view! { <p>{inner}</p> }.into_any(),
        Tag::Heading { .. } => view! { <h3>{inner}</h3> }.into_any(),
        Tag::CodeBlock(_) => view! { <pre>{inner}</pre> }.into_any(),
        Tag::List(None) => view! { <ul>{inner}</ul> }.into_any(),
        Tag::List(Some(_)) => view! { <ol>{inner}</ol> }.into_any(),
        Tag::Item => view! { <li>{inner}</li> }.into_any(),
        Tag::Emphasis => view! { <em>{inner}</em> }.into_any(),
        Tag::Strong => view! { <strong>{inner}</strong> }.into_any(),
        Tag::Link { dest_url, .. } => anchor(app, &dest_url, inner),
        _ => inner.into_any(),
    }
}

fn anchor(app: App, href: &str, inner: Vec<AnyView>) -> AnyView {
    match lesson::target(href) {
        Some(Target::Term(id)) => term(app, id, inner),
        Some(Target::Moment(name)) => {
            let name = name.to_owned();
            link("moment", inner, move || super::lesson::visit_moment(app, name.clone()))
        }
        Some(Target::Example(name)) => {
            view! { <a href=format!("#example={name}")>{inner}</a> }.into_any()
        }
        None if href.starts_with("https://") => {
            view! { <a href=href.to_owned() target="_blank" rel="noopener">{inner}</a> }.into_any()
        }
        None => inner.into_any(),
    }
}
