//! The tasks that are learned and thrown away before the user's first run. A browser compiles each
//! function of a module roughly when it is first called, and well once it has run for a while, for
//! all workers at once. These spare that run both waits.

use refute_events::Sources;
use refute_messages::{Job, REHEARSALS};

type Task = fn() -> Sources;

/// Each with its seconds. The first ends by itself. No short program fits the others, so each keeps
/// its share of the learner busy for long enough to have it optimised.
const TASKS: [(Task, f64); REHEARSALS] =
    [(with_clingo, 5.0), (over_facts, 0.5), (game, 0.4), (recursive, 0.5)];

pub fn job(number: usize) -> Job {
    let (task, seconds) = TASKS[number];
    Job { sources: task(), seconds, watched: true, ..Job::default() }
}

/// Its constraint has clingo generate, and its two rules have clingo combine.
fn with_clingo() -> Sources {
    Sources {
        bk: r"p(a,b). p(b,c). q(X,Y):- p(Y,X), X \== Y.".into(),
        bias: "head_pred(f,2). body_pred(p,2). body_pred(q,2). max_vars(3). max_body(2).
            :- clause_var(C,V), #count{P,W : body_literal(C,P,2,(V,W))} > 1."
            .into(),
        examples: "pos(f(a,c)). pos(f(b,a)). neg(f(a,b)).".into(),
        test: None,
    }
}

fn over_facts() -> Sources {
    let piece =
        |at| format!("has(s{},p{at}). c{}(p{at}). at(p{at},{}).", at % 150, at % 7, at * at % 11);
    Sources {
        bk: lines(900, piece),
        bias:
            "head_pred(f,1). type(f,(s,)). body_pred((has;at),2). type(has,(s,p)). type(at,(p,n)).
            colour(c0;c1;c2;c3;c4;c5;c6). body_pred(C,1):- colour(C). type(C,(p,)):- colour(C)."
                .into(),
        examples: lines(150, |at| example(at * at * at % 13 < 6, format!("s{at}"))),
        test: None,
    }
}

/// Its states share their values, so its rules are tested by the bit-parallel join.
fn game() -> Sources {
    let player = |at| if at % 3 > 0 { "x" } else { "o" };
    Sources {
        bk: lines(600, |at| format!("cell({},n{},{}).", at % 200, at * at % 7, player(at)))
            + &lines(7, |at| format!("next(n{at},n{}). n{at}(n{at}).", at + 1)),
        bias: "head_pred(f,2). type(f,(s,n)). body_pred(cell,3). type(cell,(s,n,p)).
            body_pred(next,2). type(next,(n,n)). number(n0;n1;n2;n3;n4;n5;n6).
            body_pred(N,1):- number(N). type(N,(n,)):- number(N).
            :- clause(C), #count{V : var_type(C,V,s)} != 1."
            .into(),
        examples: lines(400, |at| example(at * at % 11 < 2, format!("{},n{}", at % 200, at % 7))),
        test: None,
    }
}

fn recursive() -> Sources {
    let list = |length: u32| Vec::from_iter(0..length);
    Sources {
        bk: "head([H|_],H). tail([_|T],T). empty([]). next(A,B):- B is A+1.
            over(A,B):- A > B. zero(0)."
            .into(),
        bias: "head_pred(f,2). body_pred((head;tail;next;over),2). body_pred((empty;zero),1).
            enable_recursion. type((f;head),(l,n)). type(tail,(l,l)). type((next;over),(n,n)).
            type(empty,(l,)). type(zero,(n,)). direction((f;head;tail;next),(in,out)).
            direction(over,(in,in)). direction((empty;zero),(out,))."
            .into(),
        examples: lines(8, |at| example(at % 4 > 0, format!("{:?},{}", list(at + 3), at * 5 % 7))),
        test: None,
    }
}

fn lines(count: u32, line: impl Fn(u32) -> String) -> String {
    (0..count).map(|at| line(at) + "\n").collect()
}

fn example(is_positive: bool, arguments: String) -> String {
    format!("{}(f({arguments})).", if is_positive { "pos" } else { "neg" })
}
