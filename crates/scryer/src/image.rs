//! The text that a machine consults as it boots. Loading is slow, so it holds only the predicates
//! that the first question can reach by name.

use std::collections::BTreeSet;
use std::fmt::Write;

use refute_logic::{Clause, Indicator, Name, Term, dialect, read_clauses};
use refute_task::Background;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::compile::{Compiler, library_name, user_name};
use crate::text::write_sentence;

const RUNTIME: &str = include_str!("runtime.pl");
const PRIMITIVES: [&str; 3] = [
    include_str!("primitives/control.pl"),
    include_str!("primitives/terms.pl"),
    include_str!("primitives/text.pl"),
];
/// With one of these, a goal can build a name that appears nowhere.
const BUILDS_NAMES: &str = "$atom_of";

/// Clauses by predicate, since Scryer loses those of a predicate that are not adjacent.
type Definitions = FxHashMap<Name, Vec<Vec<Clause>>>;

pub(crate) struct Source {
    user: Definitions,
    library: Definitions,
    /// What `call/N` may reach in the library. No primitive's helper is among them.
    callable: BTreeSet<Indicator>,
    pub defined: FxHashSet<Indicator>,
    dynamic: Vec<Indicator>,
    tabled: Vec<Indicator>,
}

/// The names whose predicates a machine has.
pub(crate) type Loaded = FxHashSet<Name>;

fn by_name(clauses: impl IntoIterator<Item = Clause>) -> Definitions {
    let mut definitions = Definitions::default();
    for clause in clauses {
        let Indicator { name, arity } = clause.head.indicator().expect("a head is a goal");
        let arities = definitions.entry(name).or_default();
        match arities.iter_mut().find(|it| it[0].head.children().count() == arity) {
            Some(group) => group.push(clause),
            None => arities.push(vec![clause]),
        }
    }
    definitions
}

/// In code of `ours`, `scryer:Goal` names none of the predicates that we load.
fn each_name<'a>(term: &'a Term, ours: bool, visit: &mut impl FnMut(&'a Name)) {
    match term.as_goal() {
        Some((name, [_, _])) if ours && &**name == ":" => return,
        Some((name, _)) => visit(name),
        None => {}
    }
    term.children().for_each(|child| each_name(child, ours, visit));
}

impl Source {
    pub fn new(background: Background) -> Self {
        let read = |text| read_clauses(text).expect("the library is valid Prolog");
        let shared: Vec<_> = dialect::LIBRARY.into_iter().flat_map(read).collect();
        let listed = dialect::all().into_iter().map(|(name, arity)| Indicator::new(name, arity));
        let callable = listed.chain(shared.iter().filter_map(|it| it.head.indicator())).collect();
        let library = PRIMITIVES.into_iter().flat_map(read).chain(shared);
        let user = by_name(background.clauses.iter().cloned());
        let heads = user.values().flatten().filter_map(|group| group[0].head.indicator());
        Self {
            defined: heads.chain(background.dynamic.iter().cloned()).collect(),
            user,
            callable,
            library: by_name(library),
            dynamic: background.dynamic,
            tabled: background.tabled,
        }
    }

    /// Whether a machine with these names has all that the terms may call.
    pub fn covers<'a>(&self, loaded: &Loaded, terms: impl IntoIterator<Item = &'a Term>) -> bool {
        let mut covered = true;
        let mut check = |name: &Name| covered &= loaded.contains(name) || !self.defines(name);
        terms.into_iter().for_each(|term| each_name(term, false, &mut check));
        covered
    }

    fn defines(&self, name: &Name) -> bool {
        self.user.contains_key(name) || self.library.contains_key(name)
    }

    /// The names that the terms can reach. `generous` adds the whole BK and library, to
    /// spare a machine that has been booted once from booting again and again.
    pub fn reach<'a>(
        &self,
        mut loaded: Loaded,
        terms: impl IntoIterator<Item = &'a Term>,
        generous: bool,
    ) -> Loaded {
        let mut pending: Vec<Name> = vec!["call".into()];
        terms
            .into_iter()
            .for_each(|term| each_name(term, false, &mut |name| pending.push(name.clone())));
        let everything = || self.user.keys().chain(self.library.keys()).cloned();
        pending.extend(everything().filter(|_| generous));
        while let Some(name) = pending.pop() {
            if !self.defines(&name) || !loaded.insert(name.clone()) {
                continue;
            }
            if *name == *BUILDS_NAMES {
                pending.extend(everything());
            }
            for (definitions, ours) in [(&self.user, false), (&self.library, true)] {
                let clauses = definitions.get(&name).into_iter().flatten().flatten();
                for term in clauses.flat_map(|clause| clause.head.children().chain(&clause.body)) {
                    each_name(term, ours, &mut |name| {
                        pending.extend(self.defines(name).then(|| name.clone()))
                    });
                }
            }
        }
        loaded
    }

    pub fn image(&self, loaded: &Loaded, with_clpz: bool) -> String {
        let mut names: Vec<_> = loaded.iter().collect();
        names.sort();
        let mut text = String::new();
        let modules = ["dif", "freeze", "when"].into_iter().filter(|it| loaded.contains(*it));
        for module in modules.chain(with_clpz.then_some("clpz")) {
            _ = writeln!(text, ":- use_module(library({module})).");
        }
        _ = writeln!(text, "has_clpz({with_clpz}).");
        text.push_str(RUNTIME);
        for predicate @ Indicator { name, arity } in &self.callable {
            if loaded.contains(name) && !self.defined.contains(predicate) {
                let entry = vec![
                    Term::atom(name),
                    Term::Int(*arity as i64),
                    Term::atom(&library_name(name)),
                ];
                write_sentence(&Term::apply("in_library", entry), &mut text);
            }
        }
        for clause in names.iter().filter_map(|name| self.library.get(*name)).flatten().flatten() {
            write_sentence(&Compiler::Library.clause(clause), &mut text);
        }
        for Indicator { name, arity } in &self.dynamic {
            let predicate =
                Term::apply("/", vec![Term::atom(&user_name(name)), Term::Int(*arity as i64)]);
            write_sentence(
                &Term::apply(":-", vec![Term::apply("dynamic", vec![predicate])]),
                &mut text,
            );
        }
        for group in names.iter().filter_map(|name| self.user.get(*name)).flatten() {
            self.write_definition(group, &mut text);
        }
        text + "booted.\n"
    }

    fn write_definition(&self, clauses: &[Clause], text: &mut String) {
        let predicate = clauses[0].head.indicator().expect("a head is a goal");
        let mut compiled =
            clauses.iter().map(|clause| Compiler::User(&self.defined).clause(clause));
        if !self.tabled.contains(&predicate) {
            return compiled.for_each(|clause| write_sentence(&clause, text));
        }
        // Its clauses go under another name, for `tabled/1` to run to a fixed point.
        let vars: Vec<_> = (0..predicate.arity as u32).map(Term::Var).collect();
        let (outer, inner) = (user_name(&predicate.name), format!("t:{}", predicate.name));
        let through_table = Term::apply("tabled", vec![Term::apply(&*inner, vars.clone())]);
        write_sentence(&Term::apply(":-", vec![Term::apply(outer, vars), through_table]), text);
        for mut clause in &mut compiled {
            let head = match &mut clause {
                Term::Compound(neck, parts) if &**neck == ":-" => &mut parts[0],
                fact => fact,
            };
            *head = Term::apply(&*inner, head.children().cloned().collect());
            write_sentence(&clause, text);
        }
    }
}
