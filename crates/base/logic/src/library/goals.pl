% Predicates that call goals, for both provers.

not(Goal) :- \+ call(Goal).
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).
(_ ^ Goal) :- call(Goal).
repeat.
repeat :- repeat.

% The step budget stands in for the clock.
call_with_time_limit(_, Goal) :- once(Goal).

apply(Closure, More) :- Closure =.. Parts, append(Parts, More, All), Goal =.. All, call(Goal).

maplist(_, []).
maplist(Goal, [X|Xs]) :- call(Goal, X), maplist(Goal, Xs).
maplist(_, [], []).
maplist(Goal, [X|Xs], [Y|Ys]) :- call(Goal, X, Y), maplist(Goal, Xs, Ys).
maplist(_, [], [], []).
maplist(Goal, [X|Xs], [Y|Ys], [Z|Zs]) :- call(Goal, X, Y, Z), maplist(Goal, Xs, Ys, Zs).
maplist(_, [], [], [], []).
maplist(Goal, [W|Ws], [X|Xs], [Y|Ys], [Z|Zs]) :- call(Goal, W, X, Y, Z), maplist(Goal, Ws, Xs, Ys, Zs).

foldl(_, [], Result, Result).
foldl(Goal, [X|Xs], Before, Result) :- call(Goal, X, Before, After), foldl(Goal, Xs, After, Result).
foldl(_, [], [], Result, Result).
foldl(Goal, [X|Xs], [Y|Ys], Before, Result) :-
    call(Goal, X, Y, Before, After), foldl(Goal, Xs, Ys, After, Result).

include(_, [], []).
include(Goal, [X|Xs], Kept) :-
    ( call(Goal, X) -> Kept = [X|Rest] ; Kept = Rest ), include(Goal, Xs, Rest).
exclude(_, [], []).
exclude(Goal, [X|Xs], Kept) :-
    ( call(Goal, X) -> Kept = Rest ; Kept = [X|Rest] ), exclude(Goal, Xs, Rest).
partition(_, [], [], []).
partition(Goal, [X|Xs], In, Out) :-
    ( call(Goal, X) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ), partition(Goal, Xs, Ins, Outs).
convlist(_, [], []).
convlist(Goal, [X|Xs], Made) :-
    ( call(Goal, X, Y) -> Made = [Y|Rest] ; Made = Rest ), convlist(Goal, Xs, Rest).

predsort(Goal, Xs, Sorted) :-
    length(Xs, Length),
    (   Length < 2 -> Sorted = Xs
    ;   Half is Length // 2, length(Left, Half), append(Left, Right, Xs),
        predsort(Goal, Left, As), predsort(Goal, Right, Bs), '$merge'(As, Bs, Goal, Sorted)
    ).
'$merge'(As, Bs, Goal, Merged) :-
    (   As = [A|MoreAs], Bs = [B|MoreBs]
    ->  once(call(Goal, Order, A, B)),
        (   Order = (<) -> Merged = [A|Rest], '$merge'(MoreAs, Bs, Goal, Rest)
        ;   Order = (>) -> Merged = [B|Rest], '$merge'(As, MoreBs, Goal, Rest)
        ;   Order = (=), '$merge'(As, MoreBs, Goal, Merged)
        )
    ;   append(As, Bs, Merged)
    ).

% All solutions
findall(Template, Goal, List, Tail) :- findall(Template, Goal, Found), append(Found, Tail, List).

setof(Template, Goal, Set) :- bagof(Template, Goal, Bag), sort(Bag, Set).
bagof(Template, Quantified, Bag) :-
    '$unquantified'(Quantified, Template, Goal, Bound),
    term_variables(Bound, Own), term_variables(Own-Goal, All), append(Own, Free, All),
    (   Free == [] -> findall(Template, Goal, [X|Xs]), Bag = [X|Xs]
    ;   findall(Free-Template, Goal, Pairs),
        pairs_keys(Pairs, Witnesses), maplist('$share_variables'(_), Witnesses),
        keysort(Pairs, Sorted), group_pairs_by_key(Sorted, Groups), member(Free-Bag, Groups)
    ).
'$unquantified'(Quantified, Before, Goal, Bound) :-
    (   '$nonvar'(Quantified), Quantified = Vars^Inner -> '$unquantified'(Inner, Vars-Before, Goal, Bound)
    ;   Goal = Quantified, Bound = Before
    ).
% Makes witnesses that differ only in their variables' names identical.
'$share_variables'(Shared, Witness) :- term_variables(Witness, Vars), append(Vars, _, Shared).

aggregate_all(Template, Goal, Result) :-
    must_be(callable, Template),
    (   '$operands'(Template, Operands) -> findall(Operands, Goal, Rows), '$aggregate'(Template, Rows, Found)
    ;   Template =.. [Name,Kind|Kinds] ->
        maplist('$inner_operands', [Kind|Kinds], Operands), findall(Operands, Goal, Rows),
        '$aggregate_each'([Kind|Kinds], Rows, Results), Found =.. [Name|Results]
    ;   '$inner_operands'(Template, _)
    ),
    Result = Found.
