//! The programs of the map, ordered by subsumption.

use refute_events::Rule;
use refute_events::map::{Cell, Map, Moment};
use refute_events::query::Figure;
use refute_picture::figures::{LatticeNode, Standing, lattice};
use refute_space::{Clause, embed, size};

use super::History;

/// Of a larger space, only programs that subsume the step's own or a part to blame, or that those
/// subsume, are drawn.
const MAX_NODES: usize = 60;

/// Whether each clause of the second is subsumed by one of the first.
fn subsumes(general: &[Clause], specific: &[Clause]) -> bool {
    specific.iter().all(|clause| general.iter().any(|it| embed(it, clause).is_some()))
}

/// The pairs with no other program between them.
fn covering_pairs(programs: &[&[Clause]]) -> Vec<(usize, usize)> {
    let row = |&one: &&[Clause]| {
        Vec::from_iter(programs.iter().map(|other| subsumes(one, other) && !subsumes(other, one)))
    };
    let (above, all) = (Vec::from_iter(programs.iter().map(row)), || 0..programs.len());
    let pairs = all().flat_map(|one| all().map(move |other| (one, other)));
    pairs
        .filter(|&(one, other)| {
            above[one][other] && !all().any(|it| above[one][it] && above[it][other])
        })
        .collect()
}

impl History<'_> {
    /// `tested` is the program of the moment's step, and `blamed` has parts of it. What the step prunes
    /// is a cone from each.
    pub fn lattice(
        &mut self,
        map: &Map,
        moment: Moment,
        tested: &[Rule],
        blamed: &[Vec<Rule>],
    ) -> Result<Figure, String> {
        let own = self.reader.program(self.language, tested).filter(|_| map.has_lattice());
        let own = own.ok_or("This space is too large for a lattice.")?;
        let mut apexes = vec![(own, node(tested.to_vec(), Cell::Current, Standing::Plain))];
        let mut apex_ids = vec![self.ids(&apexes[0].0)];
        for rules in blamed {
            let Some(part) = self.reader.program(self.language, rules) else { continue };
            let ids = self.ids(&part);
            if !apex_ids.contains(&ids) {
                let at = self.programs.iter().position(|it| *it == ids);
                let cell = at.map(|at| map.cell(at, moment));
                apexes.push((
                    part,
                    node(
                        rules.clone(),
                        cell.unwrap_or(Cell::Untested),
                        Standing::Blamed { is_on_map: at.is_some() },
                    ),
                ));
                apex_ids.push(ids);
            }
        }
        let is_related = |program: &[Clause]| {
            apexes.iter().any(|(apex, _)| subsumes(apex, program) || subsumes(program, apex))
        };
        let mut others: Vec<(Vec<Clause>, Cell, bool)> = Vec::new();
        for at in (0..self.programs.len()).filter(|&at| !apex_ids.contains(&self.programs[at])) {
            let (program, cell) =
                (self.store.lattice.program(&self.programs[at]), map.cell(at, moment));
            let is_just_pruned =
                matches!(cell, Cell::Pruned(_)) && u64::from(map.steps[at]) == moment.step;
            let is_in_cone = is_just_pruned && is_related(&program);
            others.push((program, cell, is_in_cone));
        }
        let mut note = String::new();
        if others.len() >= MAX_NODES {
            others.retain(|it| is_related(&it.0));
            let related = others.len();
            others.sort_by_key(|it| (!it.2, size(&it.0).abs_diff(size(&apexes[0].0))));
            others.truncate(MAX_NODES - 1);
            let which = if others.len() < related {
                format!("{} of the {related}", others.len())
            } else {
                format!("the {related}")
            };
            let apex = if apexes.len() > 1 { "this one or a part to blame" } else { "this one" };
            note = format!(
                "Of {} programs, only {which} above or below {apex} are drawn.",
                map.steps.len()
            );
        }
        let (mut programs, mut drawn) = (Vec::new(), Vec::new());
        for (program, cell, is_in_cone) in others {
            let standing = if is_in_cone { Standing::InCone } else { Standing::Plain };
            drawn.push(node(self.language.rules(&self.tester.ordered(&program)), cell, standing));
            programs.push(program);
        }
        for (program, apex) in apexes {
            programs.push(program);
            drawn.push(apex);
        }
        let programs = Vec::from_iter(programs.iter().map(Vec::as_slice));
        Ok(lattice(&drawn, &covering_pairs(&programs), &note))
    }
}

fn node(program: Vec<Rule>, cell: Cell, standing: Standing) -> LatticeNode {
    LatticeNode { program, cell, standing }
}
