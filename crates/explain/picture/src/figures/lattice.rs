//! The subsumption lattice, with the more general programs above. What one step prunes is a cone
//! that spreads from the program that it tested, or from a part of it that is to blame.

use refute_events::map::Cell;
use refute_events::query::Figure;
use refute_events::{Rule, program_text};

use super::cells::{colour, legend, symbol};
use crate::layout::{Layout, Link, Spacing, lay_out};
use crate::sketch::{EDGE, FAINT, HIGHLIGHT, INK, PAPER, Pen, SMALL, Sketch, clipped, through};

const WIDTH: f64 = 640.0;
const GAP: f64 = 4.0;
const BETWEEN_LAYERS: f64 = 34.0;
const TO_BLAME: &str = "to blame";
const NAMED_IN_WORDS: usize = 20;

pub struct LatticeNode {
    pub program: Vec<Rule>,
    pub cell: Cell,
    pub standing: Standing,
}

/// What a program is to the step on show.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Plain,
    /// The step has just pruned it.
    InCone,
    /// It is a part of the step's program. The bias need not admit it.
    Blamed {
        is_on_map: bool,
    },
}

impl LatticeNode {
    fn is_in_cone(&self) -> bool {
        self.standing == Standing::InCone
    }

    fn is_apex(&self) -> bool {
        self.cell == Cell::Current || matches!(self.standing, Standing::Blamed { .. })
    }

    fn is_on_map(&self) -> bool {
        self.standing != Standing::Blamed { is_on_map: false }
    }
}

/// Each edge goes from a program to one that it subsumes, with none between them.
pub fn lattice(nodes: &[LatticeNode], edges: &[(usize, usize)], note: &str) -> Figure {
    let mut heads = nodes.iter().flat_map(|it| &it.program).map(|it| &it.head);
    let head = heads.next().filter(|first| heads.all(|it| it == *first));
    let mut literals = nodes.iter().flat_map(|it| &it.program).flat_map(|it| &it.body);
    let spelling = Spelling {
        has_heads: head.is_none(),
        left_out: Some("(A)")
            .filter(|ending| literals.all(|it| it.ends_with(ending)))
            .unwrap_or_default(),
    };
    let mut boxes = Vec::from_iter(nodes.iter().map(|it| written(it, spelling)));
    let (mut centres, mut top) = (vec![(0.0, 0.0); nodes.len()], 0.0);
    for layer in layers(nodes.len(), edges) {
        let needed = |boxes: &[Sketch]| layer.iter().map(|&at| boxes[at].width + GAP).sum::<f64>();
        // A layer that is too wide goes on two lines, or else has only symbols.
        if needed(&boxes) > 2.0 * WIDTH {
            layer
                .iter()
                .filter(|&&at| !nodes[at].is_apex())
                .for_each(|&at| boxes[at] = symbol(nodes[at].cell, 10.0));
        }
        let lines = if needed(&boxes) > WIDTH { 2 } else { 1 };
        let height = layer.iter().fold(0.0, |most, &at| boxes[at].height.max(most)) + GAP;
        for line in 0..lines {
            let own = Vec::from_iter(layer.iter().copied().skip(line).step_by(lines));
            let taken: f64 = own.iter().map(|&at| boxes[at].width).sum();
            let gap = ((WIDTH - taken) / own.len() as f64).clamp(0.0, 40.0);
            let mut x = (WIDTH - taken - gap * (own.len() as f64 - 1.0)).max(0.0) / 2.0;
            for at in own {
                centres[at] = (x + boxes[at].width / 2.0, top + height / 2.0);
                x += boxes[at].width + gap;
            }
            top += height;
        }
        top += BETWEEN_LAYERS;
    }
    let width = centres
        .iter()
        .zip(&boxes)
        .fold(WIDTH, |most, (centre, it)| (centre.0 + it.width / 2.0).max(most));

    let mut sketch = Sketch::new(width, top - BETWEEN_LAYERS);
    let ends = |&(from, to): &(usize, usize)| {
        let [above, below] = [(from, 0.5), (to, -0.5)]
            .map(|(at, side)| (centres[at].0, centres[at].1 + side * boxes[at].height));
        through(&[above, below])
    };
    let is_lit = |at: usize| nodes[at].is_in_cone() || nodes[at].is_apex();
    let (cone, rest): (Vec<_>, Vec<_>) = edges.iter().partition(|it| is_lit(it.0) && is_lit(it.1));
    sketch.path(rest.iter().map(ends).collect(), Pen::line(EDGE, 0.7));
    for edge in &cone {
        let tint = colour(
            nodes[if nodes[edge.1].is_in_cone() || !nodes[edge.0].is_on_map() {
                edge.1
            } else {
                edge.0
            }]
            .cell,
        );
        sketch.path(ends(edge), Pen { opacity: Some(0.1), ..Pen::line(tint, 8.0) });
        sketch.path(ends(edge), Pen::line(tint, 0.9));
    }
    for ((mut part, centre), node) in boxes.into_iter().zip(centres).zip(nodes) {
        let label = if node.is_on_map() { node.cell.label() } else { TO_BLAME };
        part.title(&format!("{} ({label})", program_text(&node.program).replace('\n', " ")));
        sketch.place_centred(part, centre);
    }

    let (legend, counts) =
        legend(&Vec::from_iter(nodes.iter().filter(|it| it.is_on_map()).map(|it| it.cell)), WIDTH);
    let above = head.map_or("more general".into(), |head| format!("{head}:- …   more general"));
    let [above, below] =
        [format!("{above} ↑"), "more specific ↓".into()].map(|it| Sketch::line(&it, SMALL, FAINT));
    let words = in_words(nodes, &counts, note.is_empty());
    let note = (!note.is_empty()).then(|| Sketch::line(note, SMALL, FAINT));
    let parts = [above, sketch, below, legend].into_iter().chain(note).collect();
    Sketch::column(parts, 4.0, 0.0).finish(words)
}

