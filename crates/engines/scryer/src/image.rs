//! The text that a machine consults as it boots. Loading is slow, so it holds only the predicates
//! that the first question can reach by name.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use refute_logic::dialect::WRITERS;
use refute_logic::{Clause, Indicator, Name, Term, dialect, read_clauses};
use refute_task::Background;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::compile::{Compiler, library_name, record_name, user_name};
use crate::text::write_sentence;

const RUNTIME: &str = include_str!("runtime.pl");
const DATABASE: &str = include_str!("database.pl");
const PRIMITIVES: [&str; 5] = [
    include_str!("primitives/arithmetic.pl"),
    include_str!("primitives/control.pl"),
    include_str!("primitives/format.pl"),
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
        // With a writer, every dynamic predicate is kept as records, so those load only if named.
        let readers = || self.library.keys().filter(|name| !WRITERS.contains(&&***name));
        let everything = || self.user.keys().chain(readers()).cloned();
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
        // Scryer's own libraries, each with a name of ours that needs it.
        let modules = [("dif", "dif"), ("freeze", "freeze"), ("freeze", "$on_binding")];
        let modules = modules.into_iter().filter(|it| loaded.contains(it.1)).map(|it| it.0);
        for module in modules.chain(with_clpz.then_some("clpz")) {
            _ = writeln!(text, ":- use_module(library({module})).");
        }
        _ = writeln!(text, "has_clpz({with_clpz}).");
        text.push_str(RUNTIME);
        let writes = WRITERS.iter().any(|name| loaded.contains(*name));
        text.push_str(if writes { DATABASE } else { "" });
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
        let changeable = self.dynamic.iter().filter(|it| writes && !self.is_tabled(it));
        let changeable: Vec<Indicator> = changeable.cloned().collect();
        for Indicator { name, arity } in &self.dynamic {
            declare_dynamic(&user_name(name), *arity, &mut text);
        }
        for Indicator { name, arity } in &changeable {
            declare_dynamic(&record_name(name), arity + 2, &mut text);
        }
        for Indicator { name, arity } in &changeable {
            let entry = vec![Term::atom(name), Term::Int(*arity as i64)];
            write_sentence(&Term::apply("changeable", entry), &mut text);
        }
        let groups = names.iter().filter_map(|name| self.user.get(*name)).flatten();
        let mut definitions: BTreeMap<Indicator, &[Clause]> =
            changeable.iter().map(|it| (it.clone(), &[][..])).collect();
        definitions.extend(groups.filter_map(|it| Some((it[0].head.indicator()?, &it[..]))));
        let compiler = Compiler::User(&self.defined);
        for (predicate, clauses) in &definitions {
            let compiled = match changeable.contains(predicate) {
                true => compiler.records(predicate, clauses),
                false => {
                    compiler.definition(predicate, clauses, self.is_tabled(predicate), with_clpz)
                }
            };
            compiled.iter().for_each(|clause| write_sentence(clause, &mut text));
        }
        text + "booted.\n"
    }

    pub fn is_tabled(&self, predicate: &Indicator) -> bool {
        self.tabled.contains(predicate)
    }
}

fn declare_dynamic(name: &str, arity: usize, text: &mut String) {
    let predicate = Term::apply("/", vec![Term::atom(name), Term::Int(arity as i64)]);
    write_sentence(&Term::apply(":-", vec![Term::apply("dynamic", vec![predicate])]), text);
}
