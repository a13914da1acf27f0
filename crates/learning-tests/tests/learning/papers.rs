//! The worked examples of the Popper, Hempel and Combo papers.

use refute_clingo::NativeClingo;
use refute_events::query::WhyNot;
use refute_events::{Event, Fault, Kind, Strategy, program_text};
use refute_space::{Clause, Language, Literal};
use refute_tester::{Tester, branches, prover_for};

use crate::support::{LISTS, setup};

/// Popper, section 4.7: each failure prunes what the paper says it prunes.
#[test]
fn the_worked_last_example() {
    let setup = setup(
        LISTS,
        "head_pred(last,2). body_pred(head,2). body_pred(tail,2). body_pred(empty,1). body_pred(reverse,2).
         type(last,(list,item)). type(head,(list,item)). type(tail,(list,list)). type(empty,(list,)). type(reverse,(list,list)).
         direction(last,(in,out)). direction(head,(in,out)). direction(tail,(in,out)). direction(empty,(in,)). direction(reverse,(in,out)).
         max_vars(4). max_body(3). max_clauses(3).",
        "pos(last([l,a,u,r,a],a)). pos(last([p,e,n,e,l,o,p,e],e)). neg(last([e,m,m,a],m)). neg(last([j,a,m,e,s],e)).",
    )
    .with(Strategy::Popper);
    let head = "last(A,B):- head(A,B).";
    let second = "last(A,B):- tail(A,C),head(C,B).";
    let reversed = "last(A,B):- reverse(A,C),head(C,B).";
    let h8 = "last(A,B):- reverse(A,C),tail(C,D),head(D,B). last(A,B):- tail(A,C),reverse(C,D),head(D,B).";
    let h2 = "last(A,B):- head(A,B),empty(A).";
    let h5 = "last(A,B):- head(A,B),reverse(A,C),head(C,B).";
    let h6 = format!("{second} {reversed}");
    let h7 = format!("{second} last(A,B):- tail(A,C),tail(C,D),head(D,B).");
    let h9 = format!("{head} {h8}");
    let space = [
        ("h2", h2),
        ("h4", reversed),
        ("h5", h5),
        ("h6", &h6),
        ("h7", &h7),
        ("h8", h8),
        ("h9", &h9),
    ];

    let run = setup.run();
    assert_eq!(run.optimum(), reversed);
    let pruned_by = |failed: &str, kind: Kind| -> Vec<&str> {
        let mut step =
            run.steps().find(|step| program_text(&step.program) == failed).unwrap().clone();
        step.constraints.retain(|constraint| constraint.kind == kind);
        let mut inspector = setup.inspector(&[Event::Step(step)]);
        let mut is_pruned = |text| {
            matches!(
                inspector.why_not(text, u64::MAX, &mut NativeClingo::default()),
                WhyNot::Pruned { .. }
            )
        };
        space.iter().filter(|it| is_pruned(it.1)).map(|it| it.0).collect()
    };
    assert_eq!(pruned_by(head, Kind::Specialisation), ["h2", "h5"]);
    assert_eq!(pruned_by(head, Kind::Elimination), ["h2", "h5", "h9"]);
    assert_eq!(pruned_by(second, Kind::Generalisation), ["h6", "h7"]);
}

/// The sub-programs of the SLD branches, for a program that runs in the order given.
fn sub_programs(program: &[&[&str]], example: &str) -> Vec<String> {
    let bias = "head_pred(dl,2). body_pred(tail,2). body_pred(empty,1). enable_recursion.";
    let setup = setup(LISTS, bias, &format!("pos({example})."));
    let (task, mut prover) =
        (&setup.task, prover_for(&setup.task, &setup.settings, setup.scryer()));
    let language = Language::new(&task.bias, &mut prover);
    let literal = |text: &&str| {
        let (name, args) = text.split_once('(').unwrap();
        let id = language.ids().find(|&id| &*language.get(id).name == name).unwrap();
        Literal::new(id, args.bytes().step_by(2).map(|letter| letter - b'A'))
    };
    let clause = |body: &&[&str]| Clause {
        values: None,
        head: literal(&"dl(A,B)"),
        body: body.iter().map(literal).collect(),
    };
    let program: Vec<Clause> = program.iter().map(clause).collect();
    let parts =
        branches(&mut Tester::new(task, &Default::default(), &language, prover), &program, 0);
    parts
        .iter()
        .map(|part| program_text(&language.rules(&part.of(&program))).replace('\n', " "))
        .collect()
}

#[test]
fn hempel_example_4_explains_a_missing_answer() {
    assert_eq!(
        sub_programs(&[&["empty(A)", "tail(A,B)"]], "dl([1,2],[1])"),
        ["dl(A,B):- empty(A)."]
    );
}

#[test]
fn hempel_example_5_explains_an_incorrect_answer() {
    let program: &[&[&str]] = &[&["tail(A,C)", "tail(C,B)"], &["tail(A,B)"]];
    assert_eq!(sub_programs(program, "dl([1,2],[])"), ["dl(A,B):- tail(A,C),tail(C,B)."]);
}