'$operands'(Kind, Operands) :-
    '$nonvar'(Kind),
    memberchk(Kind, [count, count(_), bag(_), set(_), sum(_), max(_), min(_), max(_, _), min(_, _)]),
    Kind =.. [_|Operands].
'$inner_operands'(Kind, Operands) :-
    ( '$operands'(Kind, Operands) -> true ; throw(error(domain_error(aggregate_template, Kind), library)) ).
% Each row has the operands of every kind.
'$aggregate_each'([], _, []).
'$aggregate_each'([Kind|Kinds], Rows, [Result|Results]) :-
    '$first_column'(Rows, Column, Others), '$aggregate'(Kind, Column, Result), '$aggregate_each'(Kinds, Others, Results).
'$first_column'([], [], []).
'$first_column'([[X|Xs]|Rows], [X|Column], [Xs|Others]) :- '$first_column'(Rows, Column, Others).
'$aggregate'(count, Rows, Count) :- length(Rows, Count).
'$aggregate'(count(_), Rows, Count) :- length(Rows, Count).
'$aggregate'(bag(_), Rows, Bag) :- append(Rows, Bag).
'$aggregate'(set(_), Rows, Set) :- append(Rows, Bag), sort(Bag, Set).
'$aggregate'(sum(_), Rows, Sum) :- append(Rows, Bag), sum_list(Bag, Sum).
'$aggregate'(max(_), Rows, Max) :- '$extreme'(Rows, >, [Max|_]).
'$aggregate'(min(_), Rows, Min) :- '$extreme'(Rows, <, [Min|_]).
'$aggregate'(max(_, _), Rows, max(Max, Witness)) :- '$extreme'(Rows, >, [Max,Witness]).
'$aggregate'(min(_, _), Rows, min(Min, Witness)) :- '$extreme'(Rows, <, [Min,Witness]).
'$extreme'([Row|Rows], Order, [Value|Witness]) :-
    foldl('$better'(Order), Rows, Row, [Best|Witness]), Value is Best.
'$better'(Order, [X|Xs], [Y|Ys], Best) :-
    ( ( Order == (>) -> X > Y ; X < Y ) -> Best = [X|Xs] ; Best = [Y|Ys] ).

% Lambdas
'>>'(Parameters, Body) :- '$lambda'(Parameters, Body, []).
'>>'(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).
'>>'(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A,B]).
'>>'(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A,B,C]).
'>>'(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A,B,C,D]).
'$lambda'(Parameters, Body, Args) :-
    copy_term(Parameters-Body, Copied-Goal),
    ( Parameters = Shared/_ -> Copied = Shared/Own ; Own = Copied ),
    append(Own, More, Args),
    ( More == [] -> call(Goal) ; apply(Goal, More) ).

% Grammars
phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :-
    (   '$var'(Body) -> throw(error(instantiation_error, library))
    ;   '$grammar_goal'(Body, List, Rest, Goal), call(Goal)
    ).
% The body becomes one goal, so that a cut in it reaches all the choices before it.
'$grammar_goal'(Body, List, Rest, Goal) :-
    (   '$var'(Body) -> Goal = phrase(Body, List, Rest)
    ;   '$grammar_form'(Body, List, Rest, Found) -> Goal = Found
    ;   string(Body) -> string_codes(Body, Codes), '$grammar_goal'(Codes, List, Rest, Goal)
    ;   Goal = call(Body, List, Rest)
    ).
'$grammar_form'([], List, Rest, List = Rest).
'$grammar_form'([X|Xs], List, Rest, List = Items) :- append([X|Xs], Rest, Items).
'$grammar_form'(!, List, Rest, (!, List = Rest)).
'$grammar_form'({Goal}, List, Rest, (Goal, List = Rest)).
'$grammar_form'(_ : Body, List, Rest, Goal) :- '$grammar_goal'(Body, List, Rest, Goal).
'$grammar_form'(\+ Body, List, Rest, (\+ Goal, List = Rest)) :- '$grammar_goal'(Body, List, _, Goal).
'$grammar_form'((A, B), List, Rest, (First, Second)) :- '$grammar_sequence'(A, B, List, Rest, First, Second).
'$grammar_form'((A -> B), List, Rest, (If -> Then)) :- '$grammar_sequence'(A, B, List, Rest, If, Then).
'$grammar_form'((A *-> B), List, Rest, (If *-> Then)) :- '$grammar_sequence'(A, B, List, Rest, If, Then).
'$grammar_form'('|'(A, B), List, Rest, Goal) :- '$grammar_goal'((A ; B), List, Rest, Goal).
'$grammar_form'((A ; B), List, Rest, (Left ; Right)) :-
    '$grammar_goal'(A, List, Rest, Left), '$grammar_goal'(B, List, Rest, Right).
'$grammar_sequence'(A, B, List, Rest, First, Second) :-
    '$grammar_goal'(A, List, Between, First), '$grammar_goal'(B, Between, Rest, Second).
