//! Scryer with a task's BK: proofs, state, tabling, the console, and what BK cannot reach.

use refute_logic::fallback::{Doubt, Fallback, Proof};
use refute_logic::{Indicator, Term, read_clauses, read_term};
use refute_scryer::{Machine, Scryer};
use refute_task::Background;

fn scryer(background: &Background) -> Scryer {
    Scryer::new(background, Box::<Machine>::default())
}

fn background(text: &str) -> Background {
    Background { clauses: read_clauses(text).unwrap().into(), ..Background::default() }
}

fn prove(scryer: &mut Scryer, program: &str, goals: &str) -> Vec<Proof> {
    let goals = read_term(goals).unwrap().term;
    let goals: Vec<_> = goals.children().collect();
    scryer.prove(&read_clauses(program).unwrap(), &goals, 20_000).unwrap()
}

fn answers(scryer: &mut Scryer, query: &str) -> String {
    let transcript = scryer.console("", query).unwrap();
    transcript.answers.into_iter().chain(transcript.cut_short).collect::<Vec<_>>().join("; ")
}

#[test]
fn a_proof_succeeds_fails_or_says_why_not() {
    let bk = "t(yes). other(1). t(loop):- catch(spin,_,true). t(zero):- _ is 1//0. t(free):- _ < 1.\n\
              t(wide):- grow(2). t(long):- double(a). t(cycle):- X=f(X), assertz(other(X)).\n\
              spin:- spin. grow(N):- M is N*N, grow(M). double(A):- atom_concat(A,A,B), double(B).";
    let found = prove(
        &mut scryer(&background(bk)),
        "f(A):- t(A).",
        "[f(loop),f(yes),f(zero),f(no),f(free),f(wide),f(long),f(cycle),f(yes)]",
    );
    let [budget, threw, unbound] =
        [Doubt::Budget, Doubt::Exception, Doubt::Unbound].map(Proof::Undecided);
    assert_eq!(
        found,
        [
            budget,
            Proof::Proved,
            threw,
            Proof::Failed,
            unbound,
            budget,
            budget,
            budget,
            Proof::Proved
        ]
    );
}

#[test]
fn each_program_replaces_the_last_and_may_shadow_the_library() {
    let mut scryer = scryer(&background("a(1). b(2). append(_,_,mine). on(P,X,Y):- call(P,X,Y)."));
    let (yes, no) = (Proof::Proved, Proof::Failed);
    assert_eq!(prove(&mut scryer, "f(A):- a(A).", "[f(1),f(2)]"), [yes, no]);
    assert_eq!(prove(&mut scryer, "f(A):- b(A).", "[f(1),f(2)]"), [no, yes]);
    assert_eq!(
        prove(
            &mut scryer,
            "last(A,B):- a(A),b(B). f(A):- on(last,A,_).",
            "[last(1,2),f(1),f([x])]"
        ),
        [yes, yes, no]
    );
    assert_eq!(
        answers(&mut scryer, "append([],[],X), append([[a],[b]],Y), last([1,2],Z)"),
        "X = mine, Y = [a,b], Z = 2"
    );
}

#[test]
fn state_does_not_outlive_a_proof() {
    let bk = "count(0). step(N):- retract(count(M)), N is M+1, assertz(count(N)).";
    let mut scryer =
        scryer(&Background { dynamic: vec![Indicator::new("count", 1)], ..background(bk) });
    let found = prove(&mut scryer, "f(A):- step(_),step(A).", "[f(2),f(2),f(4)]");
    assert_eq!(found, [Proof::Proved, Proof::Proved, Proof::Failed]);
}

#[test]
fn a_call_sees_the_clauses_as_they_were_when_it_began() {
    let bk = "c(1). c(2). c(3). t(first):- c(X), asserta(c(9)), X > 2. t(last):- c(X), assertz(c(X)), X > 3.\n\
              t(gone):- c(X), retractall(c(_)), X > 2. t(moved):- retract(c(X)), Y is X + 3, assertz(c(Y)), X > 3.\n\
              t(same):- findall(X,c(X),[1,2,3]).";
    let mut scryer =
        scryer(&Background { dynamic: vec![Indicator::new("c", 1)], ..background(bk) });
    let found = prove(&mut scryer, "f(A):- t(A).", "[f(first),f(last),f(gone),f(moved),f(same)]");
    let (yes, no) = (Proof::Proved, Proof::Failed);
    assert_eq!(found, [yes, no, yes, no, yes]);
}

