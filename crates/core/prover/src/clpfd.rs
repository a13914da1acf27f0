//! The `clpfd` constraints that need no solver: those on known values, and simple equations.

use std::cmp::Ordering;

use crate::arithmetic::{Number, binary, unary};
use crate::builtins::{compare_small, unify_int, unify_number};
use crate::cell::{Cell, Tag};
use crate::halt::Halt;
use crate::heap::{Heap, MAX_DEPTH};
use crate::machine::Machine;

/// What an expression comes to.
enum Side {
    Known(Number),
    /// It has a variable.
    Open,
    /// It has no integer value, as when it divides by zero, so no constraint on it holds.
    Undefined,
}

use Side::{Known, Open, Undefined};

/// `None` if a side is undefined.
#[inline]
pub(crate) fn compare(machine: &mut Machine) -> Result<Option<Ordering>, Halt> {
    if let Some(order) = compare_small(machine) {
        return Ok(Some(order));
    }
    let (heap, left, right) = (&mut machine.heap, machine.args[0], machine.args[1]);
    match (side(heap, left, MAX_DEPTH)?, side(heap, right, MAX_DEPTH)?) {
        (Known(left), Known(right)) => Ok(Some(left.compare(&right))),
        (Undefined, _) | (_, Undefined) => Ok(None),
        _ => Err(Halt::Delayed),
    }
}

/// `#=/2`, when it is ground or its one unknown sits under additions and subtractions.
pub(crate) fn equate(machine: &mut Machine) -> Result<bool, Halt> {
    let (heap, left, right) = (&mut machine.heap, machine.args[0], machine.args[1]);
    if let Some(value) = heap.small(right).filter(|_| matches!(left.tag(), Tag::Ref | Tag::Int)) {
        return Ok(unify_int(machine, left, value));
    }
    let sides = (side(heap, left, MAX_DEPTH)?, side(heap, right, MAX_DEPTH)?);
    let (mut unknown, mut value) = match sides {
        (Known(left), Known(right)) => return Ok(left.compare(&right).is_eq()),
        (Undefined, _) | (_, Undefined) => return Ok(false),
        (Known(value), Open) => (right, value),
        (Open, Known(value)) => (left, value),
        (Open, Open) => return Err(Halt::Delayed),
    };
    while unknown.is_compound() {
        if let Some(marked) = unmarked(heap, unknown) {
            unknown = marked;
            continue;
        }
        let operator = heap.symbols.indicator(heap.functor(unknown));
        if operator.arity != 2 {
            return Err(Halt::Delayed);
        }
        let (first, second) = (heap.arg(unknown, 0), heap.arg(unknown, 1));
        let sides = (side(heap, first, MAX_DEPTH)?, side(heap, second, MAX_DEPTH)?);
        (unknown, value) = match (&*operator.name, sides) {
            ("+", (Open, Known(known))) => (first, binary("-", value, known)?),
            ("+", (Known(known), Open)) => (second, binary("-", value, known)?),
            ("-", (Open, Known(known))) => (first, binary("+", value, known)?),
            ("-", (Known(known), Open)) => (second, binary("-", known, value)?),
            _ => return Err(Halt::Delayed),
        };
    }
    Ok(unify_number(machine, unknown, value))
}

/// The `X` of `#(X)` or `?(X)`, which say that it is an integer or a variable.
fn unmarked(heap: &Heap, term: Cell) -> Option<Cell> {
    let is_mark = matches!(&**heap.symbols.name(heap.functor(term)), "#" | "?");
    (is_mark && heap.arity(term) == 1).then(|| heap.arg(term, 0))
}

fn side(heap: &mut Heap, term: Cell, depth: usize) -> Result<Side, Halt> {
    if let Some(value) = heap.small(term) {
        return Ok(Known(Number::Int(value)));
    }
    if !term.is_compound() {
        return match heap.number(term).filter(|it| !it.is_float()) {
            Some(number) => Ok(Known(number)),
            None if term.tag() == Tag::Ref => Ok(Open),
            None => Err(Halt::threw("clpfd works on integers only")),
        };
    }
    heap.burn()?;
    let deeper = depth.checked_sub(1).ok_or(Halt::Budget)?;
    if let Some(marked) = unmarked(heap, term).filter(|it| !it.is_compound()) {
        return side(heap, marked, deeper);
    }
    let function = heap.symbols.indicator(heap.functor(term));
    let mut operand = |at| side(heap, heap.arg(term, at), deeper);
    match (&*function.name, function.arity) {
        (name @ ("-" | "\\" | "abs" | "msb" | "lsb" | "popcount"), 1) => match operand(0)? {
            Known(value) => unary(name, value).map(Known),
            other => Ok(other),
        },
        (
            name @ ("+" | "-" | "*" | "//" | "div" | "mod" | "rem" | "^" | "min" | "max" | "/\\"
            | "\\/" | "xor" | "<<" | ">>"),
            2,
        ) => apply(name, operand(0)?, operand(1)?),
        _ => Err(Halt::threw(format!("{function} is no function of clpfd"))),
    }
}

fn apply(name: &str, left: Side, right: Side) -> Result<Side, Halt> {
    let divides = matches!(name, "//" | "div" | "mod" | "rem");
    Ok(match (left, right) {
        (_, Known(Number::Int(0))) if divides => Undefined,
        (Undefined, _) | (_, Undefined) => Undefined,
        (Open, _) | (_, Open) => Open,
        (Known(Number::Int(0)), Known(power)) if name == "^" && power.float() < 0.0 => Undefined,
        // Only a negative power can give a float.
        (Known(left), Known(right)) => {
            Some(binary(name, left, right)?).filter(|it| !it.is_float()).map_or(Undefined, Known)
        }
    })
}
