% Scryer's own Prolog, consulted as it stands: the questions that the host asks, the run-time half
% of compile.rs, and the state that must not outlive a proof.

:- use_module(library(charsio)).
:- use_module(library(iso_ext)).
:- use_module(library(lists)).

:- dynamic(hypothesis/2).
:- dynamic(answer/1).
:- dynamic(written/1).
:- dynamic(listening/0).
:- dynamic(needs_clpz/0).
:- dynamic(changeable/2).
:- dynamic(saved/2).
:- dynamic(global/2).
:- dynamic(table_state/2).
:- dynamic(table_answer/2).
:- dynamic(table_seen/1).

string_mark('\x10fffd\').

% Scryer can lose the value of a variable that first occurs in a branch, unless it is put in a term
% beforehand. compile.rs starts such clauses with this goal.
on_heap(_).

% For compile.rs: the same value, in the form that Scryer's index matches.
as_key(Value, Key) :- ( integer(Value) -> Key is floor(Value) ; Key = Value ).

% For pieces.rs. Unlike =/2, a call frees the registers.
is_piece(Term, Term).

% An uncaught exception would poison the next question.
reply(Question, Reply) :-
    Question =.. Parts,
    append(Parts, [Result], Extended),
    Goal =.. Extended,
    (   catch(Goal, Ball, Result = broke(Ball)) -> true
    ;   Result = broke(failure)
    ),
    ( needs_clpz -> text_of(needs_clpz, Reply) ; text_of(Result, Reply) ).

text_of(Term, Text) :- write_term_to_chars(Term, [quoted(true), double_quotes(false)], Text), !.

% Without clpz, the host boots a machine that has it and asks again.
with_clpz(Goal) :- ( has_clpz(true) -> call(Goal) ; assertz(needs_clpz), throw(needs_clpz) ).

ready(yes) :- booted.

define(Heads, Clauses, done) :-
    forget_tables,
    (   retract(hypothesis(Name, Arity)),
        member(Prefix, ['u:', 't:']),
        atom_concat(Prefix, Name, Own),
        functor(Head, Own, Arity),
        retractall(Head),
        fail
    ;   member(Name/Arity, Heads), \+ hypothesis(Name, Arity), assertz(hypothesis(Name, Arity)), fail
    ;   member(Clause, Clauses), assertz(Clause), fail
    ;   true
    ).

prove(Goals, Budget, Endings) :-
    findall(Ending, (member(Goal, Goals), attempt(Goal, Budget, proved, Raw), brief(Raw, Ending)), Endings).

brief(threw(error(instantiation_error, _)), threw(error(instantiation_error, _))) :- !.
brief(threw(error(resource_error(_), _)), budget) :- !.
brief(threw(_), threw(something)) :- !.
brief(Ending, Ending).

solve(Template, Goal, Limit, Budget, solutions(Answers, Ending, Output)) :-
    bb_put(answers, 0),
    findall(Found, attempt(collect(Template, Goal, Limit), Budget, more, Found), [Ending]),
    findall(Answer, retract(answer(Answer)), Answers),
    findall(Text, retract(written(Text)), Output),
    retractall(listening).

% Succeeds only on finding an answer too many.
collect(Template, Goal, Limit) :-
    call(Goal),
    bb_get(answers, Count),
    (   Count >= Limit -> true
    ;   Next is Count + 1,
        bb_put(answers, Next),
        finite(Template),
        copy_term(Template, Plain, _),
        assertz(answer(Plain)),
        fail
    ).

% Spends the budget on a cyclic term. Scryer's acyclic_term/1 corrupts lists of letters.
finite(Term) :- ( compound(Term) -> Term =.. [_|Args], all_finite(Args) ; true ).
all_finite([]).
all_finite([Term|Terms]) :- finite(Term), all_finite(Terms).

% When the budget ends inside a findall/3, Scryer leaves what that had found for the next one out.
attempt(Goal, Budget, OnSuccess, Ending) :-
    '$lh_length'(Found),
    (   catch(call_with_inference_limit(Goal, Budget, Result), Ball, Result = threw(Ball))
    ->  (   Result = threw(_) -> Ending = Result
        ;   Result == inference_limit_exceeded -> Ending = budget
        ;   Ending = OnSuccess
        )
    ;   Ending = complete
    ),
    '$truncate_lh_to'(Found),
    forget.

wake(Woken, _) :- nonvar(Woken), !.
wake(yes, Goal) :- call(Goal).

aloud(Goal) :- assertz(listening), call(Goal).

% Goals built at run time. Only names with one of our prefixes come out.
compiled(Goal, 'l:call'(Goal)) :- var(Goal), !.
compiled(_:Goal, Raw) :- !, compiled(Goal, Raw).
compiled(!, !) :- !.
compiled((A, B), (RawA, RawB)) :- !, compiled(A, RawA), compiled(B, RawB).
compiled((Left ; Else), Raw) :-
    nonvar(Left), Left = '*->'(If, Then), !,
    compiled(( \+ If -> Else ; If, Then ), Raw).
compiled((A ; B), (RawA ; RawB)) :- !, compiled(A, RawA), compiled(B, RawB).
compiled('|'(A, B), Raw) :- !, compiled((A ; B), Raw).
compiled((A -> B), (call(RawA) -> RawB)) :- !, compiled(A, RawA), compiled(B, RawB).
compiled('*->'(A, B), Raw) :- !, compiled((A, B), Raw).
compiled(\+ A, \+ call(RawA)) :- !, compiled(A, RawA).
compiled(true, true) :- !.
compiled(fail, fail) :- !.
compiled(Goal, Raw) :-
    on_heap([Own]),
    ( callable(Goal) -> true ; throw(error(type_error(callable, Goal), _)) ),
    functor(Goal, Name, Arity),
    (   \+ hypothesis(Name, Arity), in_library(Name, Arity, Own) -> true
    ;   atom_concat('u:', Name, Own)
    ),
    Goal =.. [_|Args],
    Raw =.. [Own|Args].

run(Goal, _) :- var(Goal), !, throw(error(instantiation_error, call/1)).
run(_:Goal, More) :- !, run(Goal, More).
run(Goal, More) :-
    Goal =.. Parts,
    append(Parts, More, Extended),
    Whole =.. Extended,
    compiled(Whole, Raw),
    call(Raw).

% Every proof starts from the BK as it was written.
forget :-
    (   retract(saved(Any, Records)),
        forget_tables,
        replace(Any, Records),
        fail
    ;   retract(global(_, _)), fail
    ;   table_state(_, active(_)) -> forget_tables
    ;   true
    ).

% Tabling. A call is run again until no table grows; calls that lead back to an earlier one wait
% for it, and are complete when it is. `table_lowest` is the earliest call that the present one led to.
forget_tables :-
    (   table_state(_, _)
    ->  retractall(table_state(_, _)), retractall(table_answer(_, _)), retractall(table_seen(_))
    ;   true
    ).

tabled(Goal) :-
    on_heap([State, Earlier, Number, Outer]),
    variant_key(Goal, Key),
    (   table_state(Key, State)
    ->  ( State == complete -> true ; arg(1, State, Earlier), leads_to(Earlier) )
    ;   count(table_calls, Number),
        current(table_lowest, Outer),
        fill(Key, Goal, Number),
        leads_to(Outer)
    ),
    table_answer(Key, Goal).

fill(Key, Goal, Number) :-
    on_heap([Seen, Waiting, Other, Done]),
    assertz(table_state(Key, active(Number))),
    Beyond is Number + 1,
    bb_put(table_lowest, Beyond),
    current(table_growth, Before),
    (   call(Goal),
        variant_key(Key-Goal, Seen),
        \+ table_seen(Seen),
        assertz(table_seen(Seen)),
        assertz(table_answer(Key, Goal)),
        count(table_growth, _),
        fail
    ;   true
    ),
    bb_get(table_lowest, Lowest),
    current(table_growth, After),
    once(retract(table_state(Key, active(_)))),
    (   Lowest < Number -> assertz(table_state(Key, waiting(Lowest)))
    ;   Lowest > Number -> assertz(table_state(Key, complete))
    ;   findall(Other, (table_state(Other, waiting(On)), On >= Number), Waiting),
        ( member(Other, Waiting), once(retract(table_state(Other, _))), fail ; true ),
        (   After > Before -> fill(Key, Goal, Number)
        ;   member(Done, [Key|Waiting]), assertz(table_state(Done, complete)), fail
        ;   true
        )
    ).

leads_to(Number) :- bb_get(table_lowest, Lowest), Least is min(Lowest, Number), bb_put(table_lowest, Least).

% In a browser, Scryer crashes on a global variable whose name has fewer than 7 letters.
current(Name, Count) :- ( bb_get(Name, Known) -> Count = Known ; Count = 0 ).
count(Name, Next) :- current(Name, Last), Next is Last + 1, bb_put(Name, Next).

variant_key(Term, Key) :-
    finite(Term),
    write_term_to_chars(Term, [quoted(true)], Chars),
    atom_chars(Key, Chars).
