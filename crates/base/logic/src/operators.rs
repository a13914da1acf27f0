//! The operator table: SWI-Prolog's, plus whatever `op/3` declares.

use rustc_hash::FxHashMap;

use crate::Name;

/// An operator's priority, and the highest that each operand may have.
#[derive(Clone, Copy)]
pub(crate) struct Operator {
    pub priority: u16,
    pub left: u16,
    pub right: u16,
}

/// What one name can be.
#[derive(Clone, Copy, Default)]
pub(crate) struct Roles {
    pub prefix: Option<Operator>,
    pub infix: Option<Operator>,
    pub postfix: Option<Operator>,
}

#[derive(Clone, Default)]
pub(crate) struct Operators(FxHashMap<Name, Roles>);

type Table = &'static [(u16, &'static str, &'static str)];

const STANDARD: Table = &[
    (1200, "xfx", ":- --> =>"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent"),
    (1150, "fx", "multifile public volatile thread_local table"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (800, "xfx", ":="),
    (700, "xfx", "< = =.. =@= \\=@= =:= =< == =\\= > >= @< @=< @> @>= \\= \\== as is >:< :<"),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/"),
    (400, "yfx", "* / // mod rdiv << >> rem div xor"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
];

const CLPFD: Table = &[
    (760, "yfx", "#<==>"),
    (750, "xfy", "#==>"),
    (750, "yfx", "#<=="),
    (740, "yfx", "#\\/"),
    (720, "yfx", "#/\\"),
    (710, "fy", "#\\"),
    (150, "fx", "#"),
    (700, "xfx", "#> #< #>= #=< #= #\\= in ins"),
    (450, "xfx", ".."),
];

impl Operators {
    /// Those that any SWI-Prolog reads, and so the only ones that we write.
    pub fn standard() -> Self {
        Self::default().with(STANDARD)
    }

    /// The standard ones and those of `library(clpfd)`.
    pub fn for_reading() -> Self {
        Self::standard().with(CLPFD)
    }

    fn with(mut self, table: Table) -> Self {
        for (priority, kind, names) in table {
            for name in names.split(' ') {
                self.declare(*priority, kind, name);
            }
        }
        self
    }

    /// As `op/3`: priority 0 removes. False when `kind` is no operator type.
    pub fn declare(&mut self, priority: u16, kind: &str, name: &str) -> bool {
        let roles = self.0.entry(name.into()).or_default();
        let role = match kind {
            "fx" | "fy" => &mut roles.prefix,
            "xfx" | "xfy" | "yfx" => &mut roles.infix,
            "xf" | "yf" => &mut roles.postfix,
            _ => return false,
        };
        *role = (priority > 0).then(|| Operator {
            priority,
            left: priority - u16::from(!kind.starts_with('y')),
            right: priority - u16::from(!kind.ends_with('y')),
        });
        true
    }

    pub fn roles(&self, name: &str) -> Roles {
        self.0.get(name).copied().unwrap_or_default()
    }
}
