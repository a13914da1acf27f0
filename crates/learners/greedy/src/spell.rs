//! Writes a rule's conditions as literals, and holds those to the limits of the bias.

use refute_logic::Term;
use refute_prover::{Cell, Prover};
use refute_space::{MAX_VARS, PredicateId, Vars, each};
use refute_tester::plain;
use smallvec::SmallVec;

use crate::rule::{Condition, Part, Rule, Test};
use crate::vocabulary::{ColumnId, NodeId, Vocabulary};

/// The prover holds a clause to twice [`MAX_VARS`] variables and values, of which the class is one.
const MOST_VALUES_IN_A_LIST: usize = MAX_VARS - 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    /// Numbered as they occur, from the head on.
    Variable(u8),
    Value(Cell),
    Number(f64),
}

pub struct Atom {
    pub predicate: PredicateId,
    pub arguments: SmallVec<[Argument; 4]>,
    pub is_negated: bool,
}

/// A clause, in an order that binds each input before it is used. A list's class is a variable.
pub struct Spelling {
    pub head: Atom,
    pub body: SmallVec<[Atom; 12]>,
}

/// What a rule's cost, and its room for more, depend on.
#[derive(Clone, Copy)]
pub struct Shape {
    pub literals: usize,
    /// The same, but a threshold and the literal that gives its number are one.
    pub conditions: usize,
    pub variables: usize,
    pub constants: usize,
    pub numerical: usize,
    /// The head's variables that it has yet to use.
    pub unused: Vars,
    /// It is a rule of the bias as it stands.
    pub is_finished: bool,
}

/// A column or a literal of some part.
type Placed = (usize, usize);

struct Speller<'s> {
    vocabulary: &'s Vocabulary<'s>,
    parts: &'s [Part],
    conditions: &'s [Condition],
    /// By number. The class of a list has no column.
    variables: SmallVec<[Option<Placed>; MAX_VARS]>,
    written: SmallVec<[Placed; 12]>,
    body: SmallVec<[Atom; 12]>,
}

impl Rule {
    pub(crate) fn spelling(&self, vocabulary: &Vocabulary) -> Spelling {
        spell(&self.parts, &self.conditions, vocabulary).expect("it has a shape").0
    }
}

/// With the column of each variable. `None` if a constant stands where a variable must, or the reverse.
fn spell(
    parts: &[Part],
    conditions: &[Condition],
    vocabulary: &Vocabulary,
) -> Option<(Spelling, SmallVec<[Option<Placed>; MAX_VARS]>)> {
    let (variables, written, body) = Default::default();
    let mut speller = Speller { vocabulary, parts, conditions, variables, written, body };
    let mut columns = 0..;
    let argument = |position| match Some(position) == vocabulary.class_argument {
        true => speller.introduce(None),
        false => speller.introduce(columns.next().map(|column| (0, column))),
    };
    let arguments = (0..vocabulary.language.get(vocabulary.head).arity).map(argument).collect();
    let head = Atom { predicate: vocabulary.head, arguments, is_negated: false };
    // Each part is finished before the next begins, which spares Prolog much backtracking.
    for part in 0..parts.len() {
        conditions.iter().filter(|it| it.part == part).try_for_each(|it| speller.condition(it))?;
    }
    Some((Spelling { head, body: speller.body }, speller.variables))
}

impl Speller<'_> {
    fn condition(&mut self, &Condition { part, test, number, .. }: &Condition) -> Option<()> {
        let Self { vocabulary, .. } = *self;
        match test {
            Test::Holds(node) => self.write_all(part, &vocabulary.nodes[node].closure),
            Test::Equals(column, _) => {
                self.write_all(part, vocabulary.closure(&vocabulary.columns[column]))
            }
            Test::Fails(node) => self.deny(part, node, None),
            Test::Differs(column, code) => {
                let column = &vocabulary.columns[column];
                self.deny(part, column.node?, Some(column.values.distinct[code as usize]))
            }
            Test::AtMost(id, _) | Test::AtLeast(id, _) => {
                let column = &vocabulary.columns[id];
                self.write_all(part, vocabulary.closure(column))?;
                let predicate = vocabulary.threshold(column, matches!(test, Test::AtMost(..)))?;
                let arguments = [self.variable(part, id)?, Argument::Number(number)];
                self.body.push(Atom {
                    predicate,
                    arguments: arguments[..].into(),
                    is_negated: false,
                });
                Some(())
            }
        }
    }

    /// The part, or the one above it that has this frame.
    fn owner(&self, mut part: usize, frame: usize) -> usize {
        while self.parts[part].frame != frame {
            part = self.parts[part].parent;
        }
        part
    }

    fn write_all(&mut self, part: usize, nodes: &[NodeId]) -> Option<()> {
        for &id in nodes {
            let node = &self.vocabulary.nodes[id];
            let part = self.owner(part, node.frame);
            if self.written.contains(&(part, id)) {
                continue;
            }
            self.written.push((part, id));
            let inputs = self.vocabulary.language.get(node.predicate).inputs.unwrap_or(0);
            let mut arguments = SmallVec::new();
            for (at, &column) in node.arguments.iter().enumerate() {
                arguments.push(match node.fresh >> at & 1 == 1 {
                    true => self.introduce(Some((part, column))),
                    false => self.variable(part, column)?,
                });
            }
            if each(node.fresh & inputs).any(|at| matches!(arguments[at], Argument::Variable(_))) {
                return None;
            }
            self.body.push(Atom { predicate: node.predicate, arguments, is_negated: false });
        }
        Some(())
    }

    /// `value` is for its one new variable, if it has one.
    fn deny(&mut self, part: usize, node: NodeId, value: Option<Cell>) -> Option<()> {
        let node = &self.vocabulary.nodes[node];
        self.write_all(part, &node.closure[..node.closure.len() - 1])?;
        let argument = |(at, &column): (usize, &ColumnId)| match node.fresh >> at & 1 == 1 {
            true => value.map(Argument::Value),
            false => self.variable(part, column),
        };
        let arguments = node.arguments.iter().enumerate().map(argument).collect::<Option<_>>()?;
        self.body.push(Atom { predicate: node.predicate, arguments, is_negated: true });
        Some(())
    }

    /// The constant that a condition puts in a column's place, or else a new variable.
    fn introduce(&mut self, column: Option<Placed>) -> Argument {
        let constant = self.conditions.iter().find_map(|it| match it.test {
            Test::Equals(id, code) if Some((it.part, id)) == column => {
                Some(self.vocabulary.columns[id].values.distinct[code as usize])
            }
            _ => None,
        });
        constant.map(Argument::Value).unwrap_or_else(|| {
            self.variables.push(column);
            Argument::Variable(self.variables.len() as u8 - 1)
        })
    }

    fn variable(&self, part: usize, column: ColumnId) -> Option<Argument> {
        let placed = (self.owner(part, self.vocabulary.columns[column].frame), column);
        let number = self.variables.iter().position(|it| *it == Some(placed))?;
        Some(Argument::Variable(number as u8))
    }
}

