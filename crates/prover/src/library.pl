% The everyday library. Whatever is missing here goes to Scryer.
% '$var' and '$nonvar' choose between ways to the same answers, so they cast no doubt on a proof.

% Control constructs that reach call/1 as terms. A cut inside one is left to Scryer.
(A, B) :- call(A), call(B).
(Left ; Right) :- '$either'(Left, Right).
(If -> Then) :- ( call(If) -> call(Then) ).
(If *-> Then) :- call(If), call(Then).
(\+ Goal) :- \+ call(Goal).
(_ : Goal) :- call(Goal).
! :- '$unsupported'.

'$either'(Left, _) :- '$var'(Left), !, call(Left).
'$either'((If -> Then), Else) :- !, ( call(If) -> call(Then) ; call(Else) ).
'$either'((If *-> Then), Else) :- !, ( call(If) *-> call(Then) ; call(Else) ).
'$either'(Left, Right) :- ( call(Left) ; call(Right) ).

not(Goal) :- \+ call(Goal).
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).
X \= Y :- \+ X = Y.

% Terms
functor(Term, Name, Arity) :-
    (   '$nonvar'(Term)
    ->  Term =.. [Name|Args], length(Args, Arity)
    ;   '$integer'(Arity), length(Args, Arity), Term =.. [Name|Args]
    ).
arg(N, Term, Arg) :- Term =.. [_|Args], nth1(N, Args, Arg).

% Numbers
plus(X, Y, Sum) :-
    (   '$var'(X) -> X is Sum - Y
    ;   '$var'(Y) -> Y is Sum - X
    ;   Sum is X + Y
    ).

between(Low, High, X) :-
    '$integer'(Low),
    ( High == inf -> true ; High == infinite -> true ; '$integer'(High) ),
    (   '$var'(X) -> Low =< High, '$count'(Low, High, X)
    ;   '$integer'(X), Low =< X, X =< High
    ).
'$count'(X, _, X).
'$count'(Low, High, X) :- Low < High, Next is Low + 1, '$count'(Next, High, X).

numlist(Low, High, List) :- Low =< High, findall(X, between(Low, High, X), List).

% Lists
length(List, Length) :-
    ( '$var'(Length) -> true ; '$integer'(Length) ),
    '$list_prefix'(List, Known, Rest),
    (   '$nonvar'(Rest) -> ( Rest == [] -> Length = Known ; throw(type_error(list, List)) )
    ;   '$var'(Length) -> '$lengthen'(Rest, Known, Length)
    ;   Missing is Length - Known, Missing >= 0, '$blanks'(Missing, Rest)
    ).
'$lengthen'([], Length, Length).
'$lengthen'([_|Rest], Known, Length) :- More is Known + 1, '$lengthen'(Rest, More, Length).
'$blanks'(Count, List) :-
    ( Count =:= 0 -> List = [] ; List = [_|Rest], Fewer is Count - 1, '$blanks'(Fewer, Rest) ).

member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).
memberchk(X, Xs) :- member(X, Xs), !.

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
append([], []).
append([Xs|Lists], All) :- append(Xs, Rest, All), append(Lists, Rest).

reverse(Xs, Ys) :- '$reverse'(Xs, [], Ys, Ys).
'$reverse'([], Ys, Ys, []).
'$reverse'([X|Xs], Done, Ys, [_|Room]) :- '$reverse'(Xs, [X|Done], Ys, Room).

last([X|Xs], Last) :- '$last'(Xs, X, Last).
'$last'([], Last, Last).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).

nth0(Index, Xs, X) :- '$nth'(Index, 0, Xs, X).
nth1(Index, Xs, X) :- '$nth'(Index, 1, Xs, X).
'$nth'(Index, First, Xs, X) :-
    (   '$var'(Index) -> '$each_place'(Xs, First, Index, X)
    ;   '$integer'(Index), Skip is Index - First, Skip >= 0, '$skip'(Skip, Xs, X)
    ).
'$each_place'([X|_], Index, Index, X).
'$each_place'([_|Xs], Here, Index, X) :- Next is Here + 1, '$each_place'(Xs, Next, Index, X).
'$skip'(Count, [Y|Ys], X) :- ( Count =:= 0 -> X = Y ; Fewer is Count - 1, '$skip'(Fewer, Ys, X) ).

nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Xs]) :- nextto(X, Y, Xs).

select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

permutation(Xs, Ys) :- same_length(Xs, Ys), '$permute'(Xs, Ys).
'$permute'([], []).
'$permute'(Xs, [Y|Ys]) :- select(Y, Xs, Rest), '$permute'(Rest, Ys).

sum_list(Xs, Sum) :- '$sum'(Xs, 0, Sum).
sumlist(Xs, Sum) :- '$sum'(Xs, 0, Sum).
'$sum'([], Sum, Sum).
'$sum'([X|Xs], Before, Sum) :- After is Before + X, '$sum'(Xs, After, Sum).

max_list([X|Xs], Max) :- '$max'(Xs, X, Max).
'$max'([], Max, Max).
'$max'([X|Xs], Before, Max) :- After is max(Before, X), '$max'(Xs, After, Max).

min_list([X|Xs], Min) :- '$min'(Xs, X, Min).
'$min'([], Min, Min).
'$min'([X|Xs], Before, Min) :- After is min(Before, X), '$min'(Xs, After, Min).

% Goals over lists
maplist(_, []).
maplist(Goal, [X|Xs]) :- call(Goal, X), maplist(Goal, Xs).
maplist(_, [], []).
maplist(Goal, [X|Xs], [Y|Ys]) :- call(Goal, X, Y), maplist(Goal, Xs, Ys).
maplist(_, [], [], []).
maplist(Goal, [X|Xs], [Y|Ys], [Z|Zs]) :- call(Goal, X, Y, Z), maplist(Goal, Xs, Ys, Zs).

foldl(_, [], Result, Result).
foldl(Goal, [X|Xs], Before, Result) :- call(Goal, X, Before, After), foldl(Goal, Xs, After, Result).

include(_, [], []).
include(Goal, [X|Xs], Kept) :-
    ( call(Goal, X) -> Kept = [X|Rest] ; Kept = Rest ), include(Goal, Xs, Rest).
exclude(_, [], []).
exclude(Goal, [X|Xs], Kept) :-
    ( call(Goal, X) -> Kept = Rest ; Kept = [X|Rest] ), exclude(Goal, Xs, Rest).
