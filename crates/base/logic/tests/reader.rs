//! The reader and the writer, against each other and against SWI-Prolog's own readings.

use std::rc::Rc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use refute_logic::{MAX_DEPTH, Reader, Term, read_clauses, read_term};

fn term(text: &str) -> Term {
    read_term(text).unwrap_or_else(|error| panic!("{text}: {error}")).term
}

fn errors(text: &str) -> Vec<String> {
    Reader::new(text).filter_map(Result::err).map(|error| error.to_string()).collect()
}

#[test]
fn reads_operators_and_literals_as_swi_prolog_does() {
    for (text, canonical) in [
        ("a:-b,c;d->e", "':-'(a,';'(','(b,c),'->'(d,e)))"),
        ("1-2-3*4^5^6", "'-'('-'(1,2),'*'(3,'^'(4,'^'(5,6))))"),
        ("a- -1", "'-'(a,-1)"),
        ("a-1", "'-'(a,1)"),
        ("- 1", "'-'(1)"),
        ("-(-(a))", "'-'('-'(a))"),
        ("\\+ (a,b)", "'\\\\+'(','(a,b))"),
        ("X = \\+a", "'='(X,'\\\\+'(a))"),
        ("f(a:-b,-,+)", "f(':-'(a,b),'-','+')"),
        ("- = x", "'='('-',x)"),
        ("table = dynamic", "'='('table','dynamic')"),
        (":- dynamic a/1, b/2", "':-'('dynamic'(','('/'(a,1),'/'(b,2))))"),
        ("X in 1..3", "in(X,'..'(1,3))"),
        ("[a|[b|T]]", "[a,b|T]"),
        ("{a,b}", "'{}'(','(a,b))"),
        ("f(0'a,0''',0x1F,0b11,8'17,1_000,1e3,5.5e-1)", "f(97,39,31,3,15,1000,1000.0,0.55)"),
        ("f(1 000 000,12 345.5)", "f(1000000,12345.5)"),
        ("'it''s\\x41\\\\u00e9'", "'it\\'sAé'"),
        ("`ab`", "[97,98]"),
        ("größe(名前) /* c */ % d", "'größe'('名前')"),
        ("f(‘Old Pond’,\u{a0}“x”)", "f('Old Pond',\"x\")"),
    ] {
        assert_eq!(term(text), term(canonical), "{text}");
    }
    assert_eq!(term("-9223372036854775808"), Term::Int(i64::MIN));
    assert!(matches!(term("9223372036854775808"), Term::Big(_)));
}

#[test]
fn obeys_directives_that_change_syntax() {
    let text = ":- op(700,xfx,likes). :- set_prolog_flag(double_quotes,codes). a likes \"b\".";
    assert_eq!(Reader::new(text).last().unwrap().unwrap().term, term("likes(a,[98])"));
}

#[test]
fn keeps_variable_names() {
    let sentence = read_term("f(Xs,_,Y,_,Xs)").unwrap();
    assert_eq!(sentence.term.to_string(), "f(A,B,C,D,A)");
    assert_eq!(sentence.term.with_names(&sentence.variables), "f(Xs,_,Y,_,Xs)");
}

#[test]
fn reports_every_error_at_its_place() {
    let text =
        "a(1)\nb(2).\nParent(x).\nc('é, 1).\nd(é,,).\ne:- X <= 1.\nf(3rd).\ng :– h.\nok.\ni(";
    let expected = [
        "line 1, column 4: This line seems unfinished. Add a full stop",
        "line 3, column 1: `Parent` is a variable",
        "line 4, column 3: This quote is not closed",
        "line 5, column 5: Expected a term, but found `,`",
        "line 6, column 7: Prolog has no operator `<=`. Write `=<`",
        "line 7, column 3: A name cannot start with a digit",
        "line 8, column 4: `–` is a typographic character",
        "line 10, column 2: The text ends here",
    ];
    let found = errors(text);
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(found.starts_with(expected), "{found}");
    }
    assert_eq!(Reader::new(text).flatten().count(), 2);
}

#[test]
fn long_and_deep_terms_fit_a_small_stack() {
    let check = || {
        let many = 100_000;
        let list = format!("f([{}0]).", "1,".repeat(many));
        assert_eq!(read_clauses(&list).unwrap()[0].to_string(), list);
        let rule = format!("f:- {}g.", "g,".repeat(many));
        assert_eq!(read_clauses(&rule).unwrap()[0].to_string(), rule);
        for (open, close) in
            [("s(", ")"), ("[", "]"), ("(", ")"), ("- ", ""), ("a^", ""), ("", "+1")]
        {
            let nested = |depth| format!("{}z{}.", open.repeat(depth), close.repeat(depth));
            let deepest = term(&nested(MAX_DEPTH - 1));
            assert_eq!(term(&deepest.to_string()), deepest);
            assert!(errors(&nested(many))[0].contains("limit of 500"));
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

fn any_term() -> impl Strategy<Value = Term> {
    let awkward = [
        "-", "+", ",", "|", ";", ":-", "\\+", "is", "mod", "=", "^", "{}", "[]", ".", "", "in",
        "dynamic", "#=", "!", "/*", "f",
    ];
    let name = prop_oneof![4 => proptest::sample::select(awkward.to_vec()).prop_map(String::from), 1 => "(?s).{0,4}"];
    let leaf = prop_oneof![
        4 => name.clone().prop_map(|name| Term::atom(&name)),
        1 => name.clone().prop_map(|text| Term::Str(text.into())),
        1 => Just(Term::Var(0)),
        2 => (-2..3i64).prop_map(Term::Int),
        1 => any::<f64>().prop_map(Term::Float),
        1 => any::<i8>().prop_map(|n| Term::Big(Rc::new(num_bigint::BigInt::from(n | 1) << 70))),
    ];
    leaf.prop_recursive(5, 40, 3, move |inner| {
        let items = |count| proptest::collection::vec(inner.clone(), count);
        prop_oneof![
            4 => (name.clone(), items(1..3)).prop_map(|(name, args)| Term::apply(name, args)),
            1 => (items(0..3), proptest::option::of(inner.clone()))
                .prop_map(|(items, tail)| Term::list(items, tail)),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_is_printed_reads_back(original in any_term()) {
        prop_assert_eq!(term(&original.to_string()), original);
    }

    #[test]
    fn any_text_is_read_to_its_end(text in "[a-bX0-1 \n.,|()'\"\\\\\\[\\]{}%/*:é‘-]{0,30}") {
        prop_assert!(Reader::new(&text).take(100).count() <= text.len());
    }
}

#[test]
fn a_typographic_symbol_is_read_once_it_is_declared_an_operator() {
    let text = ":- op(700, xfy, ∧). :- op(200, fy, [¬, '≤']).\nt(p ∧ ¬ q, ≤ r).\nt(p ≥ q).";
    let mut reader = Reader::new(text);
    let read: Vec<_> = reader.by_ref().skip(2).collect();
    assert_eq!(read[0].as_ref().unwrap().term.to_string(), "t('∧'(p,'¬'(q)),'≤'(r))");
    assert!(read[1].as_ref().unwrap_err().message.contains("Type `>=`"));
    assert!(reader.continue_with("pos(a ∧ b).").next().unwrap().is_ok());
    assert!(read_term("a ∧ b").unwrap_err().message.contains("Type `,`"));
}
