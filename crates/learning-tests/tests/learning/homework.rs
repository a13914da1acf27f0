//! Small tasks as a newcomer writes them: background knowledge and examples.

use crate::support::LISTS;

pub struct Homework {
    pub bk: String,
    pub examples: String,
}

/// Each text has goals with spaces between them.
pub fn homework(bk: &str, positives: &str, negatives: &str) -> Homework {
    let lines = |label: &str, goals: &str| -> String {
        goals.split_whitespace().map(|goal| format!("{label}({goal}).\n")).collect()
    };
    Homework { bk: bk.into(), examples: lines("pos", positives) + &lines("neg", negatives) }
}

const FAMILY: &str = "parent(tom,bob). parent(tom,liz). parent(pam,bob). parent(pam,liz).
    parent(bob,ann). parent(bob,pat). parent(pat,jim). parent(liz,kim). parent(liz,sam).
    female(pam). female(liz). female(ann). female(pat). female(kim).";

pub fn sibling() -> Homework {
    homework(
        FAMILY,
        "f(bob,liz) f(liz,bob) f(ann,pat) f(pat,ann) f(kim,sam) f(sam,kim)",
        "f(bob,bob) f(ann,ann) f(liz,liz) f(sam,sam) f(pat,pat) f(kim,kim) f(tom,bob) f(ann,kim)
         f(tom,pam) f(jim,ann) f(bob,ann) f(sam,pat) f(jim,jim) f(liz,ann)",
    )
}

pub fn grandmother() -> Homework {
    homework(
        FAMILY,
        "f(pam,ann) f(pam,pat) f(pam,kim) f(pam,sam)",
        "f(tom,ann) f(tom,sam) f(bob,jim) f(pam,bob) f(pam,jim) f(liz,kim) f(ann,pam) f(liz,ann)
         f(pam,liz) f(pam,pam) f(pat,jim)",
    )
}

pub fn ancestor() -> Homework {
    homework(
        "up(a,b). up(b,c). up(c,d). up(d,e). up(e,g). up(x,y).",
        "f(a,b) f(a,c) f(a,d) f(a,e) f(a,g) f(b,g) f(c,e) f(x,y)",
        "f(b,a) f(a,a) f(a,y) f(x,g) f(e,c) f(d,d) f(c,b)",
    )
}

pub fn reach() -> Homework {
    homework(
        "edge(a,b). edge(b,c). edge(c,a). edge(c,d). edge(d,e). edge(e,i). edge(x,y). edge(y,z).",
        "f(a,b) f(a,a) f(a,d) f(b,e) f(a,i) f(a,e) f(c,i) f(c,b) f(d,i) f(x,z) f(e,i)",
        "f(d,a) f(z,x) f(a,x) f(e,c) f(a,y) f(d,d) f(x,x) f(x,b) f(i,e) f(e,d) f(b,z) f(x,e)",
    )
}

pub fn flies() -> Homework {
    homework(
        "bird(tweety). bird(polly). bird(robin). bird(pingu). bird(tux).
         penguin(pingu). penguin(tux). dog(rex).",
        "f(tweety) f(polly) f(robin)",
        "f(pingu) f(tux) f(rex)",
    )
}

pub fn adult() -> Homework {
    homework(
        "age(al,12). age(bo,17). age(cy,18). age(di,25). age(ed,40). age(fi,9). age(gu,70).",
        "f(cy) f(di) f(ed) f(gu)",
        "f(al) f(bo) f(fi)",
    )
}

pub fn red() -> Homework {
    homework(
        "colour(a,red). colour(b,red). colour(c,blue). colour(d,green). colour(e,blue). colour(g,green).",
        "f(a) f(b)",
        "f(c) f(d) f(e)",
    )
}

pub fn self_loop() -> Homework {
    homework(
        "edge(a,a). edge(a,b). edge(b,a). edge(b,c). edge(c,c). edge(d,a). edge(b,d). edge(d,b).
         edge(e,e). edge(a,d).",
        "f(a) f(c) f(e)",
        "f(b) f(d)",
    )
}

pub fn length() -> Homework {
    homework(
        &format!("{LISTS} zero(0). increment(A,B):- B is A+1."),
        "f([],0) f([a],1) f([b,c],2) f([a,b,c],3) f([d,a,b,c,e],5)",
        "f([],1) f([a],0) f([a,b],1) f([a,b],3) f([a,b,c],2) f([c],2)",
    )
}

/// The low numbers, but 3 and 15 have the wrong labels.
pub fn mislabelled() -> Homework {
    let fact = |n| format!("{}(n{n}).\n", if n < 10 { "low" } else { "high" });
    let label = |n| if (n < 10) != (n == 3 || n == 15) { "pos" } else { "neg" };
    Homework {
        bk: (0..20).map(fact).collect(),
        examples: (0..20).map(|n| format!("{}(f(n{n})).\n", label(n))).collect(),
    }
}

/// Every other pair of the family is a negative.
pub fn aunt() -> Homework {
    let people = ["tom", "pam", "bob", "liz", "ann", "pat", "jim", "kim", "sam"];
    let positives = "f(liz,ann) f(liz,pat) f(ann,jim)";
    let pairs = people.iter().flat_map(|one| people.map(|other| format!("f({one},{other})")));
    let negatives = Vec::from_iter(pairs.filter(|it| !positives.contains(it)));
    homework(FAMILY, positives, &negatives.join(" "))
}
