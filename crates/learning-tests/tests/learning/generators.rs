//! The enumerators yield exactly the programs that the ASP encoding defines.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use refute_clingo::NativeClingo;
use refute_events::program_text;
use refute_space::enumerate::{Assembler, Scope, Shape, Visitor, solve};
use refute_space::store::{ClauseId, Reach, Store};
use refute_space::{Clause, Language};
use refute_tester::prover_for;

use crate::random_task::{Family, world};
use crate::support::{LISTS, Setup, setup};
use crate::world::World;

struct Collector<'a> {
    store: Store<'a>,
    programs: Vec<Vec<Clause>>,
    largest: usize,
}

impl<'a> Visitor<'a> for Collector<'a> {
    type Stop = ();

    fn store(&mut self) -> &mut Store<'a> {
        &mut self.store
    }

    fn begin_size(&mut self, size: usize) -> ControlFlow<(), bool> {
        ControlFlow::Continue(size <= self.largest)
    }

    fn hypothesis(&mut self, program: &[ClauseId]) -> ControlFlow<()> {
        let mut clauses = self.store.lattice.program(program);
        clauses.sort();
        self.programs.push(clauses);
        ControlFlow::Continue(())
    }
}

/// Returns how many programs there are up to the size.
fn agree(setup: &Setup, largest: usize) -> usize {
    let mut prover = prover_for(&setup.task, &setup.settings, setup.scryer());
    let language = Language::new(&setup.task.bias, &mut prover);
    assert!(language.restrictions().is_some(), "only clingo can honour {}", language.bias.asp);
    let collector = || Collector {
        store: Store::new(&language, Reach::Separable),
        programs: Vec::new(),
        largest,
    };
    let (mut native, mut clingo) = (collector(), collector());
    let mut assembler = Assembler::new(&language);
    for size in language.smallest_rule..=largest {
        for shape in [Shape::Separable, Shape::NonSeparable] {
            assert!(assembler.run(size, shape, &mut native).is_continue());
        }
    }
    let solved = solve(&mut NativeClingo::default(), &language, Scope::Programs, &mut clingo);
    assert!(solved.unwrap().is_continue());
    let texts = |it: &Collector| -> BTreeSet<String> {
        it.programs.iter().map(|program| program_text(&language.rules(program))).collect()
    };
    let (ours, defined) = (texts(&native), texts(&clingo));
    assert_eq!(ours.len(), native.programs.len(), "a program came twice");
    assert_eq!(ours.difference(&defined).next(), None, "clingo lacks it\n{}", language.bias.asp);
    assert_eq!(defined.difference(&ours).next(), None, "only clingo has it\n{}", language.bias.asp);
    ours.len()
}

fn lists(more_bias: &str) -> Setup {
    let bias = "head_pred(f,2). body_pred(head,2). body_pred(tail,2). body_pred(empty,1).
        type(f,(list,item)). type(head,(list,item)). type(tail,(list,list)). type(empty,(list,)).";
    let bk = format!("{LISTS} any(P,[X|_],Y) :- call(P,X,Y). any(P,[_|T],Y) :- any(P,T,Y).");
    setup(&bk, &format!("{bias}\n{more_bias}"), "pos(f([1],1)).")
}

const DIRECTIONS: &str = "direction(f,(in,out)). direction(head,(in,out)). direction(tail,(in,out)). direction(empty,(out,)).";

#[test]
fn on_random_biases() {
    for family in
        [Family::Facts, Family::LongRules, Family::Cyclic, Family::Inventing, Family::InventingMore]
    {
        let total: usize = (0..6).map(|seed| agree(&world(family, seed).task(), 6)).sum();
        assert!(total > 100, "{family:?} has only {total} programs");
    }
}

#[test]
fn with_constants_numbers_negation_and_repeated_variables() {
    for family in Family::EXTENDED {
        let worlds = (0..6).map(|seed| World { constraints: Vec::new(), ..world(family, seed) });
        let total: usize = worlds.map(|world| agree(&world.task(), 4)).sum();
        assert!(total > 100, "{family:?} has only {total} programs");
    }
}

#[test]
fn with_negation_through_recursion_and_higher_order_predicates() {
    let small = "enable_negation. enable_recursion. max_vars(2). max_body(2). max_clauses(3).";
    let any = "body_pred(any,3,ho). type(any,((item,item),list,item)). magic_value_type(item).";
    assert!(agree(&lists(&format!("{small} enable_pi.")), 6) > 100);
    assert!(agree(&lists(&format!("{small} {any}")), 4) > 100);
}

#[test]
fn with_recursion_and_invention_together() {
    assert!(
        agree(
            &lists(&format!(
                "{DIRECTIONS} enable_recursion. enable_pi. max_vars(3). max_clauses(3)."
            )),
            7
        ) > 500
    );
}

#[test]
fn with_higher_order_predicates() {
    let any =
        "body_pred(any,3,ho). type(any,((item,item),list,item)). direction(any,((in,out),in,out)).";
    assert!(
        agree(
            &lists(&format!(
                "{DIRECTIONS} {any} enable_recursion. non_datalog. max_vars(3). max_clauses(3)."
            )),
            7
        ) > 100
    );
}

#[test]
fn with_two_targets() {
    assert!(
        agree(
            &lists("head_pred(g,1). enable_recursion. max_vars(3). max_body(2). max_clauses(3)."),
            6
        ) > 500
    );
}

#[test]
fn with_each_kind_of_user_constraint() {
    let free = agree(&lists("enable_recursion. max_vars(4)."), 5);
    for constraint in [
        ":- clause(C), #count{V : var_type(C,V,list)} != 2.",
        "once(tail). :- once(P), clause(C), #count{Vars : body_literal(C,P,_,Vars)} > 1.",
        ":- body_literal(0,tail,_,_).",
        ":- body_literal(1,empty,_,_).",
        "bad_body(tail,Vars) :- vars(_,Vars), Vars = (_,0).",
        "metarule(\"P(A,B) :- Q(A,B)\"). metarule(\"P(A,B) :- Q(A,C), P(C,B)\").",
    ] {
        let count = agree(&lists(&format!("enable_recursion. max_vars(4). {constraint}")), 5);
        assert!(0 < count && count < free, "{constraint} leaves {count} of {free}");
    }
    let loose = "non_datalog. max_vars(3).";
    assert!(agree(&lists(&format!("{loose} :- not body_var(_,1).")), 5) < agree(&lists(loose), 5));
}