impl Argument {
    /// `None` for a value that is too deep to write.
    pub fn term(self, prover: &mut Prover) -> Option<Term> {
        match self {
            Self::Variable(number) => Some(Term::Var(number.into())),
            Self::Value(cell) => prover.term(cell),
            Self::Number(number) => Some(plain::term(number)),
        }
    }
}

impl Atom {
    fn count(&self, is_meant: fn(&Argument) -> bool) -> usize {
        self.arguments.iter().filter(|it| is_meant(it)).count()
    }

    fn variables(&self) -> impl Iterator<Item = usize> {
        self.arguments.iter().filter_map(|it| match it {
            Argument::Variable(number) => Some(usize::from(*number)),
            _ => None,
        })
    }
}

impl Vocabulary<'_> {
    /// The most constants and numbers that a rule can have together.
    pub fn most_values(&self) -> usize {
        match self.class_argument {
            Some(_) => MOST_VALUES_IN_A_LIST,
            None => MAX_VARS - self.language.bias.max_vars,
        }
    }
}

impl Shape {
    /// `None` if the rule is past a limit of the bias.
    pub fn of(parts: &[Part], conditions: &[Condition], vocabulary: &Vocabulary) -> Option<Self> {
        let (Spelling { head, body }, variables) = spell(parts, conditions, vocabulary)?;
        let (language, bias) = (vocabulary.language, vocabulary.language.bias);
        let count =
            |is_meant| body.iter().chain([&head]).map(|it| it.count(is_meant)).sum::<usize>();
        let constants = count(|it| matches!(it, Argument::Value(_)));
        let numbers = count(|it| matches!(it, Argument::Number(_)));
        let numerical =
            body.iter().filter(|it| language.get(it.predicate).numerical.is_some()).count();
        let is_within = body.len() <= language.max_body
            && variables.len() <= bias.max_vars
            && constants <= bias.max_constants
            && numerical <= bias.max_numerical
            && constants + numbers <= vocabulary.most_values()
            && body.iter().all(|it| it.variables().next().is_some());
        is_within.then_some(())?;

        let column = |variable: usize| variables[variable].map(|it| &vocabulary.columns[it.1]);
        let mut has_its_types = true;
        for restrictions in language.restrictions().iter() {
            let uses = |id| body.iter().filter(|it| usize::from(it.predicate) == id).count();
            restrictions.max_uses.iter().all(|&(id, most)| uses(id) <= most).then_some(())?;
            for (name, allowed) in &restrictions.type_counts {
                let class = || language.get(head.predicate).types[vocabulary.class_argument?];
                let types = (0..variables.len())
                    .filter_map(|it| column(it).map_or_else(class, |it| it.of_type));
                let count = types.filter(|&it| Some(it) == language.type_id(name)).count();
                // A constant may yet take the place of a variable of the head.
                (count <= *allowed.end() || conditions.is_empty()).then_some(())?;
                has_its_types &= allowed.contains(&count);
            }
        }

        let mut measured = SmallVec::<[Placed; 8]>::new();
        for threshold in
            body.iter().filter(|it| it.count(|it| matches!(it, Argument::Number(_))) > 0)
        {
            let source = |(part, id): Placed| Some((part, vocabulary.columns[id].node?));
            let source = threshold.variables().find_map(|it| source(variables[it]?));
            measured.extend(source.filter(|it| !measured.contains(it)));
        }
        let used = body.iter().flat_map(Atom::variables).fold(0, |vars: Vars, it| vars | 1 << it);
        let must_use = bias.datalog && vocabulary.class_argument.is_none() && !body.is_empty();
        let unused =
            head.variables().filter(|it| must_use && used >> it & 1 == 0).filter_map(column);
        let unused = unused.fold(0, |vars, it| vars | 1 << it.position);
        Some(Self {
            literals: body.len(),
            conditions: (body.len() - measured.len()).max(usize::from(!conditions.is_empty())),
            variables: variables.len(),
            constants,
            numerical,
            unused,
            is_finished: unused == 0 && has_its_types && !conditions.is_empty(),
        })
    }
}
