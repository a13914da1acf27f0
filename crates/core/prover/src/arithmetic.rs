//! `is/2`, as SWI-Prolog evaluates it with its default flags.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use crate::cell::{Cell, Tag};
use crate::halt::Halt;
use crate::heap::{Heap, MAX_DEPTH};
use crate::symbols::{Boxed, MINUS, MODULO, PLUS};

/// A candidate that squares a number in a loop is out of budget once it gets this wide.
const MAX_BITS: u64 = 1 << 14;

#[derive(Clone)]
pub(crate) enum Number {
    Int(i64),
    Big(Rc<BigInt>),
    Float(f64),
}

use Number::{Big, Float, Int};

impl Number {
    pub fn is_float(&self) -> bool {
        matches!(self, Float(_))
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Int(left), Int(right)) => left.cmp(right),
            (Float(_), _) | (_, Float(_)) => {
                self.float().partial_cmp(&other.float()).unwrap_or(Ordering::Less)
            }
            _ => self.big().ok().cmp(&other.big().ok()),
        }
    }

    pub fn float(&self) -> f64 {
        match self {
            Int(value) => *value as f64,
            Big(value) => value.to_f64().unwrap_or(f64::INFINITY),
            Float(value) => *value,
        }
    }

    fn at_least(&self, least: i64) -> Result<BigInt, Halt> {
        let too_small = || Halt::threw(format!("expected an integer of {least} or more"));
        Some(self.big()?).filter(|it| *it >= least.into()).ok_or_else(too_small)
    }

    fn big(&self) -> Result<BigInt, Halt> {
        match self {
            Int(value) => Ok((*value).into()),
            Big(value) => Ok((**value).clone()),
            Float(value) => Err(Halt::threw(format!("expected an integer, found {value:?}"))),
        }
    }
}

fn integer(value: BigInt) -> Result<Number, Halt> {
    match value.to_i64() {
        Some(value) => Ok(Int(value)),
        None if value.bits() > MAX_BITS => Err(Halt::Budget),
        None => Ok(Big(value.into())),
    }
}

fn float(value: f64) -> Result<Number, Halt> {
    if value.is_finite() { Ok(Float(value)) } else { Err(Halt::threw("undefined arithmetic")) }
}

impl Heap {
    #[inline]
    pub fn number(&self, cell: Cell) -> Option<Number> {
        match cell.tag() {
            Tag::Int => Some(Int(cell.int())),
            Tag::Boxed => match self.symbols.unbox(cell) {
                Boxed::Int(value) => Some(Int(*value)),
                Boxed::Big(value) => Some(Big(value.clone())),
                Boxed::Float(bits) => Some(Float(f64::from_bits(*bits))),
                Boxed::Str(_) => None,
            },
            _ => None,
        }
    }

    #[inline]
    pub fn number_cell(&mut self, number: Number) -> Cell {
        match number {
            Int(value) => self.symbols.int(value),
            Big(value) => self.symbols.boxed(Boxed::Big(value)),
            Float(value) => self.symbols.boxed(Boxed::Float(value.to_bits())),
        }
    }

    /// The value of a small integer, or of the commonest sums of two. Most arithmetic is no more.
    #[inline(always)]
    pub fn small(&self, term: Cell) -> Option<i64> {
        let int = |cell: Cell| (cell.tag() == Tag::Int).then(|| cell.int());
        if !term.is_compound() {
            return int(term);
        }
        let operands = || Some((int(self.arg(term, 0))?, int(self.arg(term, 1))?));
        match self.functor(term) {
            PLUS => operands().map(|(left, right)| left + right),
            MINUS => operands().map(|(left, right)| left - right),
            MODULO => operands().filter(|it| it.1 > 0).map(|(left, right)| left.rem_euclid(right)),
            _ => None,
        }
    }

    #[inline]
    pub fn evaluate(&mut self, term: Cell) -> Result<Number, Halt> {
        self.number(term).map_or_else(|| self.evaluate_within(term, MAX_DEPTH), Ok)
    }

