//! How long a proof may take. It grows with the example and the BK, and never reads the clock.

use refute_logic::Term;
use refute_prover::Budget;
use refute_task::Background;

const BASE_STEPS: u64 = 200_000;
/// Room for a quadratic program, such as naive reverse.
const STEPS_A_CELL_SQUARED: u64 = 4;
const MAX_STEPS: u64 = 20_000_000;
const USUAL_STEPS: u64 = 1_000;
const USUAL_STEPS_A_UNIT: u64 = 12;
const BASE_DEPTH: u64 = 20;
const DEPTH_A_UNIT: u64 = 2;
/// Beyond this a number is taken for a label, not for something that a program counts to.
const MAX_COUNT: u64 = 10_000;

/// How hard to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// For a sub-program, where an undecided proof only loses some pruning.
    Part,
    Hypothesis,
    /// The same budget, on every example.
    Retest,
    /// The same, and whatever other proofs have done.
    Review,
    /// For an answer, which must behave the same in any Prolog.
    Answer,
}

impl Effort {
    /// However many of them spend their budget.
    pub(crate) fn tries_every_example(self) -> bool {
        matches!(self, Self::Retest | Self::Answer)
    }
}

pub struct Budgets {
    /// For each example: its cells, and how far a recursion over it may have to go.
    examples: Vec<(u32, u32)>,
}

/// How many cells a term has, and its largest number.
#[derive(Clone, Copy, Default)]
struct Extent {
    cells: u64,
    largest: u64,
}

impl Extent {
    fn add(mut self, term: &Term) -> Self {
        self.cells += 1;
        if let Term::Int(value) = term {
            self.largest = self.largest.max(value.unsigned_abs().min(MAX_COUNT));
        }
        term.children().fold(self, Self::add)
    }
}

impl Budgets {
    pub fn new<'t>(background: &Background, examples: impl Iterator<Item = &'t Term>) -> Self {
        let terms = background.clauses.iter().flat_map(|it| it.body.iter().chain([&it.head]));
        let shared = terms.fold(Extent::default(), Extent::add);
        let budget = |atom: &Term| {
            let own = Extent::default().add(atom);
            // A recursion may walk the example, count to a number, or follow the facts.
            let units =
                own.cells + own.largest.max(shared.largest) + background.clauses.len() as u64;
            (own.cells.min(MAX_STEPS) as u32, units.min(MAX_STEPS) as u32)
        };
        Self { examples: examples.map(budget).collect() }
    }

    pub fn of(&self, example: usize, effort: Effort) -> Budget {
        let (cells, units) = self.examples[example];
        let (squared, units) = (u64::from(cells).pow(2), u64::from(units));
        let steps = (BASE_STEPS + STEPS_A_CELL_SQUARED * squared).min(MAX_STEPS);
        let usual_steps = (USUAL_STEPS + USUAL_STEPS_A_UNIT * units + squared / 2).min(steps);
        let depth = (BASE_DEPTH + DEPTH_A_UNIT * units) as u32;
        match effort {
            Effort::Part => Budget { depth, thorough: false, ..Budget::of(usual_steps) },
            Effort::Hypothesis | Effort::Retest => {
                Budget { depth, usual_steps, ..Budget::of(steps) }
            }
            Effort::Review => Budget { depth, ..Budget::of(steps) },
            Effort::Answer => Budget::of(3 * steps),
        }
    }
}