#[test]
fn a_budget_that_ends_inside_findall_spoils_no_other_proof() {
    let bk = "n(0). n(s(N)):- n(N). t(endless):- findall(x,n(_),_). t(few):- findall(X,member(X,[a]),[a]).";
    let found =
        prove(&mut scryer(&background(bk)), "f(A):- t(A).", "[f(endless),f(few),f(endless)]");
    let budget = Proof::Undecided(Doubt::Budget);
    assert_eq!(found, [budget, Proof::Proved, budget]);
}

#[test]
fn a_small_result_of_large_integers_is_a_small_integer() {
    let bk = "p(1). p(2). p(3). large(100000000000000000000).
        general :- A is (10^20) mod 7, p(A).
        inline :- large(L), A is L mod 7, p(A).
        below :- large(L), M is L + 3, plus(L,A,M), p(A).
        constrained :- large(L), A #= L + 1 - L, p(A).
        solved :- large(L), A * L #= 2 * L, p(A).";
    let proofs =
        prove(&mut scryer(&background(bk)), "", "[general,inline,below,constrained,solved]");
    assert_eq!(proofs, [Proof::Proved; 5]);
}

#[test]
fn thousands_of_answers_fit_in_the_budget() {
    let text = "abcdefghij".repeat(10);
    let bk = format!(
        "parts :- findall(S,sub_atom({text},_,_,_,S),L), length(L,5151).
         pairs :- findall(X-Y,(between(1,60,Y),between(1,60,X)),L), msort(L,[1-1,1-2|_])."
    );
    let goals = [&Term::atom("parts"), &Term::atom("pairs")];
    assert_eq!(scryer(&background(&bk)).prove(&[], &goals, 200_000).unwrap(), [Proof::Proved; 2]);
}

#[test]
fn a_cut_in_a_condition_is_local_to_it() {
    for body in [
        "( member(_,[1,2]), ! -> fail ; true )",
        "\\+ ( member(_,[1,2]), ! )",
        "( ( !, true ) *-> fail )",
    ] {
        let mut scryer = scryer(&background(&format!("t:- {body}. t.")));
        assert_eq!(prove(&mut scryer, "f:- t.", "[f]"), [Proof::Proved], "{body}");
    }
}

#[test]
fn a_large_term_may_stand_anywhere_in_a_clause() {
    let cells = |last: &str| {
        let cells: Vec<_> = (1..600).map(|n| format!("c({n},[{n}])")).collect();
        format!("[{},{last}]", cells.join(","))
    };
    let (ground, open) = (cells("end"), cells("X"));
    let wide = format!("w({})", vec!["g(h(1),[2])"; 200].join(","));
    for clauses in [
        format!("t(X):- L = {open}, length(L,600), last(L,end)."),
        format!("t(X):- ( member(X,{ground}) -> true ; fail )."),
        format!("t(X):- all(X,L), last(L,end), nth1(300,L,c(300,[300])). all(X,{open})."),
        format!("t(X):- c(L), last(L,X), assertz(c(more)). c({ground})."),
        format!("t(end):- arg(200,{wide},g(h(1),[2]))."),
    ] {
        let dynamic = vec![Indicator::new("c", 1)];
        let mut scryer = scryer(&Background { dynamic, ..background(&clauses) });
        let found = prove(&mut scryer, "f(A):- t(A).", "[f(end),f(other)]");
        assert_eq!(found, [Proof::Proved, Proof::Failed], "{clauses:.60}");
    }
}

