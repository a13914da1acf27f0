//! The subsumption lattice, with the more general programs above. What one step prunes is a cone
//! that spreads from the program that it tested.

use refute_events::map::Cell;
use refute_events::query::Figure;
use refute_events::{Rule, program_text};

use super::cells::{colour, legend, symbol};
use crate::layout::{Layout, Link, Spacing, lay_out};
use crate::sketch::{EDGE, FAINT, HIGHLIGHT, INK, PAPER, Pen, SMALL, Sketch, clipped, through};

/// If it would be wider with every program written out, most are only symbols.
const WIDTH: f64 = 900.0;
const NAMED_IN_WORDS: usize = 20;

pub struct LatticeNode {
    pub program: Vec<Rule>,
    pub cell: Cell,
    /// The step on show has just pruned it.
    pub is_in_cone: bool,
}

/// Each edge goes from a program to one that it subsumes, with none between them.
pub fn lattice(nodes: &[LatticeNode], edges: &[(usize, usize)], note: &str) -> Figure {
    let links =
        Vec::from_iter(edges.iter().map(|&(from, to)| Link { from, to, label: (0.0, 0.0) }));
    let mut heads = nodes.iter().flat_map(|it| &it.program).map(|it| &it.head);
    let head = heads.next().filter(|first| heads.all(|it| it == *first));
    let attempt = |is_written: &dyn Fn(&LatticeNode) -> bool, between_nodes| {
        let boxes = Vec::from_iter(nodes.iter().map(|it| node(it, is_written(it), head.is_none())));
        (
            lay_out(
                &boxes,
                &links,
                Spacing { is_sideways: false, between_nodes, between_layers: 34.0 },
            ),
            boxes,
        )
    };
    let mut drawn = attempt(&|_| true, 6.0);
    if drawn.0.size.0 > WIDTH {
        drawn = attempt(&|it| it.cell == Cell::Current, 3.0);
    }
    let (Layout { size, centres, .. }, boxes) = drawn;

    let mut sketch = Sketch::new(size.0, size.1);
    let ends = |&(from, to): &(usize, usize)| {
        let [above, below] = [(from, 0.5), (to, -0.5)]
            .map(|(at, side)| (centres[at].0, centres[at].1 + side * boxes[at].height));
        through(&[above, below])
    };
    let is_lit = |at: usize| nodes[at].is_in_cone || nodes[at].cell == Cell::Current;
    let (cone, rest): (Vec<_>, Vec<_>) = edges.iter().partition(|it| is_lit(it.0) && is_lit(it.1));
    sketch.path(rest.iter().map(ends).collect(), Pen::line(EDGE, 0.7));
    for edge in &cone {
        let tint = colour(nodes[if nodes[edge.1].is_in_cone { edge.1 } else { edge.0 }].cell);
        sketch.path(ends(edge), Pen { opacity: Some(0.16), ..Pen::line(tint, 9.0) });
        sketch.path(ends(edge), Pen::line(tint, 1.3));
    }
    boxes.into_iter().zip(centres).for_each(|(part, centre)| sketch.place_centred(part, centre));

    let (legend, counts) =
        legend(&Vec::from_iter(nodes.iter().map(|it| it.cell)), size.0.max(420.0));
    let above = head.map_or("more general".into(), |head| format!("{head}:- …   more general"));
    let [above, below] =
        [format!("{above} ↑"), "more specific ↓".into()].map(|it| Sketch::line(&it, SMALL, FAINT));
    let note = (!note.is_empty()).then(|| Sketch::line(note, SMALL, FAINT));
    let parts = [above, sketch, below, legend].into_iter().chain(note).collect();
    Sketch::column(parts, 4.0, 0.0).finish(in_words(nodes, &counts))
}

fn node(node: &LatticeNode, is_written: bool, with_heads: bool) -> Sketch {
    let mut sketch = match is_written {
        true => written(node, with_heads),
        false => symbol(node.cell, 11.0),
    };
    sketch.title(&format!(
        "{} ({})",
        program_text(&node.program).replace('\n', " "),
        node.cell.label()
    ));
    sketch
}

fn written(LatticeNode { program, cell, is_in_cone }: &LatticeNode, with_heads: bool) -> Sketch {
    let ink = if matches!(cell, Cell::Pruned(_)) && !is_in_cone { FAINT } else { INK };
    let mut lines = vec![symbol(*cell, 8.0)];
    for (at, rule) in program.iter().enumerate() {
        let opening = if with_heads {
            Some(format!("{}:-", rule.head))
        } else {
            (at > 0).then(|| "or".into())
        };
        lines.extend(opening.map(|it| Sketch::line(&clipped(&it, 30), SMALL, FAINT)));
        lines.extend(rule.body.iter().map(|it| Sketch::line(&clipped(it, 30), SMALL, ink)));
    }
    let pen = match cell {
        Cell::Current => Pen::line(INK, 1.8).filled(HIGHLIGHT),
        _ if *is_in_cone => Pen::line(colour(*cell), 1.8).filled(PAPER),
        _ => Pen::line(EDGE, 0.8).filled(PAPER),
    };
    Sketch::column(lines, 0.0, 0.5).boxed((3.0, 3.0), 4.0, pen)
}

fn in_words(nodes: &[LatticeNode], counts: &str) -> String {
    let cone =
        Vec::from_iter(nodes.iter().filter(|it| it.is_in_cone).map(|it| program_text(&it.program)));
    let pruned = match cone.len() {
        0 => String::new(),
        count @ ..=NAMED_IN_WORDS => format!(" This step prunes {count}: {}", cone.join(" ")),
        count => format!(" This step prunes {count}, such as {}", cone[..NAMED_IN_WORDS].join(" ")),
    };
    format!("A lattice of {} programs, the more general above. {counts}.{pruned}", nodes.len())
}
