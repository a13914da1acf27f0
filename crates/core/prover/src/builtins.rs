//! The built-in predicates, each with the arguments that it needs bound in order to be logical.

use std::cmp::Ordering;

use refute_logic::Term;

use crate::arithmetic::{Number, binary};
use crate::cell::{Cell, Tag};
use crate::clpfd;
use crate::halt::Halt;
use crate::heap::Heap;
use crate::machine::Machine;
use crate::symbols::NIL;
use crate::table::Positions;

type Run = fn(&mut Machine) -> Result<bool, Halt>;

pub(crate) struct Builtin {
    pub name: &'static str,
    pub arity: usize,
    /// With any one of these sets ground, it has at most one answer, which is ground.
    pub needs: &'static [Positions],
    pub run: Run,
}

const fn builtin(
    name: &'static str,
    arity: usize,
    needs: &'static [Positions],
    run: Run,
) -> Builtin {
    Builtin { name, arity, needs, run }
}

const ONE: &[Positions] = &[0b1];
const SECOND: &[Positions] = &[0b10];
const BOTH: &[Positions] = &[0b11];
const EITHER: &[Positions] = &[0b01, 0b10];

pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> {
    BUILTINS.iter()
}

static BUILTINS: &[Builtin] = &[
    builtin("true", 0, &[0], |_| Ok(true)),
    builtin("fail", 0, &[0], |_| Ok(false)),
    builtin("false", 0, &[0], |_| Ok(false)),
    builtin("=", 2, EITHER, |m| Ok(m.heap.unify(m.args[0], m.args[1]))),
    builtin("is", 2, SECOND, |m| {
        if let Some(value) = m.heap.small(m.args[1]) {
            return Ok(unify_int(m, m.args[0], value));
        }
        let value = m.heap.evaluate(m.args[1])?;
        Ok(unify_number(m, m.args[0], value))
    }),
    builtin("=:=", 2, BOTH, |m| Ok(compare_numbers(m)?.is_eq())),
    builtin("=\\=", 2, BOTH, |m| Ok(compare_numbers(m)?.is_ne())),
    builtin("<", 2, BOTH, |m| Ok(compare_numbers(m)?.is_lt())),
    builtin(">", 2, BOTH, |m| Ok(compare_numbers(m)?.is_gt())),
    builtin("=<", 2, BOTH, |m| Ok(compare_numbers(m)?.is_le())),
    builtin(">=", 2, BOTH, |m| Ok(compare_numbers(m)?.is_ge())),
    builtin("succ", 2, EITHER, succ),
    // With one side known it is a function of some shapes of the other only: see `modes.rs`.
    builtin("#=", 2, BOTH, clpfd::equate),
    builtin("#\\=", 2, BOTH, |m| Ok(clpfd::compare(m)?.is_some_and(Ordering::is_ne))),
    builtin("#<", 2, BOTH, |m| Ok(clpfd::compare(m)?.is_some_and(Ordering::is_lt))),
    builtin("#>", 2, BOTH, |m| Ok(clpfd::compare(m)?.is_some_and(Ordering::is_gt))),
    builtin("#=<", 2, BOTH, |m| Ok(clpfd::compare(m)?.is_some_and(Ordering::is_le))),
    builtin("#>=", 2, BOTH, |m| Ok(clpfd::compare(m)?.is_some_and(Ordering::is_ge))),
    builtin("==", 2, BOTH, |m| Ok(compare_terms(m, m.args[0], m.args[1])?.is_eq())),
    builtin("\\==", 2, BOTH, |m| Ok(compare_terms(m, m.args[0], m.args[1])?.is_ne())),
    builtin("@<", 2, BOTH, |m| Ok(compare_terms(m, m.args[0], m.args[1])?.is_lt())),
    builtin("@>", 2, BOTH, |m| Ok(compare_terms(m, m.args[0], m.args[1])?.is_gt())),
    builtin("@=<", 2, BOTH, |m| Ok(compare_terms(m, m.args[0], m.args[1])?.is_le())),
    builtin("@>=", 2, BOTH, |m| Ok(compare_terms(m, m.args[0], m.args[1])?.is_ge())),
    builtin("compare", 3, &[0b110], |m| {
        let order = compare_terms(m, m.args[1], m.args[2])?;
        let symbol = m.heap.symbols.atom(["<", "=", ">"][(order as i8 + 1) as usize]);
        Ok(m.heap.unify(m.args[0], symbol))
    }),
    builtin("dif", 2, BOTH, |m| match m.heap.compare(m.args[0], m.args[1])? {
        (_, true) => Err(Halt::Delayed),
        (order, false) => Ok(order.is_ne()),
    }),
    builtin("var", 1, ONE, |m| Ok(!has_type(m, |_, _| true))),
    builtin("nonvar", 1, ONE, |m| Ok(has_type(m, |_, _| true))),
    builtin("$var", 1, ONE, |m| Ok(m.args[0].tag() == Tag::Ref)),
    builtin("$nonvar", 1, ONE, |m| Ok(m.args[0].tag() != Tag::Ref)),
    builtin("atom", 1, ONE, |m| Ok(has_type(m, |_, it| it.tag() == Tag::Atom && it != NIL))),
    builtin("number", 1, ONE, |m| Ok(has_type(m, |heap, it| heap.number(it).is_some()))),
    builtin("integer", 1, ONE, |m| Ok(has_type(m, |heap, it| integer(heap, it).is_some()))),
    builtin("float", 1, ONE, |m| {
        Ok(has_type(m, |heap, it| heap.number(it).is_some_and(|it| it.is_float())))
    }),
    builtin("string", 1, ONE, |m| {
        Ok(has_type(m, |heap, it| it.tag() == Tag::Boxed && heap.number(it).is_none()))
    }),
    builtin("atomic", 1, ONE, |m| Ok(has_type(m, |_, it| !it.is_compound()))),
    builtin("compound", 1, ONE, |m| Ok(has_type(m, |_, it| it.is_compound()))),
    builtin("callable", 1, ONE, |m| {
        Ok(has_type(m, |_, it| it.is_compound() || it.tag() == Tag::Atom && it != NIL))
    }),
    builtin("is_list", 1, ONE, |m| {
        m.args[0] = m.heap.items(m.args[0])?.1;
        Ok(has_type(m, |_, end| end == NIL))
    }),
    builtin("ground", 1, ONE, |m| is_ground(m, m.args[0])),
    builtin("=..", 2, EITHER, univ),
    builtin("copy_term", 2, ONE, |m| {
        is_ground(m, m.args[0])?;
        let term = m.heap.export(m.args[0], &mut Vec::new())?;
        let copy = m.heap.import_fresh(&term);
        Ok(m.heap.unify(m.args[1], copy))
    }),
    builtin("msort", 2, ONE, |m| sort(m, false)),
    builtin("sort", 2, ONE, |m| sort(m, true)),
    builtin("findall", 3, &[0b011], findall),
    builtin("throw", 1, ONE, throw),
    builtin("$list_prefix", 3, ONE, |m| {
        let (items, end) = m.heap.items(m.args[0])?;
        Ok(unify_number(m, m.args[1], Number::Int(items.len() as i64))
            && m.heap.unify(m.args[2], end))
    }),
    builtin("$integer", 1, ONE, |m| expect_integer(&m.heap, m.args[0]).map(|_| true)),
    builtin("$unsupported", 0, &[], |_| Err(Halt::Unsupported)),
];

