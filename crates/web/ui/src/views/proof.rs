//! An example's SLD tree. It is indented only where it forks, so that deep recursion stays readable.

use leptos::prelude::*;
use refute_events::Place;
use refute_events::query::{Mark, Node, Tree};
use refute_messages::{Request, Subject};
use refute_replay::Shared;

use super::figure::save_menu;
use super::parts::{answered, aside, button, icon_button, live, term};
use super::pictures::pictures;
use super::program::mapping;
use super::step::blamed;
use crate::glue;
use crate::state::{App, Saved};
use crate::words::{self, count};
use crate::workers::Lane;

/// How many nodes are drawn before a click is needed for more. Thousands would hold the page up.
const NODES_AT_ONCE: usize = 120;
/// A node has about one line for its goals.
const GOALS_SHOWN: usize = 5;

pub fn proof(app: App) -> AnyView {
    let player = &app.player;
    let open = move |example: u32| {
        let tree = app.search.query::<Tree>(Lane::Proofs, "tree", move || {
            Some(Request::Tree { program: player.program.get(), example })
        });
        let text = app.search.run.read_untracked().example(example).to_owned();
        let drawing = move || {
            glue::reveal(".proof");
            let blamed = player.step.get().map(|step| blamed(app, &step)).unwrap_or_default();
            answered(tree.get(), |tree| draw(app, example, tree, blamed))
        };
        let subject = move || {
            Saved::Subject(Subject::Tree { program: player.program.get_untracked(), example })
        };
        view! {
            <section class="proof" data-testid="proof" aria-label="Proof">
                <h3>
                    <span>"Proving " <code>{text}</code></span>
                    <span class="aside">{term(app, "sld-tree", "SLD tree")}</span>
                    {save_menu(app, "tree", subject)}
                    {icon_button("close", "Close the proof", move || player.proof.set(None))}
                </h3>
                {drawing}
                {live(move || pictures(app, "proof", Some(player.program.get()), vec![example]))}
            </section>
        }
    };
    (move || player.proof.get().map(open)).into_any()
}

struct Drawing {
    nodes: Vec<Node>,
    children: Vec<Vec<usize>>,
    /// The root of the tree in which the node's negated goal is tried.
    negated: Vec<Option<usize>>,
    /// The node lies on a branch that ends in a proof.
    succeeds: Vec<bool>,
    blamed: Vec<Place>,
}

fn draw(app: App, example: u32, tree: &Tree, blamed: Vec<Place>) -> AnyView {
    let mut children = vec![Vec::new(); tree.nodes.len()];
    let mut negated = vec![None; tree.nodes.len()];
    let mut succeeds: Vec<_> =
        tree.nodes.iter().map(|node| node.end == Some(Mark::Proved)).collect();
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        if let Some(parent) = node.parent.filter(|_| node.is_negated) {
            negated[parent as usize] = Some(index);
        } else if let Some(parent) = node.parent {
            children[parent as usize].push(index);
            succeeds[parent as usize] |= succeeds[index];
        }
    }
    children.iter_mut().for_each(|children| children.reverse());
    let drawing =
        Shared::new(Drawing { nodes: tree.nodes.clone(), children, negated, succeeds, blamed });
    let said = words::steps::mark(tree.mark, app.search.run.read_untracked().is_positive(example));
    let limit = RwSignal::new(NODES_AT_ONCE);
    let total = tree.nodes.len();
    let more = move || {
        let hidden = total.checked_sub(limit.get()).filter(|&hidden| hidden > 0)?;
        let label = format!("Draw more ({} not drawn)", count(hidden, "node"));
        Some(button("small", label, move || *limit.write() += NODES_AT_ONCE))
    };
    view! {
        {aside(format!("This example is {said}. Each line shows the values that variables have just got, and what is still to prove. Prolog works on the first goal."))}
        <ul class="tree">{live(move || (total > 0).then(|| branch(&drawing, 0, limit.get(), false)))}</ul>
        {more}
        {tree.cut_short.clone().map(|text| view! { <p class="cut-short">"Cut short: " {text}</p> })}
    }
    .into_any()
}