    fn evaluate_within(&mut self, term: Cell, depth: usize) -> Result<Number, Halt> {
        if let Some(number) = self.number(term) {
            return Ok(number);
        }
        self.burn()?;
        let deeper = depth.checked_sub(1).ok_or(Halt::Budget)?;
        match term.tag() {
            Tag::Ref => Err(Halt::Unbound),
            Tag::Atom => constant(self.symbols.text(term)),
            Tag::Boxed => match self.symbols.unbox(term) {
                Boxed::Str(text) if text.chars().count() == 1 => {
                    Ok(Int(text.chars().map(|code| code as i64).sum()))
                }
                _ => Err(Halt::threw("a string is not a number")),
            },
            _ => {
                let functor = self.functor(term);
                let first = self.evaluate_within(self.arg(term, 0), deeper)?;
                match self.arity(term) {
                    1 => unary(self.symbols.name(functor), first),
                    2 if functor == crate::symbols::CONS => match self.arg(term, 1) {
                        crate::symbols::NIL => Ok(first),
                        _ => Err(Halt::threw("a list is not a number")),
                    },
                    2 => {
                        let second = self.evaluate_within(self.arg(term, 1), deeper)?;
                        binary(self.symbols.name(functor), first, second)
                    }
                    3 if &**self.symbols.name(functor) == "powm" => {
                        let exponent = self.evaluate_within(self.arg(term, 1), deeper)?;
                        let modulus = self.evaluate_within(self.arg(term, 2), deeper)?;
                        let (base, exponent) = (first.at_least(0)?, exponent.at_least(0)?);
                        // It squares once for each bit of the exponent.
                        self.fuel -= exponent.bits() as i64;
                        integer(base.modpow(&exponent, &modulus.at_least(1)?))
                    }
                    arity => Err(unknown(self.symbols.name(functor), arity)),
                }
            }
        }
    }
}

fn unknown(name: &str, arity: usize) -> Halt {
    Halt::threw(format!("{name}/{arity} is not a number or an arithmetic function"))
}

fn constant(name: &str) -> Result<Number, Halt> {
    Ok(match name {
        "pi" => Float(std::f64::consts::PI),
        "e" => Float(std::f64::consts::E),
        "inf" | "infinite" => Float(f64::INFINITY),
        "epsilon" => Float(f64::EPSILON),
        "max_integer" => Int(i64::MAX),
        "min_integer" => Int(i64::MIN),
        "max_tagged_integer" => Int((1 << 60) - 1),
        "min_tagged_integer" => Int(-(1 << 60)),
        _ => return Err(unknown(name, 0)),
    })
}

pub(crate) fn unary(name: &str, x: Number) -> Result<Number, Halt> {
    let rounded = |round: fn(f64) -> f64| match x {
        Float(value) => integer(
            BigInt::from_f64(round(value)).ok_or_else(|| Halt::threw("cannot round infinity"))?,
        ),
        _ => Ok(x.clone()),
    };
    let value = x.float();
    match name {
        "+" | "eval" => Ok(x),
        "-" if x.is_float() => Ok(Float(-value)),
        "-" => binary("-", Int(0), x),
        "abs" if value < 0.0 => unary("-", x),
        "abs" => Ok(x),
        "sign" if x.is_float() => Ok(Float(if value == 0.0 { value } else { value.signum() })),
        "sign" => integer(x.big()?.signum()),
        "succ" => integer(x.big()? + 1),
        "\\" => integer(!x.big()?),
        "msb" => Ok(Int(x.at_least(1)?.bits() as i64 - 1)),
        "lsb" => Ok(Int(x.at_least(1)?.trailing_zeros().unwrap_or(0) as i64)),
        "popcount" => Ok(Int(x.at_least(0)?.magnitude().count_ones() as i64)),
        "numerator" => integer(x.big()?),
        "denominator" => x.big().map(|_| Int(1)),
        "integer" | "round" => rounded(f64::round),
        "truncate" | "trunc" => rounded(f64::trunc),
        "floor" => rounded(f64::floor),
        "ceiling" | "ceil" => rounded(f64::ceil),
        "float" => float(value),
        "float_integer_part" => float(value.trunc()),
        "float_fractional_part" => float(value.fract()),
        "sqrt" => float(value.sqrt()),
        "exp" => float(value.exp()),
        "log" => float(value.ln()),
        "log2" => float(value.log2()),
        "log10" => float(value.log10()),
        "sinh" => float(value.sinh()),
        "cosh" => float(value.cosh()),
        "tanh" => float(value.tanh()),
        "sin" => float(value.sin()),
        "cos" => float(value.cos()),
        "tan" => float(value.tan()),
        "asin" => float(value.asin()),
        "acos" => float(value.acos()),
        "atan" => float(value.atan()),
        "cot" => float(value.tan().recip()),
        "acot" => float(value.recip().atan()),
        "asinh" => float(libm::asinh(value)),
        "acosh" => float(libm::acosh(value)),
        "atanh" => float(libm::atanh(value)),
        "acoth" => float(libm::atanh(value.recip())),
        "erf" => float(libm::erf(value)),
        "erfc" => float(libm::erfc(value)),
        "lgamma" => float(libm::lgamma(value)),
        _ => Err(unknown(name, 1)),
    }
}

