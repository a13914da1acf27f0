//! `:- table`, on the BK and on a target, against what a plain graph search says.

use std::collections::BTreeSet;

use fastrand::Rng;
use refute_clingo::NativeClingo;
use refute_events::query::{Mark, WhyNot};
use refute_events::{Check, Engine, Rule, Strategy};

use crate::support::{Setup, seeds, setup};

type Edges = BTreeSet<(usize, usize)>;

const NODES: usize = 9;
const BIAS: &str =
    "head_pred(reach,2). body_pred(edge,2). enable_recursion. max_vars(3). max_body(2).";

fn closure(edges: &Edges) -> Edges {
    let mut all = edges.clone();
    for middle in 0..NODES {
        let through =
            pairs().filter(|&(a, b)| all.contains(&(a, middle)) && all.contains(&(middle, b)));
        all.extend(through.collect::<Vec<_>>());
    }
    all
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..NODES).flat_map(|a| (0..NODES).map(move |b| (a, b)))
}

fn facts(edges: &Edges) -> String {
    edges.iter().map(|(a, b)| format!("edge({a},{b}). ")).collect()
}

fn examples(name: &str, truth: &Edges) -> String {
    let label = |pair| if truth.contains(&pair) { "pos" } else { "neg" };
    pairs().map(|(a, b)| format!("{}({name}({a},{b})).\n", label((a, b)))).collect()
}

/// A cycle of five with a tail, and a separate cycle of two.
fn reachability(declarations: &str) -> Setup {
    let edges =
        Edges::from([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (4, 5), (5, 6), (7, 8), (8, 7)]);
    setup(&format!("{declarations} {}", facts(&edges)), BIAS, &examples("reach", &closure(&edges)))
}

fn rule(head: &str, body: &[&str]) -> Rule {
    Rule { head: head.into(), body: body.iter().map(|it| it.to_string()).collect() }
}

#[test]
fn a_tabled_target_is_learned_on_a_graph_with_cycles() {
    for declarations in [":- table reach/2.", ":- table reach/2. :- dynamic reach/2."] {
        let task = reachability(declarations);
        let mut in_scryer = task.clone();
        in_scryer.settings.engine = Engine::Scryer;
        for setup in Strategy::ALL.map(|it| task.with(it)).into_iter().chain([in_scryer]) {
            let run = setup.run();
            assert_eq!(
                (run.optimal_size(), &run.outcome.advice[..]),
                (5, &[][..]),
                "{}",
                run.program()
            );
            assert_eq!(setup.recheck(&run), Check::Agreed);
        }
    }
}

#[test]
fn the_page_shows_a_tabled_target_as_it_ran() {
    let setup = reachability(":- table reach/2.").with(Strategy::Enumerate);
    let mut inspector = setup.inspector(&setup.run().events);
    let left =
        [rule("reach(A,B)", &["reach(A,C)", "edge(C,B)"]), rule("reach(A,B)", &["edge(A,B)"])];
    let marks = inspector.marks(&left).unwrap();
    let (positives, negatives) = marks.split_at(setup.task.examples.positive.len());
    assert!(positives.iter().all(|&it| it == Mark::Proved), "{positives:?}");
    assert!(negatives.iter().all(|&it| it == Mark::Failed), "{negatives:?}");

    let tree = inspector.tree(&left, 2).unwrap();
    assert_eq!((&tree.nodes[0].goals[0][..], tree.mark), ("reach(0,2)", Mark::Proved));
    assert_eq!(tree.nodes[1].goals, ["reach(0,C)", "edge(C,2)"]);
    assert_eq!(tree.nodes.last().unwrap().end, Some(Mark::Proved));
    assert!(tree.cut_short.unwrap().contains("reach/2 is tabled"));

    let answer = refute_events::program_text(&setup.run().outcome.best.unwrap().program);
    let story = inspector.why_not(&answer, u64::MAX, &mut NativeClingo::default());
    assert!(matches!(story, WhyNot::Best { .. }), "{story:?}");
}

/// Learns `f(A,B) :- p(A,B)`, which needs every call of `p` to be right in both provers.
#[track_caller]
fn holds_for_just(bk: &str, examples: &str) {
    let setup = setup(bk, "head_pred(f,2). body_pred(p,2). max_vars(2). max_body(1).", examples);
    let run = setup.run();
    assert_eq!((&*run.program(), &run.outcome.advice[..]), ("f(A,B):- p(A,B).", &[][..]), "{bk}");
    assert_eq!(setup.recheck(&run), Check::Agreed, "{bk}");
}

#[test]
fn every_way_of_writing_a_closure_gives_it() {
    for seed in seeds(4) {
        let rng = &mut Rng::with_seed(seed);
        let edges: Edges = pairs().filter(|_| rng.f32() < 0.15).chain([(0, 1)]).collect();
        for rules in [
            "p(A,B) :- edge(A,C), p(C,B).",
            "p(A,B) :- p(A,C), edge(C,B).",
            "p(A,B) :- p(A,C), p(C,B).",
            "p(A,B) :- q(A,B). :- table q/2. q(A,B) :- p(A,C), edge(C,B).",
            "p(A,B) :- q(A,B). q(A,B) :- edge(A,C), p(C,B), ( C == B -> true ; true ).",
        ] {
            let bk = format!("{} :- table p/2. p(A,B) :- edge(A,B). {rules}", facts(&edges));
            holds_for_just(&bk, &examples("f", &closure(&edges)));
        }
    }
}

/// Take one or two from a heap; whoever cannot move loses. The heaps that lose are multiples of 3.
#[test]
fn a_table_is_complete_before_it_is_negated_cut_or_collected() {
    let label = |heap: usize| if heap.is_multiple_of(3) { "neg" } else { "pos" };
    // The largest comes first, so that no table is there yet.
    let heaps = [150, 151, 7, 6, 5, 4, 3, 2, 1, 0];
    let examples: String = heaps.map(|it| format!("{}(f({it},x)). ", label(it))).concat();
    for wins in [
        "wins(N) :- move(N,M), \\+ wins(M).",
        "wins(N) :- move(N,M), ( wins(M) -> fail ; true ).",
        "wins(N) :- move(N,M), loses(M). loses(M) :- wins(M), !, fail. loses(_).",
        "wins(N) :- move(N,M), findall(M,wins(M),[]).",
        "wins(N) :- move(N,M), not(wins(M)).",
        "wins(N) :- move(N,M), wins(M), fail. wins(N) :- move(N,M), \\+ wins(M).",
    ] {
        let rest = "move(N,M) :- member(Take,[1,2]), M is N - Take, M >= 0. p(N,x) :- wins(N).";
        holds_for_just(&format!(":- table wins/1. {wins} {rest}"), &examples);
    }
}
