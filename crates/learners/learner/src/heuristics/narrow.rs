//! Makes a solution cheaper under `prefer_specific`, by adding tests that every positive passes.

use refute_logic::fallback::Proof;
use refute_space::{Clause, Language, Literal, Sort, each};
use refute_tester::{Effort, Tester};

use crate::combine::Union;
use crate::specific::Specific;

type Pieces = Vec<Vec<Clause>>;

/// A wide predicate has too many ways to take a clause's variables.
const MAX_TESTS_A_PREDICATE: usize = 300;

/// Adds the best literal, for as long as one pays. It stops at that step of the prover's count.
pub(super) fn narrowed(
    mut pieces: Pieces,
    specific: &Specific,
    tester: &mut Tester,
    last_step: u64,
) -> Pieces {
    let (language, undecided) = (tester.language, tester.prover.undecided.clone());
    let mut least = cost(&pieces, usize::MAX, specific, tester).unwrap_or(0);
    loop {
        let mut best = None;
        for (at, piece) in pieces.iter().enumerate() {
            let longer = (0..piece.len()).flat_map(|clause| {
                tests(&piece[clause], language).into_iter().map(move |test| {
                    let mut longer = piece.clone();
                    longer[clause].body.push(test);
                    longer
                })
            });
            for longer in longer.filter(|it| language.admits(it).is_ok()) {
                if tester.prover.steps_taken > last_step {
                    break;
                }
                let mut changed = pieces.clone();
                changed[at] = tester.ordered(&longer);
                if let Some(lower) = cost(&changed, least, specific, tester) {
                    (least, best) = (lower, Some(changed));
                }
            }
        }
        let Some(better) = best else { break };
        pieces = better;
    }
    tester.prover.undecided = undecided;
    pieces
}

/// That of their union, if it proves every positive and is below the bound.
fn cost(pieces: &Pieces, bound: usize, specific: &Specific, tester: &mut Tester) -> Option<usize> {
    let union = Union::of(&Vec::from_iter(pieces.iter().map(Vec::as_slice)), tester);
    let description = specific.description(pieces.iter().flatten(), tester.language);
    let most = specific.most_hits(bound.saturating_sub(description))?;
    tester.load_rules(union.rules, Effort::Glance);
    (0..tester.positives).all(|it| tester.prove(it) == Proof::Proved).then_some(())?;
    let hits = tester.hits(most).goals.count();
    (hits <= most).then(|| description + specific.generality(hits))
}

/// The literals of the BK over the clause's own variables.
fn tests(clause: &Clause, language: &Language) -> Vec<Literal> {
    let vars = clause.literals().fold(0, |vars, it| vars | it.true_vars());
    let vars = Vec::from_iter(each(vars).map(|it| it as u8));
    let mut tests = Vec::new();
    for id in language.ids().filter(|&id| language.get(id).sort == Sort::Background) {
        let predicate = language.get(id);
        let ways = vars.len().saturating_pow(predicate.arity as u32);
        for way in (0..ways).filter(|_| ways <= MAX_TESTS_A_PREDICATE) {
            let var = |at| vars[way / vars.len().pow(at) % vars.len()];
            let literal = Literal::new(id, (0..predicate.arity as u32).map(var));
            tests.push(literal);
            tests.extend(literal.marked(true, 0).filter(|_| predicate.negatable));
        }
    }
    tests.retain(|it| !clause.body.contains(it));
    tests
}
