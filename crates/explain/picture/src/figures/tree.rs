//! An SLD tree as textbooks draw it: from the top down, with a unifier on each edge.

use refute_events::query::{Figure, Mark, Node, Tree};

use crate::layout::{Link, Spacing, lay_out};
use crate::sketch::{
    EDGE, FAINT, INK, NORMAL, PAPER, Pen, RIGHT, SMALL, Sketch, UNDECIDED, WRONG, clipped, through,
};

const WIDTH_OF_A_NODE: f64 = 320.0;

pub fn tree(tree: &Tree) -> Figure {
    let nodes = Vec::from_iter(tree.nodes.iter().map(goals));
    let edges = tree
        .nodes
        .iter()
        .enumerate()
        .filter_map(|(at, node)| Some((node.parent? as usize, at, label(node))));
    let edges = Vec::from_iter(edges);
    let links = Vec::from_iter(edges.iter().map(|(from, to, label)| Link {
        from: *from,
        to: *to,
        label: (label.width, label.height),
    }));
    let layout = lay_out(
        &nodes,
        &links,
        Spacing { is_sideways: false, between_nodes: 24.0, between_layers: 24.0 },
    );

    let mut sketch = Sketch::new(layout.size.0, layout.size.1);
    for (((_, to, label), route), centre) in
        edges.into_iter().zip(&layout.routes).zip(layout.labels)
    {
        sketch.path(
            through(route),
            Pen { dashes: tree.nodes[to].is_negated.then_some("4 3"), ..Pen::line(EDGE, 1.2) },
        );
        sketch.place_centred(label, centre);
    }
    nodes
        .into_iter()
        .zip(layout.centres)
        .for_each(|(node, centre)| sketch.place_centred(node, centre));
    let note = tree.cut_short.iter().map(|text| Sketch::line(text, SMALL, UNDECIDED));
    let root = tree.nodes.first().map_or(String::new(), |it| it.goals.join(", "));
    Sketch::column([sketch].into_iter().chain(note).collect(), 6.0, 0.0)
        .finish(format!("The SLD tree of {root}."))
}

fn goals(node: &Node) -> Sketch {
    let goal = |(at, text): (usize, &String)| {
        let comma = if at + 1 < node.goals.len() { "," } else { "" };
        Sketch::line(&(clipped(text, 60) + comma), NORMAL, if at == 0 { INK } else { FAINT })
    };
    let goals = Sketch::wrapped(
        node.goals.iter().enumerate().map(goal).collect(),
        (6.0, 0.0),
        WIDTH_OF_A_NODE,
        0.0,
    );
    let end = node.end.map(|mark| match mark {
        Mark::Proved => Sketch::line("proved", NORMAL, RIGHT),
        Mark::Failed => Sketch::line("fails", NORMAL, WRONG),
        _ => Sketch::line("undecided", NORMAL, UNDECIDED),
    });
    Sketch::column([goals].into_iter().chain(end).collect(), 0.0, 0.5).padded((2.0, 2.0))
}

fn label(node: &Node) -> Sketch {
    let clause = node.clause.map(|it| format!("clause {}", it + 1));
    let unifier = Vec::from_iter(
        node.unifier.iter().map(|(name, value)| format!("{name}/{}", clipped(value, 30))),
    );
    let unifier = (!unifier.is_empty()).then(|| format!("{{{}}}", unifier.join(", ")));
    let lines = node.is_negated.then(|| "negated".into()).into_iter().chain(clause).chain(unifier);
    let lines = Vec::from_iter(lines.map(|it: String| Sketch::line(&it, SMALL, FAINT)));
    if lines.is_empty() {
        Sketch::default()
    } else {
        Sketch::column(lines, 0.0, 0.5).boxed((2.0, 0.0), 0.0, Pen::solid(PAPER))
    }
}