/// Only an error that no binding would cure is [`Halt::Threw`].
fn throw(machine: &mut Machine) -> Result<bool, Halt> {
    let ball = machine.heap.export(machine.args[0], &mut Vec::new())?;
    let cause = ball.args_of("error").and_then(<[_]>::first).unwrap_or(&ball);
    if matches!(cause, Term::Var(_)) || *cause == Term::atom("instantiation_error") {
        return Err(Halt::Unbound);
    }
    Err(Halt::threw(format!("the BK threw {ball}")))
}

pub(crate) fn unify_number(machine: &mut Machine, cell: Cell, number: Number) -> bool {
    let value = machine.heap.number_cell(number);
    machine.heap.unify(cell, value)
}

#[inline]
pub(crate) fn unify_int(machine: &mut Machine, cell: Cell, value: i64) -> bool {
    let value = machine.heap.symbols.int(value);
    machine.heap.unify(cell, value)
}

#[inline(always)]
pub(crate) fn compare_small(Machine { heap, args, .. }: &Machine) -> Option<Ordering> {
    Some(heap.small(args[0])?.cmp(&heap.small(args[1])?))
}

fn integer(heap: &Heap, cell: Cell) -> Option<Number> {
    heap.number(cell).filter(|number| !number.is_float())
}

fn expect_integer(heap: &Heap, cell: Cell) -> Result<Number, Halt> {
    integer(heap, cell).ok_or_else(|| match cell.tag() {
        Tag::Ref => Halt::Unbound,
        _ => Halt::threw("expected an integer"),
    })
}

fn has_type(machine: &mut Machine, test: fn(&Heap, Cell) -> bool) -> bool {
    let bound = machine.args[0].tag() != Tag::Ref;
    if !bound {
        machine.doubt();
    }
    bound && test(&machine.heap, machine.args[0])
}

fn is_ground(machine: &mut Machine, term: Cell) -> Result<bool, Halt> {
    let ground = machine.heap.is_ground(term)?;
    if !ground {
        machine.doubt();
    }
    Ok(ground)
}

#[inline]
fn compare_numbers(machine: &mut Machine) -> Result<Ordering, Halt> {
    compare_small(machine).map_or_else(|| compare_values(machine), Ok)
}

fn compare_values(machine: &mut Machine) -> Result<Ordering, Halt> {
    match (machine.heap.evaluate(machine.args[0]), machine.heap.evaluate(machine.args[1])) {
        (Ok(left), Ok(right)) => Ok(left.compare(&right)),
        // Binding the variable would not help, and that is worth knowing.
        (Err(Halt::Unbound), Err(halt)) | (Err(halt), _) | (_, Err(halt)) => Err(halt),
    }
}

