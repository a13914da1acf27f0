//! The literals that FOIL could add to a clause. Each has some variable of the clause, and may bring
//! new ones.

use refute_logic::Term;
use refute_space::each;

use super::growing::Growing;
use crate::clause::Vars;
use crate::covering::Stop;
use crate::modes::{Kind, Mode, Sign, Type, agree};
use crate::search::Search;

/// A literal, but for its constants: the last of its new variables stand where those will.
pub struct Form {
    pub mode: Mode,
    pub args: Vec<Term>,
    /// As in [`crate::clause::Literal`].
    pub ways: Vec<Vars>,
    /// Of its new variables, in order.
    pub types: Vec<Type>,
}

/// The first variable that stands for a constant.
pub const VALUE: u32 = 1 << 30;

pub fn forms(growing: &Growing, search: &mut Search) -> Result<Vec<Form>, Stop> {
    let (modes, bound) = (search.modes.clone(), growing.clause.bound());
    let (mut all, mut places) = (Vec::<Form>::new(), rustc_hash::FxHashMap::default());
    for mode in &modes.body {
        let mut pending =
            vec![Form { mode: mode.clone(), args: vec![], ways: vec![Vars::new()], types: vec![] }];
        while let Some(form) = pending.pop() {
            search.poll()?;
            if form.args.len() < mode.args.len() {
                pending.extend(form.longer(growing, &bound, search).into_iter().rev());
                continue;
            }
            let term = mode.literal(form.args.clone());
            let is_present = growing.clause.body.iter().any(|it| it.term == term)
                || growing.clause.head.term == term;
            match *places.entry(term).or_insert(all.len()) {
                _ if is_present => _ = places.remove(&mode.literal(form.args)),
                place if place < all.len() => all[place].ways.extend(form.ways),
                _ => all.push(form),
            }
        }
    }
    all.extend(equations(growing, search));
    Ok(all)
}

impl Form {
    /// Each way to go on to its next argument, within the limits.
    fn longer(&self, growing: &Growing, bound: &[u32], search: &Search) -> Vec<Self> {
        let ((sign, of_type), old) =
            (&self.mode.args[self.args.len()], growing.variables.len() as u32);
        let is_free =
            |var: &u32| search.bias.repeated_variables || !self.args.contains(&Term::Var(*var));
        let fitting = (0..old)
            .filter(|&var| agree(&growing.variables[var as usize].0, of_type))
            .filter(is_free);
        let options = match sign {
            Sign::In => Vec::from_iter(fitting.filter(|it| bound.contains(it))),
            Sign::Out => fitting.chain([old + self.types.len() as u32]).collect(),
            Sign::Constant => vec![VALUE + self.args.len() as u32],
        };
        let with = |var: u32| {
            let args = [&self.args[..], &[Term::Var(var)]].concat();
            let vars = args.iter().map(|it| it.var_count() - 1).filter(|&it| it < VALUE);
            growing.admits(&Vec::from_iter(vars), search).then_some(())?;
            let (mut ways, mut types) = (self.ways.clone(), self.types.clone());
            ways[0].extend((*sign == Sign::In).then_some(var));
            types.extend((old..VALUE).contains(&var).then(|| of_type.clone()));
            Some(Self { mode: self.mode.clone(), args, ways, types })
        };
        options.into_iter().filter_map(with).collect()
    }
}

/// `B = 0` where the head may have a constant, and `B = A` where it may have a variable twice.
fn equations(growing: &Growing, search: &Search) -> Vec<Form> {
    let equation = |var: u32, other: u32, inputs: &[u32]| Form {
        mode: Mode { name: "=".into(), args: Vec::new(), recall: None, kind: Kind::Plain },
        args: vec![Term::Var(var), Term::Var(other)],
        ways: vec![Vars::from_slice(inputs)],
        types: Vec::new(),
    };
    let mut all =
        Vec::from_iter(each(search.modes.head_constants).map(|at| equation(at as u32, VALUE, &[])));
    let may_repeat = search.bias.repeated_variables && !growing.is_full(search);
    let head = if may_repeat { growing.clause.head_vars() } else { &[] };
    for (&var, &other) in head.iter().flat_map(|var| head.iter().map(move |other| (var, other))) {
        if other < var
            && agree(&growing.variables[var as usize].0, &growing.variables[other as usize].0)
        {
            all.push(equation(var, other, &[]));
        }
    }
    all
}
