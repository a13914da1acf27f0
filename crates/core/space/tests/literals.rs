//! Negation, constants and repeated variables tell literals apart, and survive renaming.

use refute_clingo::NativeClingo;
use refute_events::{Kind, Settings, Sources};
use refute_logic::fallback::{Answers, EngineError, Fallback, Proof, Route};
use refute_logic::{Indicator, Term};
use refute_prover::Prover;
use refute_space::store::{Number, Reach, Store};
use refute_space::{Bits, Clause, Language, Literal, embed};

/// Reads `p(A,#B)` or `\+p(A,B)`, in which `#` marks a constant. The predicates are `f`, `p`, `q`.
fn literal(text: &str) -> Literal {
    let (name, args) = text.trim_start_matches("\\+").split_once('(').unwrap();
    let args: Vec<&str> = args.trim_end_matches(')').split(',').collect();
    let vars = args.iter().map(|arg| arg.bytes().last().unwrap() - b'A');
    let constants = args.iter().rev().fold(0, |set, arg| set << 1 | u32::from(arg.contains('#')));
    let plain = Literal::new("fpq".find(name).unwrap() as u16, vars);
    plain.marked(text.starts_with("\\+"), constants).unwrap()
}

/// Reads literals with spaces between them, the head first.
fn clause(text: &str) -> Clause {
    let mut literals = text.split(' ').map(literal);
    Clause::new(literals.next().unwrap(), literals.collect())
}

/// The BK here is facts, which never get this far.
struct NoLibrary;

impl Fallback for NoLibrary {
    fn route(&self, _: &Indicator) -> Option<Route> {
        None
    }

    fn answers(&mut self, _: &Term, _: usize) -> Result<Answers, EngineError> {
        unreachable!()
    }

    fn prove(
        &mut self,
        _: &[refute_logic::Clause],
        _: &[&Term],
        _: u64,
    ) -> Result<Vec<Proof>, EngineError> {
        unreachable!()
    }
}

fn with_language(check: impl FnOnce(&Language)) {
    let sources = Sources {
        bk: "p(a,b). q(a,b,c).".into(),
        bias: "head_pred(f,2). body_pred(p,2). body_pred(q,3).".into(),
        examples: "pos(f(a,b)).".into(),
        test: None,
    };
    let (task, _) = refute_task::load(&sources, &Settings::default(), &mut NativeClingo::default());
    let task = task.unwrap();
    let mut prover = Prover::new(&task.background.clauses, &[], &[], Box::new(NoLibrary));
    check(&Language::new(&task.bias, &mut prover));
}

#[test]
fn marks_leave_the_rest_of_a_literal_as_it_is() {
    assert_eq!(size_of::<Literal>(), 8);
    for arity in 0..=9 {
        let (plain, all) = (Literal::new(4_095, vec![15; arity]), (1 << arity) - 1);
        assert_eq!((plain.is_negated(), plain.constants()), (false, 0));
        let marked = plain.marked(true, all).unwrap();
        assert_eq!((marked.is_negated(), marked.constants()), (true, all));
        assert_eq!(marked.predicate(), 4_095);
        assert!(marked.args().eq(plain.args()));
        assert_eq!(plain.marked(false, all + 1), None, "there is no position {arity}");
    }
}

#[test]
fn the_arguments_of_a_wide_literal_are_not_taken_for_marks() {
    for arity in 10..=12 {
        let wide = Literal::new(1, vec![15; arity]);
        assert_eq!((wide.is_negated(), wide.constants(), wide.marked(true, 0)), (false, 0, None));
        assert_eq!(wide.renamed(|_| 0), Literal::new(1, vec![0; arity]));
        assert!(wide.has_form_of(wide.renamed(|_| 0)));
    }
}

#[test]
fn marks_go_with_their_arguments() {
    assert_eq!(literal("\\+q(A,A,#B)").renamed(|var| var + 2), literal("\\+q(C,C,#D)"));
    assert_eq!(literal("\\+q(A,B,#C)").turned(1), literal("\\+q(A,#C,B)"));
}

#[test]
fn a_clause_subsumes_only_literals_of_the_same_form() {
    let forms = ["q(A,C,D)", "\\+q(A,C,D)", "q(A,#C,D)", "q(A,C,#D)", "q(A,C,C)"];
    for (general, specific) in forms.iter().flat_map(|one| forms.map(|other| (*one, other))) {
        let longer = clause(&format!("f(A,B) p(A,B) {}", specific.replace('C', "E")));
        let subsumes = embed(&clause(&format!("f(A,B) {general}")), &longer).is_some();
        assert_eq!(subsumes, general == specific, "{general} and {specific}");
    }
}

#[test]
fn canonical_forms_keep_marks_and_repeats() {
    with_language(|language| {
        let canonical = |text| language.canonical(&clause(text));
        assert_eq!(canonical("f(A,B) q(A,F,F)"), clause("f(A,B) q(A,C,C)"));
        assert_eq!(canonical("f(A,A) p(A,#F)"), clause("f(A,A) p(A,#P)"));
        let spelling = canonical("f(A,B) p(A,#E) \\+p(A,D) p(A,C)");
        assert_eq!(spelling, canonical("f(A,B) p(A,E) p(A,#D) \\+p(A,C)"));
        assert_ne!(spelling, canonical("f(A,B) p(A,E) p(A,D) \\+p(A,#C)"));
    });
}

/// The store matches short and long clauses in different ways.
#[test]
fn a_constraint_removes_only_clauses_with_the_same_marks() {
    with_language(|language| {
        let mut store = Store::new(language, Reach::Separable);
        let failed = store.ids(&[clause("f(A,A) q(A,B,#C)")]);
        store.add(Kind::Specialisation, &failed, Number::MIN);
        for padding in ["p(A,D)", "p(A,D) p(D,E) p(E,F) p(F,G) p(G,H)"] {
            let mut is_removed = |literal| {
                let ids = store.ids(&[clause(&format!("f(A,A) {padding} {literal}"))]);
                store.narrow(&ids, &mut Bits::default()).is_some()
            };
            assert!(is_removed("q(A,C,#B)"));
            assert!(!is_removed("q(A,B,C)") && !is_removed("\\+q(A,B,#C)"));
        }
    });
}
