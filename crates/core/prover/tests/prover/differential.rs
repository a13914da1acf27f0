//! The prover against Scryer on seeded random programs: the same answers in the same order.

use std::fmt::Write;

use fastrand::Rng;
use refute_logic::fallback::{Doubt, Fallback};
use refute_logic::{Term, read_clauses, read_term};
use refute_prover::Prover;
use refute_task::Background;

use crate::scryer;

fn background(text: &str) -> Background {
    Background { clauses: read_clauses(text).unwrap().into(), ..Background::default() }
}

const PROGRAMS: u64 = 150;
const PREDICATES: usize = 4;
const QUERIES: usize = 6;

/// Writes one program, whose predicates all start with `prefix`.
struct Author {
    random: Rng,
    prefix: String,
}

impl Author {
    fn pick(&mut self, choices: &str) -> String {
        self.random.choice(choices.split(' ').collect::<Vec<_>>()).unwrap().into()
    }

    fn ground(&mut self) -> String {
        self.pick("0 1 1 2 3 a a b [] [a,b] [1,2] [2,1,2] f(a) f(1) 1.5 \"s\"")
    }

    /// `X` and `Y` stay whole, and `H` and `T` inside, so that few terms come out cyclic.
    fn term(&mut self) -> String {
        if self.random.u8(..4) == 0 {
            self.ground()
        } else {
            self.pick("X X Y Y Z H T [H|T] f(H) _")
        }
    }

    fn goal(&mut self, below: usize, depth: u8) -> String {
        let (a, b, c) = (self.term(), self.term(), self.term());
        let callee = format!("{}{}", self.prefix, self.random.usize(..=below));
        let mut inner = || self.goal(below, depth - 1);
        let nested = (depth > 0).then(|| (inner(), inner(), inner()));
        match (self.random.u8(..22), nested) {
            (0, Some((p, q, r))) => format!("({p} -> {q} ; {r})"),
            (1, Some((p, q, _))) => format!("({p} ; {q})"),
            (2, Some((p, q, r))) => format!("({p} *-> {q} ; {r})"),
            (3, Some((p, _, _))) => format!("\\+ {p}"),
            (4, Some((p, _, _))) => format!("findall({a},{p},Z)"),
            (5, Some((p, q, _))) => format!("once(({p},{q}))"),
            (6, Some((p, q, _))) => format!("call(({p},{q}))"),
            (7, _) => "!".into(),
            (8, _) => format!("{a} {} {b}", self.pick("= = \\= == \\==")),
            (9, _) => format!(
                "{}({a})",
                self.pick("var nonvar atom integer number atomic compound is_list ground")
            ),
            (10, _) => format!(
                "(number(X),number(Y) -> Z is X {} Y ; true)",
                self.pick("+ - * // mod / **")
            ),
            (11, _) => {
                format!("(number(X),number(Y) -> X {} Y ; true)", self.pick("< =< =:= =\\="))
            }
            (12, _) => format!("member({a},[{b},{c}])"),
            (13, _) => format!("append({a},{b},[1,a])"),
            (14, _) => format!(
                "(ground(X-Y) -> {} ; true)",
                self.pick("X@<Y compare(Z,X,Y) msort([X,Y,1],Z) sort([Y,X],Z)")
            ),
            (15, _) => format!("call({callee}({a}),{b})"),
            _ => format!("{callee}({a},{b})"),
        }
    }

    /// Predicate 0 is facts, and each later one calls earlier ones, or itself down a list.
    fn program(&mut self, text: &mut String) {
        let prefix = self.prefix.clone();
        for _ in 0..self.random.usize(3..12) {
            writeln!(text, "{prefix}0({},{}).", self.ground(), self.ground()).unwrap();
        }
        for number in 1..PREDICATES {
            for _ in 0..self.random.usize(1..4) {
                let body: Vec<_> =
                    (0..self.random.usize(1..4)).map(|_| self.goal(number - 1, 2)).collect();
                let (first, second) = (self.pick("X X X [H|T] f(H) 1"), self.pick("Y Y Z X a"));
                writeln!(text, "{prefix}{number}({first},{second}):- {}.", body.join(", "))
                    .unwrap();
            }
            if self.random.bool() {
                writeln!(
                    text,
                    "{prefix}{number}(L,Y):- is_list(L), L=[_|T], {prefix}{number}(T,Y)."
                )
                .unwrap();
            }
        }
    }

    fn query(&mut self) -> Term {
        let mut argument =
            |variable: &str| if self.random.bool() { self.ground() } else { variable.into() };
        let (first, second) = (argument("A"), argument("B"));
        read_term(&format!("{}{}({first},{second})", self.prefix, self.random.usize(1..PREDICATES)))
            .unwrap()
            .term
    }
}

#[test]
fn the_provers_agree_on_random_programs() {
    let (mut text, mut queries) = (String::new(), Vec::new());
    for seed in 0..PROGRAMS {
        let mut author = Author { random: Rng::with_seed(seed), prefix: format!("p{seed}_") };
        author.program(&mut text);
        queries.extend((0..QUERIES).map(|_| author.query()));
    }
    let (background, mut compared, mut with_answers) = (background(&text), 0, 0);
    let mut prover = Prover::new(&background.clauses, &[], &[], Box::new(scryer(&background)));
    let mut scryer = scryer(&background);
    for query in &queries {
        let ours = match prover.solutions(query, query, 20_000) {
            // A cyclic term, too many answers, or a cut that only Scryer can run.
            Err(why) if why.contains("limit") || why.contains("plain Prolog") => continue,
            Ok(answers) if answers.len() > 200 => continue,
            result => result.ok(),
        };
        let found = scryer.answers(&Term::apply("call", vec![query.clone()]), 200).unwrap();
        if found.cut_short == Some(Doubt::Budget) {
            continue;
        }
        let instances = found.instances.iter().flat_map(Term::children).cloned();
        let theirs = found.cut_short.is_none().then(|| instances.collect::<Vec<_>>());
        let prefix = query.to_string().split_inclusive('_').next().unwrap().to_string();
        let program =
            || text.lines().filter(|line| line.starts_with(&prefix)).collect::<Vec<_>>().join("\n");
        let shown = |answers: &Option<Vec<Term>>| {
            answers.clone().map(|all| Term::List(all, None).to_string())
        };
        assert_eq!(shown(&ours), shown(&theirs), "{query} on\n{}", program());
        compared += 1;
        with_answers += usize::from(ours.is_some_and(|answers| !answers.is_empty()));
    }
    assert!(
        compared > queries.len() * 3 / 4 && with_answers > compared / 4,
        "{compared} {with_answers}"
    );
}
