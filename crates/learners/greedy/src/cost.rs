//! What a theory has the least of.

use crate::spell::Shape;
use crate::theory::Labels;

/// Under an exact cost, an error outweighs any program that a machine could hold.
const FORBIDDEN: f64 = 1e6;

/// Cross-validation on 32 tables gave the best accuracy at about this price.
const BITS_A_CONDITION: f64 = 8.0;
/// A table of a few rows has too few bits to pay that, so there a condition costs less.
const BITS_A_ROOT_OF_ROWS: f64 = 0.6;

/// ```text
/// cost = rule × rules + condition × conditions + what the errors cost
/// ```
///
/// Errors are counted with the weights of their classes.
#[derive(Clone, Copy)]
pub struct Cost {
    pub(crate) rule: f64,
    pub(crate) condition: f64,
    errors: Errors,
}

#[derive(Clone, Copy, PartialEq)]
enum Errors {
    Forbidden,
    OneEach,
    /// The bits that it takes to say which of the rows are wrong, and what their classes are.
    Coded {
        rows: f64,
        classes: f64,
    },
}

impl Cost {
    /// The size, of a theory with no errors.
    pub const EXACT: Self = Self { rule: 1.0, condition: 1.0, errors: Errors::Forbidden };

    /// The size at this price a literal, plus the errors.
    pub fn of_size_and_errors(literal: usize) -> Self {
        Self { rule: literal as f64, condition: literal as f64, errors: Errors::OneEach }
    }

    /// The length in bits of a message that gives each row its class: first a list, then its errors.
    /// So an error is cheap where there are many, and rules must then be well supported.
    pub fn of_description(labels: &Labels) -> Self {
        let (rows, classes) = (labels.total() as f64, labels.classes().max(2) as f64);
        Self {
            rule: libm::log2(classes),
            condition: BITS_A_CONDITION.min(BITS_A_ROOT_OF_ROWS * (labels.count() as f64).sqrt()),
            errors: Errors::Coded { rows, classes },
        }
    }

    pub fn is_exact(self) -> bool {
        self.errors == Errors::Forbidden
    }

    /// Whether a threshold and the literal that gives its number count as one.
    pub(crate) fn counts_conditions(self) -> bool {
        matches!(self.errors, Errors::Coded { .. })
    }

    pub(crate) fn of_rule(self, shape: Shape) -> f64 {
        let length = if self.counts_conditions() { shape.conditions } else { shape.literals };
        self.rule + self.condition * length as f64
    }

    /// It never falls as they grow.
    pub(crate) fn of_errors(self, errors: u64) -> f64 {
        let errors = errors as f64;
        match self.errors {
            Errors::Forbidden => FORBIDDEN * errors,
            Errors::OneEach => errors,
            Errors::Coded { rows, classes } => {
                // Past chance the code would get shorter again.
                let wrong = errors.min(rows - rows / classes);
                let bits =
                    |some: f64| if some > 0.0 { some * libm::log2(rows / some) } else { 0.0 };
                bits(wrong)
                    + bits(rows - wrong)
                    + wrong * libm::log2(classes - 1.0)
                    + (errors - wrong)
            }
        }
    }

    /// What one error saves, when there are about so many.
    pub(crate) fn of_one_error(self, errors: u64) -> f64 {
        self.of_errors(errors.max(1)) - self.of_errors(errors.max(1) - 1)
    }
}