#[test]
fn hempel_example_6_follows_a_recursion() {
    let program: &[&[&str]] = &[&["tail(A,B)", "empty(B)"], &["tail(A,C)", "dl(C,B)"]];
    let (c1, c2) = ("dl(A,B):- tail(A,B),empty(B).", "dl(A,B):- tail(A,C),dl(C,B).");
    let p1 = "dl(A,B):- tail(A,B).";
    assert_eq!(sub_programs(program, "dl([1,2],[1])"), [p1, &format!("{p1} {c2}"), c2]);
    assert_eq!(sub_programs(program, "dl([1,2],[])"), [format!("{c1} {c2}")]);
    assert_eq!(sub_programs(program, "dl([1],[])"), [c1]);
}

/// Hempel's last section asks for this.
#[test]
fn a_contradiction_is_blamed_on_its_two_literals_alone() {
    let setup = setup(
        &format!("{LISTS} element(L,X) :- member(X,L). odd(X) :- 1 is X mod 2. even(X) :- 0 is X mod 2."),
        "head_pred(f,1). body_pred(element,2). body_pred(head,2). body_pred(odd,1). body_pred(even,1).
         type(f,(list,)). type(element,(list,int)). type(head,(list,int)). type(odd,(int,)). type(even,(int,)).
         max_vars(3). max_body(4). max_clauses(1).
         :- not body_size(0,4). :- not body_literal(0,element,2,(0,1)). :- not body_literal(0,head,2,(0,2)).
         :- not body_literal(0,odd,1,(1,)). :- not body_literal(0,even,1,(1,)).",
        "pos(f([1,2])).",
    );
    let run = setup.with(Strategy::Hempel).run();
    let explanation = &run.steps().next().unwrap().explanations[0];
    assert_eq!(explanation.fault, Fault::Unsatisfiable);
    assert!(
        ["odd(C),even(C)", "even(C),odd(C)"].contains(&&*program_text(&explanation.program)),
        "{explanation:?}"
    );
    assert_eq!(explanation.places.len(), 2);
}

/// Combo, section 1.
#[test]
fn contains_is_a_union_of_recursive_programs() {
    let constants = [4, 7, 23, 24].map(|it| format!("c{it}"));
    let bk: String = constants.iter().map(|name| format!("{name}({}).\n", &name[1..])).collect();
    let bias: String = constants
        .iter()
        .map(|it| format!("body_pred({it},1). type({it},(item,)). direction({it},(in,)).\n"))
        .collect();
    let run = setup(
        &format!("{LISTS}{bk}"),
        &format!(
            "{bias} head_pred(f,1). body_pred(head,2). body_pred(tail,2). enable_recursion. max_vars(4). max_body(5).
             type(f,(list,)). type(head,(list,item)). type(tail,(list,list)).
             direction(f,(in,)). direction(head,(in,out)). direction(tail,(in,out))."
        ),
        "pos(f([1,3,5,7])). pos(f([7,2])). pos(f([9,7,1])). pos(f([1,1,1,1,1,7])).
         pos(f([4,4])). pos(f([2,4,4,9])). pos(f([1,2,3,4,4])). pos(f([5,5,5,5,4,4,1])).
         pos(f([23,24])). pos(f([1,23,24,2])). pos(f([8,8,8,23,24])). pos(f([3,2,1,5,6,23,24,9])).
         neg(f([1,2,3])). neg(f([4,1,4,1,1])). neg(f([1,4,2,4,3,3])). neg(f([2,23,1,24,5,5])). neg(f([24,23,1,1])).",
    )
    .run();
    assert_eq!(run.optimal_size(), 3 + 5 + 6 + 3);
    assert_eq!(run.program().matches("f(B)").count(), 1, "the shared rule counts once");
    let union = run.steps().filter_map(|step| step.combination.as_ref()).last().unwrap();
    assert_eq!(union.chosen.len(), 3);
}

#[test]
fn grandparent_invents_parent() {
    let bk = "mother(ann,bea). mother(ann,bob). mother(bea,cat). father(bob,dan).
              father(eli,fay). father(eli,fred). mother(fay,gus). father(fred,hal).";
    let examples = "pos(gp(ann,cat)). pos(gp(ann,dan)). pos(gp(eli,gus)). pos(gp(eli,hal)).
                    neg(gp(ann,bea)). neg(gp(ann,gus)). neg(gp(eli,dan)). neg(gp(bea,cat)). neg(gp(bob,cat)).";
    let bias = "head_pred(gp,2). body_pred(mother,2). body_pred(father,2). enable_pi. max_vars(3). max_body(2). max_clauses(3).
                direction(gp,(in,out)). direction(mother,(in,out)). direction(father,(in,out)).
                type(gp,(person,person)). type(mother,(person,person)). type(father,(person,person)).";
    for strategy in Strategy::ALL {
        let run = setup(bk, bias, examples).with(strategy).run();
        assert_eq!(
            run.optimum(),
            "gp(A,B):- inv1(A,C),inv1(C,B).\ninv1(A,B):- mother(A,B).\ninv1(A,B):- father(A,B)."
        );
    }
}
