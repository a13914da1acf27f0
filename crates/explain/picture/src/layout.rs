//! Places the nodes and edges of a directed graph in layers, with dagre.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use crate::sketch::{Point, Sketch};

pub struct Link {
    pub from: usize,
    pub to: usize,
    /// The room that its label needs.
    pub label: Point,
}

#[derive(Clone, Copy)]
pub struct Spacing {
    pub is_sideways: bool,
    pub between_nodes: f64,
    pub between_layers: f64,
}

pub struct Layout {
    pub size: Point,
    pub centres: Vec<Point>,
    /// For each link, at least two points.
    pub routes: Vec<Vec<Point>>,
    pub labels: Vec<Point>,
}

/// No link may go from a node to itself.
pub fn lay_out(nodes: &[Sketch], links: &[Link], spacing: Spacing) -> Layout {
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    // Names of one length sort as their numbers do.
    let name = |number: usize| format!("{number:06}");
    for (at, &Sketch { width, height, .. }) in nodes.iter().enumerate() {
        graph.set_node(name(at), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for (at, &Link { from, to, label: (width, height) }) in links.iter().enumerate() {
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(name(from), name(to), Some(label), Some(&name(at)));
    }
    let options = LayoutOptions {
        rankdir: if spacing.is_sideways { RankDir::LR } else { RankDir::TB },
        nodesep: spacing.between_nodes,
        edgesep: spacing.between_nodes / 2.0,
        ranksep: spacing.between_layers,
        tie_keep_first: true,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    let centre = |at| graph.node(&name(at)).and_then(|it| it.x.zip(it.y)).unwrap_or_default();
    let centres = Vec::from_iter((0..nodes.len()).map(centre));
    let (mut routes, mut labels) = (Vec::new(), Vec::new());
    for (at, link) in links.iter().enumerate() {
        let edge = graph.edge(&name(link.from), &name(link.to), Some(&name(at)));
        let route = edge.map(|it| Vec::from_iter(it.points.iter().map(|point| (point.x, point.y))));
        let route =
            route.filter(|it| it.len() > 1).unwrap_or(vec![centres[link.from], centres[link.to]]);
        labels.push(edge.and_then(|it| it.x.zip(it.y)).unwrap_or(route[route.len() / 2]));
        routes.push(route);
    }
    let boxes = centres.iter().zip(nodes.iter().map(|it| (it.width, it.height)));
    let boxes = boxes.chain(labels.iter().zip(links.iter().map(|it| it.label)));
    let corners = boxes.map(|(centre, size)| (centre.0 + size.0 / 2.0, centre.1 + size.1 / 2.0));
    let corners = corners.chain(routes.iter().flatten().copied());
    let size = corners.fold((0.0, 0.0), |most: Point, it| (most.0.max(it.0), most.1.max(it.1)));
    Layout { size, centres, routes, labels }
}