/// The nodes from `first` to the next fork or leaf, and the branches below. Nodes are in preorder,
/// so those before `limit` form a tree. `before_success` says that a later sibling ends in a proof.
fn branch(drawing: &Drawing, first: usize, limit: usize, before_success: bool) -> AnyView {
    let mut chain = vec![first];
    let mut below = &drawing.children[first];
    while let &[only] = &below[..]
        && only < limit
    {
        chain.push(only);
        below = &drawing.children[only];
    }
    let drawn = below.iter().copied().filter(|&child| child < limit);
    let last_success = drawn.clone().rfind(|&child| drawing.succeeds[child]);
    let forks: Vec<_> =
        drawn.map(|child| branch(drawing, child, limit, Some(child) < last_success)).collect();
    let ending = if drawing.succeeds[first] { "succeeds" } else { "fails" };
    let class = format!("branch {ending}{}", if before_success { " before-success" } else { "" });
    if chain.len() == 1 && forks.is_empty() && drawing.negated[first].is_none() {
        return view! { <li class=class>{node(drawing, first)}</li> }.into_any();
    }
    let last_negation = chain.last().and_then(|&last| drawing.negated[last]);
    let ends_negated = forks.is_empty() && last_negation.is_some_and(|root| root < limit);
    view! {
        <li class=class>
            <details open class:ends-negated=ends_negated>
                <summary>{node(drawing, first)}</summary>
                {negation(drawing, first, limit)}
                {chain[1..].iter().map(|&index| (node(drawing, index), negation(drawing, index, limit))).collect_view()}
                {(!forks.is_empty()).then(|| view! { <ul>{forks}</ul> })}
            </details>
        </li>
    }
    .into_any()
}

/// The tree for the node's negated goal, if it has one, and what follows from it.
fn negation(drawing: &Drawing, index: usize, limit: usize) -> Option<AnyView> {
    let root = drawing.negated[index].filter(|&root| root < limit)?;
    let goes_on = !drawing.children[index].is_empty();
    let outcome = match (drawing.succeeds[root], goes_on) {
        (false, true) => "It has no proof, so the negation holds.",
        (true, false) => "It has a proof, so the negation fails.",
        (true, true) => "It has a proof with some values. With others the negation may hold.",
        (false, false) => "This is as far as it got.",
    };
    let tree = view! {
        <div class="negated" data-testid="negated">
            <div>
                {aside("Prolog tries to prove the negated goal:")}
                <ul>{branch(drawing, root, limit, false)}</ul>
                {aside(outcome)}
            </div>
        </div>
    };
    Some(tree.into_any())
}

fn node(drawing: &Drawing, index: usize) -> AnyView {
    let Node { goals, clause, unifier, selected, end, .. } = &drawing.nodes[index];
    let is_blamed = selected.is_some_and(|place| drawing.blamed.contains(&place));
    let first = goals.first().cloned().map(|goal| match is_blamed {
        true => view! { <mark>{goal}</mark> }.into_any(),
        false => view! { <b>{goal}</b> }.into_any(),
    });
    let mut rest: String =
        goals.iter().take(GOALS_SHOWN).skip(1).map(|goal| format!(", {goal}")).collect();
    if goals.len() > GOALS_SHOWN {
        rest += &format!(", and {} more", goals.len() - GOALS_SHOWN);
    }
    let end = end.map(|mark| {
        let (verdict, text) = match mark {
            Mark::Proved => ("right", "proved"),
            Mark::Failed => ("wrong", "fails"),
            undecided => ("undecided", words::steps::mark(undecided, true)),
        };
        view! { <span class=format!("end {verdict}")><span class=format!("verdict {verdict}") /> {text}</span> }
    });
    let unifier = (!unifier.is_empty()).then(|| mapping(unifier) + " ");
    view! {
        <span class="node">
            {clause.map(|clause| view! { <span class="via">{format!("clause {}", clause + 1)}</span> })}
            {unifier.map(|text| view! { <span class="unifier" title="The unifier">{text}</span> })}
            {first.map(|first| view! { <code>{first} {rest}</code> })}
            {end}
        </span>
    }
    .into_any()
}
