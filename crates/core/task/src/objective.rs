//! What a bias says of the answer's form and cost: `class_argument`, `error_weights`, `class_weight`
//! and `prefer_specific`.

use refute_logic::Term;

use crate::Bias;
use crate::asp::syntax::Expr;
use crate::asp::token::{Token, tokens};
use crate::asp::{parser, syntax::Statement};

/// It is read from the text of a bias, as [`Bias`] can gain no field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Objective {
    /// The position of the target's class, if the answer is a decision list.
    pub class_argument: Option<usize>,
    /// What a missed positive and a proved negative cost.
    pub error_weights: [u32; 2],
    /// Of the sets of rules that fit, one that proves less is to cost less.
    pub prefers_specific: bool,
    class_weights: Vec<(String, u32)>,
}

impl Objective {
    pub fn of(bias: &Bias) -> Self {
        let number =
            |it: &Expr| if let Expr::Int(value) = it { u32::try_from(*value).ok() } else { None };
        let has = |name| !facts::<0>(&bias.asp, name).is_empty();
        let facts = |name| facts::<2>(&bias.asp, name).into_iter();
        let weights = |[first, second]: [Expr; 2]| Some([number(&first)?, number(&second)?]);
        let weight = |[class, weight]: [Expr; 2]| Some((spelling(&class), number(&weight)?));
        Self {
            class_argument: facts("class_argument").find_map(|it| Some(number(&it[1])? as usize)),
            error_weights: facts("error_weights").find_map(weights).unwrap_or([1, 1]),
            prefers_specific: has("prefer_specific"),
            class_weights: facts("class_weight").filter_map(weight).collect(),
        }
    }

    /// Whether some error costs more than another.
    pub fn has_weights(&self) -> bool {
        self.error_weights != [1, 1] || !self.class_weights.is_empty()
    }

    /// What a wrong row of this class costs.
    pub fn weight_of(&self, class: &Term) -> u32 {
        self.class_weights.iter().find(|it| names(&it.0, class)).map_or(1, |it| it.1)
    }
}

impl Bias {
    /// Whether the answer is a decision list.
    pub fn is_for_a_list(&self) -> bool {
        Objective::of(self).class_argument.is_some()
    }
}

/// A class as a bias gives it, without quotes.
pub(crate) fn spelling(class: &Expr) -> String {
    class.as_name().map_or_else(|| class.to_string(), |it| it.to_string())
}

pub(crate) fn names(spelling: &str, class: &Term) -> bool {
    match class {
        Term::Atom(text) | Term::Str(text) => **text == *spelling,
        _ => class.to_string() == spelling,
    }
}

/// The arguments of the facts of `name/N`. There are none if the bias's own rules read it.
pub(crate) fn facts<const N: usize>(asp: &str, name: &str) -> Vec<[Expr; N]> {
    if !asp.contains(name) {
        return Vec::new();
    }
    let all: Vec<Token> = tokens(asp).collect();
    let mentions = |it: &&[Token]| it.iter().any(|token| token.text == name);
    let statements = all.split_inclusive(|it| it.is(".")).filter(mentions);
    let statements = Vec::from_iter(statements.filter_map(|it| parser::statement(it, asp).ok()));
    if statements.iter().any(|it| it.defines_and_reads().1.contains(&(name, N))) {
        return Vec::new();
    }
    let arguments =
        |it: &Statement| <&[Expr; N]>::try_from(it.fact()?.args_of(name)?).ok().cloned();
    statements.iter().filter_map(arguments).collect()
}