/// The nodes from the top down, each layer in an order with few crossings.
fn layers(count: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let links =
        Vec::from_iter(edges.iter().map(|&(from, to)| Link { from, to, label: (0.0, 0.0) }));
    let dots = Vec::from_iter((0..count).map(|_| Sketch::new(1.0, 1.0)));
    let Layout { centres, .. } = lay_out(
        &dots,
        &links,
        Spacing { is_sideways: false, between_nodes: 10.0, between_layers: 10.0 },
    );
    let mut order = Vec::from_iter(0..count);
    order.sort_by_key(|&at| (centres[at].1 as i64, centres[at].0 as i64));
    order
        .chunk_by(|&one, &other| centres[one].1 == centres[other].1)
        .map(<[usize]>::to_vec)
        .collect()
}

/// What all the programs share is not written in each.
#[derive(Clone, Copy)]
struct Spelling {
    has_heads: bool,
    left_out: &'static str,
}

fn written(LatticeNode { program, cell, standing }: &LatticeNode, spelling: Spelling) -> Sketch {
    let ink =
        if matches!(cell, Cell::Pruned(_)) && *standing == Standing::Plain { FAINT } else { INK };
    let mut lines = vec![match standing {
        Standing::Blamed { .. } => Sketch::line(TO_BLAME, SMALL, FAINT),
        _ => symbol(*cell, 8.0),
    }];
    for (at, rule) in program.iter().enumerate() {
        let opening = if spelling.has_heads {
            Some(format!("{}:-", rule.head))
        } else {
            (at > 0).then(|| "or".into())
        };
        lines.extend(opening.map(|it| Sketch::line(&clipped(&it, 30), SMALL, FAINT)));
        lines.extend(rule.body.iter().map(|it| {
            Sketch::line(&clipped(it.strip_suffix(spelling.left_out).unwrap_or(it), 30), SMALL, ink)
        }));
    }
    let pen = match standing {
        _ if *cell == Cell::Current => Pen::line(INK, 1.8).filled(HIGHLIGHT),
        Standing::Blamed { .. } => Pen::line(INK, 1.8).filled(PAPER),
        Standing::InCone => Pen::line(colour(*cell), 1.8).filled(PAPER),
        Standing::Plain => Pen::line(EDGE, 0.8).filled(PAPER),
    };
    Sketch::column(lines, 0.0, 0.5).boxed((3.0, 3.0), 4.0, pen)
}

fn in_words(nodes: &[LatticeNode], counts: &str, is_whole: bool) -> String {
    let among = if is_whole { "" } else { " of those drawn" };
    let cone = Vec::from_iter(
        nodes.iter().filter(|it| it.is_in_cone()).map(|it| program_text(&it.program)),
    );
    let pruned = match cone.len() {
        0 => String::new(),
        count @ ..=NAMED_IN_WORDS => {
            format!(" This step prunes {count}{among}: {}", cone.join(" "))
        }
        count => format!(
            " This step prunes {count}{among}, such as {}",
            cone[..NAMED_IN_WORDS].join(" ")
        ),
    };
    let parts = nodes.iter().filter(|it| matches!(it.standing, Standing::Blamed { .. }));
    let parts: String =
        parts.map(|it| format!(" To blame: {}", program_text(&it.program))).collect();
    format!(
        "A lattice of {} programs, the more general above. {counts}.{parts}{pruned}",
        nodes.len()
    )
}