#[test]
fn a_program_survives_the_late_loading_of_constraints() {
    let mut scryer = scryer(&background("next(A,B):- B #= A+1. square(A,B):- B #= A*A, A #> 0."));
    let program = "f(A):- next(1,A). g(A):- square(B,A), next(B,4).";
    assert_eq!(prove(&mut scryer, program, "[f(2),f(3)]"), [Proof::Proved, Proof::Failed]);
    assert_eq!(
        prove(&mut scryer, program, "[f(2),g(9),g(4)]"),
        [Proof::Proved, Proof::Proved, Proof::Failed]
    );
}

#[test]
fn tabled_recursion_ends() {
    let bk = "edge(a,b). edge(b,c). edge(c,a). edge(c,d). edge(e,a).\n\
              left(X,Z):- left(X,Y), edge(Y,Z). left(X,Y):- edge(X,Y).\n\
              right(X,Y):- edge(X,Y). right(X,Z):- edge(X,Y), right(Y,Z).\n\
              lost(X):- edge(X,_), \\+ right(b,X).";
    let tabled =
        vec![Indicator::new("left", 2), Indicator::new("right", 2), Indicator::new("lost", 1)];
    let mut scryer = scryer(&Background { tabled, ..background(bk) });
    assert_eq!(answers(&mut scryer, "lost(X)"), "X = e");
    for path in ["left(a,_Y)", "right(a,_Y)", "right(c,_Y)", "left(e,_Y)"] {
        assert_eq!(
            answers(&mut scryer, &format!("findall(_Y,{path},_L), msort(_L,Ys)")),
            "Ys = [a,b,c,d]"
        );
    }
}

#[test]
fn the_console_shows_answers_output_and_errors() {
    let mut scryer = scryer(&background("likes(ann,\"tea\")."));
    let transcript =
        scryer.console("f(A):- likes(A,_).", "?- f(Who), format(\"~w!~n\",[Who]).").unwrap();
    assert_eq!(
        (&*transcript.output, &transcript.answers[..]),
        ("ann!\n", &["Who = ann".to_string()][..])
    );
    assert_eq!(
        answers(&mut scryer, "likes(ann,X), Y = Z, W = g(_,Y)"),
        "X = \"tea\", Z = Y, W = g(_B,Y)"
    );
    assert_eq!(answers(&mut scryer, "likes(bob,_)"), "");
    assert_eq!(answers(&mut scryer, "hates(ann)"), "hates/1 is not defined.");
    assert!(
        answers(&mut scryer, "between(1,inf,X)")
            .ends_with("X = 20; These are the first 20 answers.")
    );
    for query in [
        "catch(nothing(1),E,true)",
        "assertz(likes(a,b))",
        "clause(likes(_,_),B), retract(likes(_,_))",
        "catch(maplist(nothing,[1]),E,true)",
        "likes(ann)",
    ] {
        let said = answers(&mut scryer, query);
        assert!(!said.contains("u:") && !said.contains("l:"), "{query}: {said}");
    }
    assert_eq!(answers(&mut scryer, "X = 'u:mine'"), "X = 'u:mine'");
    assert!(scryer.console("", "likes(").unwrap_err().contains("Add a term"));
    assert!(scryer.console("likes(a,b).", "true").unwrap_err().contains("`likes/2`"));
}

#[test]
fn nothing_outside_the_dialect_can_be_called() {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("written-by-bk");
    let open = format!("open('{}',write,_)", file.display());
    let mut scryer = scryer(&Background::default());
    for goal in [
        &open,
        "js_eval(\"1\",_)",
        "'$js_eval'(\"1\",_)",
        "use_module(library(wasm))",
        "halt",
        "'$clpz'(true)",
        "'l:$clpz'(true)",
        "booted",
    ] {
        for query in [
            "GOAL",
            "scryer:GOAL",
            "builtins:call(GOAL)",
            "T = GOAL, T =.. [N|As], atom_chars(N,Cs), atom_chars(M,Cs), apply(M,As)",
            "findall(_,GOAL,_)",
            "freeze(X,GOAL), X = 1",
            "assertz((p:- scryer:GOAL)), p",
            "catch(throw(a),_,GOAL)",
        ] {
            let found = answers(&mut scryer, &query.replace("GOAL", goal));
            assert!(found.contains(" is not "), "{query} with {goal}: {found}");
        }
    }
    assert!(!file.exists());
}