pub(crate) fn binary(name: &str, x: Number, y: Number) -> Result<Number, Halt> {
    if let (&Int(x), &Int(y)) = (&x, &y) {
        let quick = match name {
            "+" => x.checked_add(y),
            "-" => x.checked_sub(y),
            "*" => x.checked_mul(y),
            "//" => x.checked_div(y),
            "mod" if y > 0 => Some(x.rem_euclid(y)),
            _ => None,
        };
        if let Some(result) = quick {
            return Ok(Int(result));
        }
    }
    let floating = x.is_float() || y.is_float();
    let (left, right) = (x.float(), y.float());
    match name {
        "plus" => binary("+", x, y),
        "cmpr" => Ok(Int(x.compare(&y) as i64)),
        "nexttoward" => float(libm::nextafter(left, right)),
        "getbit" => {
            integer(x.at_least(0)? >> y.at_least(0)?.to_u32().unwrap_or(u32::MAX) & BigInt::from(1))
        }
        "min" | "minr" => Ok(if y.compare(&x).is_lt() { y } else { x }),
        "max" | "maxr" => Ok(if x.compare(&y).is_lt() { y } else { x }),
        "/" | "//" | "mod" | "rem" | "div" if right == 0.0 => Err(Halt::threw("division by zero")),
        "+" if floating => float(left + right),
        "-" if floating => float(left - right),
        "*" if floating => float(left * right),
        "/" if floating || !(x.big()? % y.big()?).is_zero() => float(left / right),
        "**" | "^" if floating => float(left.powf(right)),
        "**" | "^" if right < 0.0 && left.abs() != 1.0 => float(left.powf(right)),
        "atan2" | "atan" => float(left.atan2(right)),
        "log" => float(right.ln() / left.ln()),
        "copysign" if left.is_sign_negative() == right.is_sign_negative() => Ok(x),
        "copysign" => unary("-", x),
        _ => on_integers(name, x.big()?, y.big()?),
    }
}

fn on_integers(name: &str, x: BigInt, y: BigInt) -> Result<Number, Halt> {
    let modest = |factor: u64| match y.abs().to_u64() {
        Some(count) if count.saturating_mul(factor) <= 2 * MAX_BITS => Ok(count as u32),
        _ => Err(Halt::Budget),
    };
    integer(match name {
        "+" => x + y,
        "-" => x - y,
        "*" => x * y,
        "/" | "//" => x / y,
        "rem" => x % y,
        "mod" => x.mod_floor(&y),
        "div" => x.div_floor(&y),
        "gcd" => x.gcd(&y),
        "lcm" => x.lcm(&y),
        "/\\" => x & y,
        "\\/" => x | y,
        "xor" => x ^ y,
        "<<" | ">>" if (name == "<<") != y.is_negative() => x << modest(1)?,
        "<<" | ">>" => x >> y.abs().to_u32().unwrap_or(u32::MAX),
        "**" | "^" if x.bits() == 1 => x.pow(u32::from(y.is_odd())),
        "**" | "^" => x.pow(modest(x.bits())?),
        _ => return Err(unknown(name, 2)),
    })
}
