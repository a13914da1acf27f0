//! The built-in and library predicates that BK may call. Nothing else of Scryer's is reachable.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::fallback::Route;

/// A predicate that the BK need not define.
#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub route: Route,
    /// SWI-Prolog lets no program redefine it.
    pub protected: bool,
    /// A character for each argument: a digit where it is called with that many more arguments.
    calls: &'static str,
}

impl Known {
    /// The positions of the arguments that it calls, each with how many arguments the call adds.
    pub fn goal_arguments(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        self.calls.chars().enumerate().filter_map(|(at, c)| Some((at, c.to_digit(10)? as usize)))
    }
}

// An entry is `name/arity`, or `name/pattern` with a `_` or a digit for each argument and `@` first.
const ISO: &str = "true/0 fail/0 false/0 =/2 \\=/2 ==/2 \\==/2 @</2 @>/2 @=</2 @>=/2 compare/3 \
    is/2 =:=/2 =\\=/2 </2 >/2 =</2 >=/2 var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 \
    compound/1 callable/1 ground/1 functor/3 arg/3 =../2 copy_term/2 term_variables/2 \
    unify_with_occurs_check/2 subsumes_term/2 length/2 sort/2 keysort/2 atom_length/2 \
    atom_chars/2 atom_codes/2 char_code/2 atom_concat/3 sub_atom/5 number_codes/2 number_chars/2";

const ISO_STATEFUL: &str = "!/0 ,/@00 ;/@00 ->/@00 \\+/@0 call/@0 call/@1_ call/@2__ call/@3___ \
    call/@4____ call/@5_____ call/@6______ call/@7_______ once/@0 catch/@0_0 throw/1 repeat/0 \
    findall/@_0_ bagof/@_0_ setof/@_0_ phrase/@2_ phrase/@2__ asserta/1 assertz/1 retract/1 \
    retractall/1 write/1 writeq/1 write_canonical/1 nl/0";

const PURE: &str = "is_list/1 string/1 =@=/2 \\=@=/2 succ/2 plus/3 abs/2 between/3 numlist/3 \
    round/2 floor/2 ceiling/2 sign/2 sqrt/2 pow/3 \
    member/2 memberchk/2 append/2 append/3 prefix/2 reverse/2 last/2 nth0/3 nth1/3 nth0/4 nth1/4 \
    nextto/3 select/3 select/4 selectchk/3 same_length/2 permutation/2 proper_length/2 flatten/2 \
    delete/3 subtract/3 intersection/3 union/3 subset/2 is_set/1 list_to_set/2 clumped/2 \
    sum_list/2 sumlist/2 max_list/2 min_list/2 max_member/2 min_member/2 msort/2 sort/4 \
    pairs_keys_values/3 pairs_keys/2 pairs_values/2 transpose_pairs/2 group_pairs_by_key/2 \
    list_to_ord_set/2 ord_memberchk/2 ord_union/3 ord_subtract/3 ord_intersection/3 ord_subset/2 \
    ord_add_element/3 ord_del_element/3 transpose/2 empty_assoc/1 get_assoc/3 put_assoc/4 \
    list_to_assoc/2 assoc_to_list/2 assoc_to_keys/2 assoc_to_values/2 sub_term/2 must_be/2 \
    atom_number/2 atom_string/2 atomic_list_concat/2 atomic_list_concat/3 upcase_atom/2 \
    downcase_atom/2 char_type/2 code_type/2 name/2 string_chars/2 string_codes/2 string_code/3 \
    string_concat/3 string_length/2 string_lower/2 string_upper/2 string_to_atom/2 sub_string/5 \
    split_string/4 number_string/2 text_to_string/2 format/3";

const STATEFUL: &str = "*->/@00 |/@00 :/@_0 ^/@_0 not/@0 ignore/@0 forall/@00 findall/@_0__ \
    call/@8________ call/@9_________ aggregate_all/@_0_ apply/2 call_with_time_limit/@_0 \
    maplist/@1_ maplist/@2__ maplist/@3___ maplist/@4____ foldl/@3___ foldl/@4____ include/@1__ \
    exclude/@1__ partition/@1___ convlist/@2__ predsort/@3__ >>/2 >>/3 >>/4 >>/5 >>/6 \
    assert/1 nb_setval/2 nb_getval/2 b_setval/2 b_getval/2 dif/2 freeze/@_0 when/@_0 \
    print/1 writeln/1 tab/1 format/1 format/2 \
    #=/2 #\\=/2 #</2 #>/2 #=</2 #>=/2 in/2 ins/2 all_different/1 all_distinct/1 sum/3 label/1 \
    labeling/2 indomain/1 #\\/1 #/\\/2 #\\//2 #==>/2 #<==/2 #<==>/2";

