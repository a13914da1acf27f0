//! The usual constraints are recognised in any spelling, and nothing else is.

use crate::{clean, sources};

/// The predicates are gran/2, parent/2 and female/1, in that order.
fn recognised(constraints: &str) -> Option<String> {
    let task = clean(&sources("", &format!("body_pred(female,1). max_vars(4). {constraints}"), ""));
    let found = task.bias.restrictions?;
    let parts = [
        format!("types{:?}", found.type_counts),
        format!("uses{:?}", found.max_uses),
        format!("used{:?}", found.used_head_vars),
        format!("banned{:?}", found.banned_predicates),
        format!("literals{:?}", found.banned_literals),
    ];
    Some(parts.into_iter().filter(|part| !part.ends_with("[]")).collect())
}

#[test]
fn usual_forms() {
    for (constraints, expected) in [
        ("", ""),
        (":- clause(C), #count{V : var_type(C,V,ex)} != 1.", "types[(\"ex\", 1..=1)]"),
        (
            ":- 2 < #count{X : clause_var(K,X), var_type(K,X,t)}, clause(K).",
            "types[(\"t\", 0..=2)]",
        ),
        (
            "most(t,3). :- most(T,N), clause(C), not 1 #count{V : var_type(C,V,T)} N.",
            "types[(\"t\", 1..=3)]",
        ),
        (
            "once(parent). :- once(P), clause(C), #count{Vs : body_literal(C,P,A,Vs)} > 1.",
            "uses[(1, 1)]",
        ),
        (":- clause(C), #count{A,Vs : body_literal(C,female,A,Vs)} >= 3.", "uses[(2, 2)]"),
        (":- not body_var(_,1).", "used[1]"),
        (":- body_literal(0,_,2,_).", "banned[(Some(0), 0), (Some(0), 1)]"),
        (":- clause(C), body_literal(C,female,_,Vs).", "banned[(None, 2)]"),
        (
            "bad_body(female,Vs):- vars(_,Vs), Vs=(V,), V != 0.",
            "literals[(2, [1]), (2, [2]), (2, [3])]",
        ),
        (":- body_literal(_,parent,_,(1,0)).", "literals[(1, [1, 0])]"),
    ] {
        assert_eq!(recognised(constraints).as_deref(), Some(expected), "{constraints}");
    }
}

#[test]
fn other_forms_are_left_to_clingo() {
    for constraints in [
        ":- #count{V : var_type(C,V,ex)} != 1.",
        ":- clause(C), #count{V : var_type(C,V,ex)} = 1.",
        ":- clause(C), C > 0, #count{V : var_type(C,V,ex)} != 1.",
        ":- clause(C), #count{V : var_type(C,V,ex), V > 1} > 1.",
        ":- clause(C), #count{Vs : body_literal(C,P,_,Vs)} > 1.",
        ":- clause(C), #count{A : body_literal(C,parent,A,Vs)} > 1.",
        ":- clause(C), #count{Vs : body_literal(C,parent,_,Vs)} < 1.",
        ":- not body_var(_,2).",
        ":- not body_var(0,1).",
        ":- body_literal(C,parent,_,_), C > 0.",
        ":- body_literal(C,_,C,_).",
        ":- body_literal(C,parent,_,_), body_literal(C,female,_,_).",
        ":- body_literal(0,female,_,(0,)).",
        ":- body_size(0,1).",
        "bad_body(female,(2,)).",
        "enable_pi. :- body_literal(_,_,1,_).",
        "long:- body_size(_,3). :- long.",
    ] {
        assert_eq!(recognised(constraints), None, "{constraints}");
    }
}
