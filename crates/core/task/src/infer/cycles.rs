//! Whether the BK, read as a graph, has a cycle.

use refute_logic::Term;
use rustc_hash::FxHashMap;

use super::{Sort, Source, Survey};

impl Survey {
    /// A fact leads from an argument to each later one of the same type. A rule between two names is
    /// taken to lead anywhere. `rows` has each predicate's heads.
    pub(super) fn finds_cycle(&self, rows: &[Vec<&Term>]) -> bool {
        let mut graph = Graph::default();
        for (signature, rows) in self.signatures.iter().zip(rows) {
            let Some(types) = &signature.types else { continue };
            let pairs = (0..types.len()).flat_map(|to| (0..to).map(move |from| (from, to)));
            for (from, to) in pairs.filter(|it| types[it.0] == types[it.1]) {
                match signature.source {
                    Source::Rules if self.types[types[to]].sort == Sort::Atom => return true,
                    Source::Facts => {
                        let rows = rows.iter().filter_map(|it| it.as_goal());
                        rows.for_each(|(_, args)| graph.add(&args[from], &args[to]));
                    }
                    _ => {}
                }
            }
        }
        graph.has_cycle()
    }
}

#[derive(Default)]
struct Graph {
    numbers: FxHashMap<String, usize>,
    edges: Vec<Vec<usize>>,
}

impl Graph {
    fn add(&mut self, from: &Term, to: &Term) {
        let [from, to] = [from, to].map(|node| {
            let next = self.numbers.len();
            *self.numbers.entry(node.to_string()).or_insert(next)
        });
        self.edges.resize(self.numbers.len(), Vec::new());
        self.edges[from].push(to);
    }

    /// It has one if some nodes are left when those that nothing leads to are taken away, in turn.
    fn has_cycle(&self) -> bool {
        let mut arrivals = vec![0usize; self.edges.len()];
        self.edges.iter().flatten().for_each(|&to| arrivals[to] += 1);
        let mut sources = Vec::from_iter((0..arrivals.len()).filter(|&at| arrivals[at] == 0));
        while let Some(from) = sources.pop() {
            for &to in &self.edges[from] {
                arrivals[to] -= 1;
                sources.extend((arrivals[to] == 0).then_some(to));
            }
        }
        arrivals.iter().any(|&it| it > 0)
    }
}
