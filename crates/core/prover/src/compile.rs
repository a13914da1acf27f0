//! Clause bodies as a few instructions, with control constructs turned into jumps.

use refute_events::Place;
use refute_logic::{Clause, Term};

use crate::cell::{Cell, Functor};
use crate::convert::Into;
use crate::database::{Compiled, Database, principal};
use crate::heap::{Cells, Heap};
use crate::open::Role;

#[derive(Clone, Copy)]
pub(crate) enum Instruction {
    /// A goal of the BK; `args` is where its arguments start among the templates.
    Call {
        functor: Functor,
        args: u32,
    },
    /// A literal of the program under test.
    Literal {
        functor: Functor,
        args: u32,
        place: Place,
    },
    /// One that is more than a call.
    Special {
        functor: Functor,
        args: u32,
        place: Place,
        manner: Manner,
    },
    /// Leaves a choice point that resumes at this address.
    Try(u32),
    Jump(u32),
    /// Notes in this variable how many choice points there are.
    Mark(u32),
    /// Drops the choice points made since that mark.
    CutTo(u32),
    /// Disarms only the first of them.
    SoftCutTo(u32),
    Cut,
    Return,
    /// Returns from a clause of the program under test.
    Exit,
    Succeed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Manner {
    Negated,
    /// It has an unknown.
    Open(Role),
}

/// The address of [`Instruction::Succeed`].
pub(crate) const SUCCEED: u32 = 0;

pub(crate) struct Compiler<'a> {
    database: &'a mut Database,
    heap: &'a mut Heap,
    from_library: bool,
    variables: u32,
}

/// The operands of `term` if it is `left name right`.
pub(crate) fn operands<'a>(term: &'a Term, name: &str) -> Option<(&'a Term, &'a Term)> {
    match term.as_goal()? {
        (found, [left, right]) if &**found == name => Some((left, right)),
        _ => None,
    }
}

fn is_call(term: &Term, name: &str, arity: usize) -> bool {
    term.as_goal().is_some_and(|(found, args)| &**found == name && args.len() == arity)
}

/// True for `(nonvar(X) -> Test ; true)` and its mirror image, which let an unbound X through and
/// so rule out nothing that binding X would allow.
pub(crate) fn is_optional_guard(condition: &Term, then: &Term, otherwise: &Term) -> bool {
    is_call(condition, "nonvar", 1) && is_call(otherwise, "true", 0)
        || is_call(condition, "var", 1) && is_call(then, "true", 0)
}

/// The twin of a `var` or `nonvar` test that casts no doubt on the proof.
fn quiet(test: &Term) -> Term {
    let (name, args) = test.as_goal().expect("a test is a goal");
    Term::apply(format!("${name}"), args.to_vec())
}

impl<'a> Compiler<'a> {
    pub fn new(database: &'a mut Database, heap: &'a mut Heap, from_library: bool) -> Self {
        Self { database, heap, from_library, variables: 0 }
    }

    pub fn clause(mut self, clause: &Clause) -> Compiled {
        let terms = clause.body.iter().chain([&clause.head]);
        self.variables = terms.map(Term::var_count).max().unwrap_or(0);
        let head = self.arguments(&clause.head);
        let body = (!clause.body.is_empty()).then(|| {
            let start = self.here();
            clause.body.iter().for_each(|goal| self.goal(goal, Instruction::Cut));
            self.emit(Instruction::Return);
            start
        });
        let args = self.heap.templates[head as usize..].iter().take(clause.head.children().count());
        let guard =
            (0..u8::MAX).zip(args).find_map(|(at, &arg)| Some((at, principal(self.heap, arg)?)));
        Compiled { head, variables: self.variables, body, guard }
    }

    fn arguments(&mut self, goal: &Term) -> u32 {
        let args: Cells = goal.children().map(|it| self.heap.import(it, Into::Template)).collect();
        push_arguments(self.heap, args)
    }

    fn here(&self) -> u32 {
        self.database.code.len() as u32
    }

    fn emit(&mut self, instruction: Instruction) -> usize {
        self.database.code.push(instruction);
        self.database.code.len() - 1
    }

    fn mark(&mut self) -> u32 {
        self.variables += 1;
        self.emit(Instruction::Mark(self.variables - 1));
        self.variables - 1
    }

    /// `cut` is what `!` means here.
    fn goal(&mut self, mut goal: &Term, cut: Instruction) {
        while let Some((first, rest)) = operands(goal, ",") {
            self.goal(first, cut);
            goal = rest;
        }
        let (yes, no) = (&Term::atom("true"), &Term::atom("fail"));
        let Some((name, args)) = goal.as_goal() else {
            return self.goal(&Term::apply("call", vec![goal.clone()]), cut);
        };
        match (&**name, args) {
            ("true", []) => {}
            ("!", []) => drop(self.emit(cut)),
            (";" | "|", [left, right]) => self.disjunction(left, right, cut),
            ("->" | "*->", [_, _]) => self.disjunction(goal, no, cut),
            ("\\+", [inner]) => self.condition(inner, no, yes, false, cut),
            (":", [Term::Atom(_), inner]) => self.goal(inner, cut),
            _ => {
                let functor = self.database.resolve(self.heap, goal, self.from_library);
                let args = self.arguments(goal);
                self.emit(Instruction::Call { functor: functor.expect("it is a goal"), args });
            }
        }
    }

    fn disjunction(&mut self, left: &Term, right: &Term, cut: Instruction) {
        if let Some((condition, then)) = operands(left, "->") {
            let quieted = is_optional_guard(condition, then, right).then(|| quiet(condition));
            self.condition(quieted.as_ref().unwrap_or(condition), then, right, false, cut);
        } else if let Some((condition, then)) = operands(left, "*->") {
            self.condition(condition, then, right, true, cut);
        } else if is_call(left, "nonvar", 1) && is_call(right, "nonvar", 1) {
            // Once the first holds, the second only repeats its answer.
            let again = Term::apply(";", vec![Term::atom("true"), quiet(right)]);
            self.condition(&quiet(left), &again, right, false, cut);
        } else {
            self.either(|compiler| compiler.goal(left, cut), right, cut);
        }
    }

    fn condition(&mut self, test: &Term, then: &Term, other: &Term, soft: bool, cut: Instruction) {
        let before = self.mark();
        let first = |compiler: &mut Self| {
            let inside = compiler.mark();
            compiler.goal(test, Instruction::CutTo(inside));
            compiler.emit(if soft {
                Instruction::SoftCutTo(before)
            } else {
                Instruction::CutTo(before)
            });
            compiler.goal(then, cut);
        };
        self.either(first, other, cut);
    }

    fn either(&mut self, first: impl FnOnce(&mut Self), second: &Term, cut: Instruction) {
        let choice = self.emit(Instruction::Try(0));
        first(self);
        let jump = self.emit(Instruction::Jump(0));
        self.database.code[choice] = Instruction::Try(self.here());
        self.goal(second, cut);
        self.database.code[jump] = Instruction::Jump(self.here());
    }
}

/// Stores a goal's arguments among the templates and returns where they start.
fn push_arguments(heap: &mut Heap, args: impl IntoIterator<Item = Cell>) -> u32 {
    let start = heap.templates.len() as u32;
    heap.templates.extend(args);
    start
}