/// The arithmetic functions, by arity.
const FUNCTIONS: [&str; 4] = [
    "pi e inf infinite epsilon max_integer min_integer max_tagged_integer min_tagged_integer",
    "+ - \\ abs sign succ eval msb lsb popcount numerator denominator integer round truncate trunc \
     floor ceiling ceil float float_integer_part float_fractional_part sqrt exp log log2 log10 \
     sin cos tan cot asin acos atan acot sinh cosh tanh asinh acosh atanh acoth erf erfc lgamma",
    "+ - * / // mod rem div ** ^ min max minr maxr cmpr plus gcd lcm /\\ \\/ xor << >> getbit \
     atan atan2 log copysign nexttoward",
    "powm",
];

/// The predicates that add or remove clauses.
pub const WRITERS: [&str; 5] = ["assert", "asserta", "assertz", "retract", "retractall"];

/// SWI-Prolog's predicates and functions that are left out on purpose, and why.
const LEFT_OUT: &[(&str, &str)] = &[
    (
        "BK cannot reach files, the network, other programs or the browser",
        "open close see seen tell told read read_term get_char put_char consult ensure_loaded \
         load_files use_module exists_file delete_file shell process_create http_open http_get \
         getenv setenv csv_read_file halt js_eval py_call thread_create",
    ),
    (
        "a run must give the same result every time",
        "random random_between random_member random_permutation random_float get_time statistics \
         sleep gensym cputime realtime",
    ),
    (
        "Refute's Prolog does not have it",
        "clause abolish current_predicate predicate_property current_op op setarg nb_setarg flag \
         recorda recordz recorded erase term_to_atom term_string atom_to_term sformat aggregate \
         with_output_to tnot put_attr get_attr call_with_depth_limit call_with_inference_limit \
         setup_call_cleanup findnsols foreach limit numbervars rational rationalize rdiv nan \
         roundtoward",
    ),
];

type Table = FxHashMap<(&'static str, usize), Known>;

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let groups = [
        (ISO, Route::ByCall, true),
        (ISO_STATEFUL, Route::ByHypothesis, true),
        (PURE, Route::ByCall, false),
        (STATEFUL, Route::ByHypothesis, false),
    ];
    let mut table = Table::default();
    for (entries, route, protected) in groups {
        for (name, shape) in entries.split(' ').filter_map(|entry| entry.rsplit_once('/')) {
            let calls = shape.strip_prefix('@').unwrap_or("");
            let arity = shape.parse().unwrap_or(calls.len());
            table.insert((name, arity), Known { route, protected, calls });
        }
    }
    table
});

pub fn lookup(name: &str, arity: usize) -> Option<Known> {
    TABLE.get(&(name, arity)).copied()
}

/// Every name and arity that [`lookup`] knows, sorted.
pub fn all() -> Vec<(&'static str, usize)> {
    let mut all: Vec<_> = TABLE.keys().copied().collect();
    all.sort_unstable();
    all
}

/// The name and arity of every arithmetic function.
pub fn functions() -> impl Iterator<Item = (&'static str, usize)> {
    (0..).zip(FUNCTIONS).flat_map(|(arity, names)| names.split(' ').map(move |it| (it, arity)))
}

pub fn is_function(name: &str, arity: usize) -> bool {
    functions().any(|it| it == (name, arity))
}

/// True for what shapes a clause's body rather than naming a predicate.
pub fn is_control(name: &str, arity: usize) -> bool {
    matches!(
        (name, arity),
        ("!" | "true" | "fail", 0) | ("\\+", 1) | ("," | ";" | "|" | "->" | "*->" | ":", 2)
    )
}

/// Why a predicate or a function of SWI-Prolog's is missing here, if it is one that we know of.
pub fn why_left_out(name: &str) -> Option<&'static str> {
    LEFT_OUT.iter().find(|(_, names)| names.split(' ').any(|it| it == name)).map(|it| it.0)
}

/// The part of the library that is plain Prolog, which the prover and Scryer both run.
pub const LIBRARY: [&str; 4] = [
    include_str!("library/terms.pl"),
    include_str!("library/lists.pl"),
    include_str!("library/sets.pl"),
    include_str!("library/goals.pl"),
];
