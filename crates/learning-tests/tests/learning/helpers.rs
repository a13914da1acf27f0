//! Building helpers first reaches programs that the search itself would take far longer to.

use refute_events::{Check, Detour, Strategy};

use crate::support::{LISTS, Setup, setup};

/// The answer must come within so few steps of the search, be in the bias, and hold in Scryer.
#[track_caller]
fn is_built(mut task: Setup, size: u32, steps: usize) {
    task.stop_after_steps = steps;
    let run = task.run();
    let best = run.outcome.best.as_ref().unwrap();
    assert_eq!((best.solution, best.size), (true, size), "{}", run.program());
    assert!(run.steps().any(|it| it.number == best.step && it.detour == Some(Detour::Helpers)));
    assert_eq!(task.recheck(&run), Check::Agreed);
}

fn robot(limits: &str, (east, north): (u32, u32)) -> Setup {
    let goal = |(x, y): (u32, u32), short: u32| {
        format!("f(p({x},{y}),p({},{}))", x + east - short, y + north)
    };
    setup(
        "east(p(X,Y),p(Z,Y)):- Z is X+1. west(p(X,Y),p(Z,Y)):- X > 0, Z is X-1.
         north(p(X,Y),p(X,Z)):- Z is Y+1.",
        &format!(
            "head_pred(f,2). body_pred((east;west;north),2). enable_pi. {limits}
             direction((f;east;west;north),(in,out))."
        ),
        &format!("pos({}). pos({}). neg({}).", goal((0, 0), 0), goal((4, 7), 0), goal((2, 2), 1)),
    )
}

#[test]
fn a_helper_that_is_called_four_times() {
    is_built(robot("max_vars(5). max_body(4). max_clauses(2).", (12, 4)), 10, 20_000);
}

#[test]
fn a_helper_that_calls_another() {
    is_built(robot("max_vars(4). max_body(3). max_clauses(3).", (12, 6)), 11, 60_000);
}

/// A pedigree in which each person is named by the way up to them.
fn pedigree(depth: usize) -> (String, Vec<String>) {
    let (mut bk, mut people) = (String::new(), vec!["p".to_owned()]);
    for at in 0..(1 << depth) - 1 {
        let child = people[at].clone();
        bk += &format!("mum({child}m,{child}). dad({child}d,{child}).\n");
        people.extend([child.clone() + "m", child + "d"]);
    }
    (bk, people)
}

fn generations(name: &str, apart: usize, people: &[String]) -> String {
    let pairs = people.iter().flat_map(|old| people.iter().take(7).map(move |young| (old, young)));
    let example = |(old, young): (&String, &String)| {
        let holds = old.starts_with(young) && old.len() == young.len() + apart;
        format!("{}({name}({old},{young})).\n", if holds { "pos" } else { "neg" })
    };
    pairs.map(example).collect()
}

#[test]
fn a_helper_of_two_clauses_with_no_types_or_directions() {
    let (bk, people) = pedigree(5);
    let bias = "head_pred(f,2). body_pred((mum;dad),2). enable_pi. max_vars(5). max_body(4). max_clauses(3).";
    is_built(setup(&bk, bias, &generations("f", 4, &people)), 9, 20_000);
}

#[test]
fn targets_that_call_each_other_in_whatever_order_they_are_declared() {
    let (bk, people) = pedigree(5);
    let bias = "head_pred((far;mid;near),2). body_pred((mum;dad;mid;near),2). max_vars(4). max_body(3). max_clauses(4).";
    let examples = [("far", 4), ("mid", 2), ("near", 1)].map(|it| generations(it.0, it.1, &people));
    is_built(setup(&bk, bias, &examples.concat()), 10, 20_000);
}

#[test]
fn a_helper_over_typed_lists() {
    let bias = "head_pred(f,2). body_pred((head;tail),2). body_pred(empty,1). enable_pi.
        type((f;head),(list,item)). type(tail,(list,list)). type(empty,(list,)).
        direction((f;head;tail),(in,out)). direction(empty,(in,)). max_vars(5). max_body(4). max_clauses(2).";
    let examples =
        "pos(f([a,b,c,d,e,f,g,h,i,j,k,l,m,n],m)). pos(f([1,2,3,4,5,6,7,8,9,10,11,12,13],13)).
        neg(f([a,b,c,d,e,f,g,h,i,j,k,l,m,n],l)).";
    is_built(setup(LISTS, bias, examples).with_heuristics_after(0), 10, 20_000);
}

#[test]
fn popper_and_hempel_stay_as_the_papers_define_them() {
    for strategy in [Strategy::Popper, Strategy::Hempel] {
        let task = robot("max_vars(3). max_body(2). max_clauses(2).", (2, 2));
        let run = task.with(strategy).with_heuristics_after(0).hasty().run();
        assert_eq!(run.optimal_size(), 6);
        assert!(run.steps().all(|it| it.detour.is_none()));
    }
}
