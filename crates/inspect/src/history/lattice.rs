//! The programs of the map, ordered by subsumption.

use refute_events::Rule;
use refute_events::map::{Cell, Map, Moment};
use refute_events::query::Figure;
use refute_picture::figures::{LatticeNode, lattice};
use refute_space::{Clause, embed, size};

use super::History;

/// Of a larger space, only programs that subsume the step's own or that it subsumes are drawn.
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
    /// `tested` is the program of the moment's step.
    pub fn lattice(
        &mut self,
        map: &Map,
        moment: Moment,
        tested: &[Rule],
    ) -> Result<Figure, String> {
        let own = self.reader.program(self.language, tested).filter(|_| map.has_lattice());
        let own = own.ok_or("This space is too large for a lattice.")?;
        let own_ids = self.ids(&own);
        let mut nodes: Vec<(Vec<Clause>, Cell, bool)> = Vec::new();
        for at in (0..self.programs.len()).filter(|&at| self.programs[at] != own_ids) {
            let cell = map.cell(at, moment);
            let is_just_pruned =
                matches!(cell, Cell::Pruned(_)) && u64::from(map.steps[at]) == moment.step;
            nodes.push((self.store.lattice.program(&self.programs[at]), cell, is_just_pruned));
        }
        let is_related = |program: &[Clause]| subsumes(&own, program) || subsumes(program, &own);
        let mut note = String::new();
        if nodes.len() >= MAX_NODES {
            nodes.retain(|it| is_related(&it.0));
            let related = nodes.len();
            nodes.sort_by_key(|it| size(&it.0).abs_diff(size(&own)));
            nodes.truncate(MAX_NODES - 1);
            let which = if nodes.len() < related {
                format!("the nearest {} of the {related}", nodes.len())
            } else {
                format!("the {related}")
            };
            note = format!(
                "Of {} programs, only {which} above or below this one are drawn.",
                map.steps.len()
            );
        }
        let mut drawn = Vec::new();
        for (program, cell, is_just_pruned) in &nodes {
            let is_in_cone = *is_just_pruned && is_related(program);
            drawn.push(LatticeNode {
                program: self.language.rules(&self.tester.ordered(program)),
                cell: *cell,
                is_in_cone,
            });
        }
        drawn.push(LatticeNode {
            program: tested.to_vec(),
            cell: Cell::Current,
            is_in_cone: false,
        });
        let programs = Vec::from_iter(nodes.iter().map(|it| &it.0[..]).chain([&own[..]]));
        Ok(lattice(&drawn, &covering_pairs(&programs), &note))
    }
}
