//! Subsumption, the lgg and refinements, against their definitions.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use refute_classic::logic::{lgg, reduced, refinements, substitute, subsumes, text, tidy};
use refute_logic::{Clause, Indicator, Term, read_clauses};

const VARIABLES: u32 = 3;

fn read(text: &str) -> Clause {
    read_clauses(text).unwrap().remove(0)
}

fn spelt(clause: &Clause) -> String {
    refute_events::program_text(&[text(&tidy(clause))])
}

fn is_over(general: &Clause, specific: &Clause) -> bool {
    subsumes(general, specific).unwrap().is_some()
}

fn term() -> impl Strategy<Value = Term> {
    let constant =
        prop::sample::select(vec![Term::atom("a"), Term::Int(1), Term::list(vec![], None)]);
    prop_oneof![2 => (0..VARIABLES).prop_map(Term::Var), 1 => constant].prop_recursive(
        2,
        4,
        2,
        |inner| {
            prop_oneof![
                inner.clone().prop_map(|it| Term::apply("s", vec![it])),
                (inner.clone(), prop::option::of(inner))
                    .prop_map(|(item, rest)| Term::list(vec![item], rest)),
            ]
        },
    )
}

fn literals(most: usize) -> impl Strategy<Value = Vec<Term>> {
    let literal = prop_oneof![
        (term(), term()).prop_map(|(one, other)| Term::apply("q", vec![one, other])),
        term().prop_map(|it| Term::apply("r", vec![it])),
    ];
    prop::collection::vec(literal, 0..=most)
}

fn clause() -> impl Strategy<Value = Clause> {
    (term(), literals(3)).prop_map(|(it, body)| Clause { head: Term::apply("p", vec![it]), body })
}

/// A substitution, and more literals.
fn specialisation() -> impl Strategy<Value = (Vec<Term>, Vec<Term>)> {
    (prop::collection::vec(term(), VARIABLES as usize), literals(2))
}

fn specialised(clause: &Clause, (values, more): &(Vec<Term>, Vec<Term>)) -> Clause {
    let put = |it: &Term| substitute(it, &mut |var| values[var as usize].clone());
    Clause {
        head: put(&clause.head),
        body: more.iter().cloned().chain(clause.body.iter().map(put)).collect(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 1000, ..Default::default() })]

    #[test]
    fn a_clause_subsumes_its_specialisations(general in clause(), change in specialisation()) {
        prop_assert!(is_over(&general, &specialised(&general, &change)));
    }

    #[test]
    fn a_substitution_that_is_found_does_what_it_claims(general in clause(), specific in clause()) {
        if let Some(theta) = subsumes(&general, &specific).unwrap() {
            let put = |it: &Term| substitute(it, &mut |var| theta[var as usize].clone().unwrap());
            prop_assert_eq!(put(&general.head), specific.head);
            prop_assert!(general.body.iter().all(|it| specific.body.contains(&put(it))));
        }
    }

    #[test]
    fn an_lgg_subsumes_both_clauses(one in clause(), other in clause()) {
        let (general, _) = lgg(&one, &other).unwrap();
        prop_assert!(is_over(&general, &one) && is_over(&general, &other));
    }

    #[test]
    fn whatever_subsumes_both_subsumes_their_lgg(common in clause(), one in specialisation(), other in specialisation()) {
        let (least, _) = lgg(&specialised(&common, &one), &specialised(&common, &other)).unwrap();
        prop_assert!(is_over(&common, &least));
    }

    #[test]
    fn a_reduced_clause_says_the_same_and_needs_every_literal(long in clause()) {
        let short = reduced(&long).unwrap();
        prop_assert!(is_over(&long, &short) && is_over(&short, &long));
        for at in 0..short.body.len() {
            let mut shorter = short.clone();
            shorter.body.remove(at);
            prop_assert!(!is_over(&short, &shorter));
        }
    }

    #[test]
    fn refinements_are_subsumed_and_are_as_many_as_claimed(general in clause(), shape in term()) {
        let general = tidy(&general);
        let found = refinements(&general, &[Indicator::new("q", 2)], &[&shape], 1000);
        prop_assert_eq!(found.by_substitution.len() as u64, found.substitution_count);
        prop_assert_eq!(found.literals.len() as u64, found.literal_count);
        prop_assert!(found.by_substitution.iter().all(|it| is_over(&general, &it.2)));
        prop_assert!(found.literals.iter().all(|it| !general.body.contains(it)));
    }
}

#[test]
fn subsumption_is_not_implication() {
    let (once, twice) = (read("p(s(X)):- p(X)."), read("p(s(s(X))):- p(X)."));
    assert!(!is_over(&once, &twice));
    // A longer clause may subsume a shorter one, and the variables of that one are as constants.
    assert!(is_over(&read("p(X):- q(X,Y),q(Y,X)."), &read("p(X):- q(X,X).")));
    assert!(!is_over(&read("p(X):- q(X,X)."), &read("p(X):- q(X,Y),q(Y,X).")));
}

#[test]
fn the_same_pair_of_terms_gets_the_same_variable() {
    let of = |one, other| lgg(&read(one), &read(other)).map(|it| spelt(&it.0));
    assert_eq!(of("p(a,b,a).", "p(c,b,c).").unwrap(), "p(A,b,A).");
    assert_eq!(of("member(1,[1,2]).", "member(3,[3]).").unwrap(), "member(A,[A|B]).");
    assert_eq!(of("p(a):- \\+ q(a), r(a).", "p(b):- \\+ r(b), r(b).").unwrap(), "p(A):- r(A).");
    assert_eq!(of("p(a).", "q(a)."), None);
}
