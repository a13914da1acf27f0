% Part of the runtime: assert and retract. Scryer loses its place in a predicate that changes while
% it runs, so the clauses of a changeable one are kept as records, 'd:name'(Arguments..., Rank, Body),
% and a call works from a copy of those that match.

record(Clause, _, _, _) :- var(Clause), !, throw(error(instantiation_error, assert/1)).
record(_:Clause, Record, Rank, Body) :- !, record(Clause, Record, Rank, Body).
record((Head :- Goal), Record, Rank, Goal) :- var(Goal), !, record(Head, Record, Rank, Goal).
record((Head :- Goal), Record, Rank, Body) :- !, compiled(Goal, Body), record(Head, Record, Rank, Body).
record(Head, Record, Rank, Body) :-
    finite(Head),
    Head =.. [Name|Args],
    length(Args, Arity),
    make_changeable(Name, Arity),
    record_of(Name, Args, Rank, Body, Record).

record_of(Name, Args, Rank, Body, Record) :-
    atom_concat('d:', Name, Own),
    append(Args, [Rank, Body], Fields),
    Record =.. [Own|Fields].

% This makes a new predicate dynamic, and throws for a static one.
make_changeable(Name, Arity) :- changeable(Name, Arity), !.
make_changeable(Name, Arity) :-
    length(Args, Arity),
    atom_concat('u:', Name, Own),
    Head =.. [Own|Args],
    record_of(Name, Args, Rank, Body, Record),
    assertz((Head :- from_records(Record, Rank, Body))),
    assertz(Record),
    retractall(Record),
    assertz(changeable(Name, Arity)).

% A clause with no body is a fact, except to retractall/1.
whole(Clause, Clause) :- var(Clause), !.
whole(_:Clause, Whole) :- !, whole(Clause, Whole).
whole((Head :- Body), (Head :- Body)) :- !.
whole(Fact, (Fact :- true)).

matching(Record, Rank, InOrder) :- findall(Rank-Record, Record, Found), keysort(Found, InOrder).

% One disjunction, so that a cut in a body drops the clauses after it.
from_records(Record, Rank, Body) :-
    on_heap([Goal, Records]),
    matching(Record, Rank, Records),
    (   \+ ( member(_-Record, Records), Body \== true ) -> member(_-Record, Records)
    ;   alternatives(Records, Record, Goal), call(Goal)
    ).
alternatives([], _, fail).
alternatives([_-Found|Records], Record, (Same, Body ; Others)) :-
    functor(Found, _, Last),
    arg(Last, Found, Body),
    Same = (Record = Found),
    alternatives(Records, Record, Others).

% `Direction` is 1 to add it last, and -1 to add it first. The BK's own ranks lie between.
add_clause(Clause, Direction) :-
    on_heap([Whole, Record, Rank, Body, Count]),
    whole(Clause, Whole),
    record(Whole, Record, Rank, Body),
    ( var(Body) -> throw(error(instantiation_error, assert/1)) ; true ),
    count(clause_ranks, Count),
    Rank is Direction * (1000000000 + Count),
    save(Record),
    assertz(Record).

remove_clause(Clause) :-
    whole(Clause, Whole),
    record(Whole, Record, Rank, _),
    matching(Record, Rank, Records),
    member(_-Record, Records),
    remove(Record, ranked(Rank)).

remove_clauses(Head) :-
    on_heap([Record, Rank, Body]),
    record(Head, Record, Rank, Body),
    ( \+ Record -> true ; remove(Record, =(Record)) ).

ranked(Rank, Record) :- functor(Record, _, Last), Place is Last - 1, arg(Place, Record, Rank).

% Taking one clause out of Scryer's index can crash it, so the others are all put in anew.
remove(Record, IsUnwanted) :-
    save(Record),
    general(Record, Any),
    findall(Any, (Any, \+ call(IsUnwanted, Any)), Kept),
    replace(Any, Kept).

% Keeps the predicate's records as they were before the first change, for `forget`.
save(Record) :- general(Record, Any), saved(Any, _), !.
save(Record) :- general(Record, Any), findall(Any, Any, Records), assertz(saved(Any, Records)).

general(Record, Any) :- functor(Record, Name, Arity), functor(Any, Name, Arity).

replace(Any, _) :- retractall(Any), fail.
replace(_, Records) :- member(Record, Records), assertz(Record), fail.
replace(_, _).
