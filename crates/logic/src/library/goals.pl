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

aggregate_all(Kind, Goal, Result) :-
    must_be(callable, Kind),
    ( Kind = count -> Template = 1 ; Kind =.. [_|Template] ),
    findall(Template, Goal, Rows),
    ( '$aggregate'(Kind, Rows, Found) -> Result = Found ).
'$aggregate'(count, Rows, Count) :- length(Rows, Count).
'$aggregate'(count(_), Rows, Count) :- length(Rows, Count).
'$aggregate'(bag(_), Rows, Bag) :- append(Rows, Bag).
'$aggregate'(set(_), Rows, Set) :- append(Rows, Bag), sort(Bag, Set).
'$aggregate'(sum(_), Rows, Sum) :- append(Rows, Bag), sum_list(Bag, Sum).
'$aggregate'(max(_), Rows, Max) :- '$extreme'(Rows, >, [Max|_]).
'$aggregate'(min(_), Rows, Min) :- '$extreme'(Rows, <, [Min|_]).
'$aggregate'(max(_, _), Rows, max(Max, Witness)) :- '$extreme'(Rows, >, [Max,Witness]).
'$aggregate'(min(_, _), Rows, min(Min, Witness)) :- '$extreme'(Rows, <, [Min,Witness]).
'$aggregate'(Kind, _, _) :-
    \+ memberchk(Kind, [max(_), min(_), max(_, _), min(_, _)]), throw(error(domain_error(aggregate, Kind), library)).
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
    ;   is_list(Body) -> append(Body, Rest, List)
    ;   Body = (First, Second) -> phrase(First, List, Between), phrase(Second, Between, Rest)
    ;   Body = (Left ; Right) -> ( phrase(Left, List, Rest) ; phrase(Right, List, Rest) )
    ;   Body = {Goal} -> call(Goal), List = Rest
    ;   call(Body, List, Rest)
    ).