fn compare_terms(machine: &mut Machine, left: Cell, right: Cell) -> Result<Ordering, Halt> {
    let (order, by_variable) = machine.heap.compare(left, right)?;
    if by_variable {
        machine.doubt();
    }
    Ok(order)
}

fn succ(machine: &mut Machine) -> Result<bool, Halt> {
    let (before, after) = (machine.args[0], machine.args[1]);
    match (before.tag(), after.tag()) {
        (Tag::Int, Tag::Ref) if before.int() >= 0 => {
            Ok(unify_int(machine, after, before.int() + 1))
        }
        (Tag::Ref, Tag::Int) if after.int() > 0 => Ok(unify_int(machine, before, after.int() - 1)),
        (Tag::Int, Tag::Int) if before.int() >= 0 && after.int() >= 0 => {
            Ok(before.int() + 1 == after.int())
        }
        _ => succ_of_any(machine),
    }
}

fn succ_of_any(machine: &mut Machine) -> Result<bool, Halt> {
    let natural = |cell: Cell| match expect_integer(&machine.heap, cell) {
        Ok(number) if number.compare(&Number::Int(0)).is_lt() => {
            Err(Halt::threw("succ/2 got a negative number"))
        }
        Err(Halt::Unbound) => Ok(None),
        other => other.map(Some),
    };
    let (before, after) = (machine.args[0], machine.args[1]);
    let (unknown, value) = match (natural(before)?, natural(after)?) {
        (Some(number), _) => (after, binary("+", number, Number::Int(1))?),
        (None, Some(Number::Int(0))) => return Ok(false),
        (None, Some(number)) => (before, binary("-", number, Number::Int(1))?),
        (None, None) => return Err(Halt::Unbound),
    };
    Ok(unify_number(machine, unknown, value))
}

fn proper_list(heap: &mut Heap, list: Cell) -> Result<Vec<Cell>, Halt> {
    match heap.items(list)? {
        (items, NIL) => Ok(items),
        (_, end) if end.tag() == Tag::Ref => Err(Halt::Unbound),
        _ => Err(Halt::threw("expected a list")),
    }
}

fn univ(machine: &mut Machine) -> Result<bool, Halt> {
    let (heap, term, list) = (&mut machine.heap, machine.args[0], machine.args[1]);
    if term.tag() != Tag::Ref {
        let mut items = vec![term];
        if term.is_compound() {
            items[0] = heap.symbols.name_atom(heap.functor(term));
            items.extend(heap.args(term));
        }
        let items = heap.list(&items);
        return Ok(heap.unify(list, items));
    }
    let built = match proper_list(heap, list)?[..] {
        [name, ..] if name.tag() == Tag::Ref => return Err(Halt::Unbound),
        [constant] if !constant.is_compound() => constant,
        [name, ref args @ ..] if name.tag() == Tag::Atom => {
            let functor = heap.symbols.functor(name, args.len());
            heap.compound(functor, args)
        }
        _ => return Err(Halt::threw("=../2 needs a name and its arguments")),
    };
    Ok(heap.unify(term, built))
}

fn sort(machine: &mut Machine, distinct: bool) -> Result<bool, Halt> {
    let items = proper_list(&mut machine.heap, machine.args[0])?;
    let sorted = merge_sort(machine, &items, distinct)?;
    let sorted = machine.heap.list(&sorted);
    Ok(machine.heap.unify(machine.args[1], sorted))
}

/// The standard sorts cannot stop when a comparison runs out of fuel.
fn merge_sort(machine: &mut Machine, items: &[Cell], distinct: bool) -> Result<Vec<Cell>, Halt> {
    if items.len() < 2 {
        return Ok(items.to_vec());
    }
    let (left, right) = items.split_at(items.len() / 2);
    let mut right = merge_sort(machine, right, distinct)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(items.len());
    for item in merge_sort(machine, left, distinct)? {
        while let Some(&other) = right.peek() {
            match compare_terms(machine, other, item)? {
                Ordering::Less => merged.push(other),
                Ordering::Equal if distinct => {}
                _ => break,
            }
            right.next();
        }
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}

fn findall(machine: &mut Machine) -> Result<bool, Halt> {
    let (template, goal, list) = (machine.args[0], machine.args[1], machine.args[2]);
    let mut variables = Vec::new();
    machine.heap.add_variables(template, &mut variables)?;
    machine.heap.add_variables(goal, &mut variables)?;
    if machine.program_could_bind(&variables)? {
        machine.doubt();
    }
    let mut answers = Vec::new();
    let call = machine.heap.symbols.named("call", 1);
    machine.search(call, &[goal], &mut |machine| {
        answers.push(machine.heap.export(template, &mut Vec::new())?);
        Ok(false)
    })?;
    let answers: Vec<Cell> = answers.iter().map(|it| machine.heap.import_fresh(it)).collect();
    let answers = machine.heap.list(&answers);
    Ok(machine.heap.unify(list, answers))
}
