//! θ-subsumption: one clause subsumes another if some substitution makes it a subset of that one.

use refute_logic::{Clause, Term};

use super::suffix;

/// The problem is NP-complete, so the search tries at most so many pairs of literals.
const MAX_TRIES: u64 = 2_000_000;

/// For each variable of the general clause, a term of the specific one.
pub type Substitution = Vec<Option<Term>>;

#[derive(Debug, PartialEq, Eq)]
pub struct TooHard;

pub fn subsumes(general: &Clause, specific: &Clause) -> Result<Option<Substitution>, TooHard> {
    Matcher::default().subsumes(general, specific)
}

/// The shortest clause that subsumes this one and is subsumed by it.
pub fn reduced(clause: &Clause) -> Result<Clause, TooHard> {
    let (mut clause, mut matcher) = (clause.clone(), Matcher::default());
    for at in (0..clause.body.len()).rev() {
        let mut shorter = clause.clone();
        shorter.body.remove(at);
        if matcher.subsumes(&clause, &shorter)?.is_some() {
            clause = shorter;
        }
    }
    Ok(clause)
}

#[derive(Default)]
struct Matcher {
    substitution: Substitution,
    /// The variables that have a term, in the order in which they got it.
    trail: Vec<usize>,
    tries: u64,
}

impl Matcher {
    fn subsumes(
        &mut self,
        general: &Clause,
        specific: &Clause,
    ) -> Result<Option<Substitution>, TooHard> {
        (self.substitution, self.trail) = (vec![None; general.var_count() as usize], Vec::new());
        let holds = self.matches(&general.head, &specific.head)
            && self.embeds(general.body.iter().collect(), &specific.body)?;
        Ok(holds.then(|| self.substitution.clone()))
    }

    /// It takes the literal with the fewest matches first, which finds a dead end soonest.
    fn embeds(&mut self, mut literals: Vec<&Term>, body: &[Term]) -> Result<bool, TooHard> {
        self.tries += (literals.len() * body.len()) as u64;
        (self.tries <= MAX_TRIES).then_some(()).ok_or(TooHard)?;
        let mark = self.trail.len();
        let options = literals.iter().map(|literal| {
            let fits = |it: &&Term| {
                let fits = self.matches(literal, it);
                self.undo(mark);
                fits
            };
            Vec::from_iter(body.iter().filter(fits))
        });
        let Some((at, images)) = options.enumerate().min_by_key(|it| it.1.len()) else {
            return Ok(true);
        };
        let literal = literals.remove(at);
        for image in images {
            if self.matches(literal, image) && self.embeds(literals.clone(), body)? {
                return Ok(true);
            }
            self.undo(mark);
        }
        Ok(false)
    }

    fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|var| self.substitution[var] = None);
    }

    /// The variables of `term` are as constants.
    fn matches(&mut self, pattern: &Term, term: &Term) -> bool {
        match (pattern, term) {
            (&Term::Var(var), _) => {
                let value = self.substitution[var as usize].get_or_insert_with(|| {
                    self.trail.push(var as usize);
                    term.clone()
                });
                value == term
            }
            (Term::Compound(name, these), Term::Compound(other, those)) => {
                name == other && these.len() == those.len() && self.all_match(these, those)
            }
            (Term::List(these, Some(rest)), Term::List(those, tail)) => {
                these.len() <= those.len()
                    && self.all_match(these, those)
                    && self.matches(rest, &suffix(those, tail, these.len()))
            }
            (Term::List(these, None), Term::List(those, None)) => {
                these.len() == those.len() && self.all_match(these, those)
            }
            _ => pattern == term,
        }
    }

    fn all_match(&mut self, patterns: &[Term], terms: &[Term]) -> bool {
        patterns.iter().zip(terms).all(|(pattern, term)| self.matches(pattern, term))
    }
}
