% Lists, for both provers.

length(List, Length) :-
    ( '$var'(Length) -> true ; '$integer'(Length) ),
    '$list_prefix'(List, Known, Rest),
    (   '$nonvar'(Rest) -> ( Rest == [] -> Length = Known ; throw(error(type_error(list, List), library)) )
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

proper_length(List, Length) :- is_list(List), length(List, Length).
prefix(Start, List) :- append(Start, _, List).

nth0(Index, Xs, X, Rest) :- '$nth_rest'(Index, 0, Xs, X, Rest).
nth1(Index, Xs, X, Rest) :- '$nth_rest'(Index, 1, Xs, X, Rest).
'$nth_rest'(Index, First, Xs, X, Rest) :-
    (   '$var'(Index) -> '$each_gap'(Xs, First, Index, X, Rest)
    ;   '$integer'(Index), Skip is Index - First, Skip >= 0, '$blanks'(Skip, Before),
        append(Before, [X|After], Xs), append(Before, After, Rest)
    ).
'$each_gap'([X|Xs], Index, Index, X, Xs).
'$each_gap'([Y|Xs], Here, Index, X, [Y|Ys]) :- Next is Here + 1, '$each_gap'(Xs, Next, Index, X, Ys).

select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
selectchk(X, Xs, Rest) :- select(X, Xs, Found), !, Rest = Found.

delete([], _, []).
delete([X|Xs], Unwanted, Kept) :-
    ( X \= Unwanted -> Kept = [X|Rest] ; Kept = Rest ), delete(Xs, Unwanted, Rest).

flatten(Nested, Flat) :- '$flatten'(Nested, Found, []), Flat = Found.
'$flatten'(Nested, Flat, Rest) :-
    (   var(Nested) -> Flat = [Nested|Rest]
    ;   Nested = [First|Others] -> '$flatten'(First, Flat, Between), '$flatten'(Others, Between, Rest)
    ;   Nested == [] -> Flat = Rest
    ;   Flat = [Nested|Rest]
    ).

clumped([], []).
clumped([X|Xs], [X-Count|Runs]) :- '$run'(Xs, X, 1, Count, Rest), clumped(Rest, Runs).
'$run'(Xs, X, Seen, Count, Rest) :-
    (   Xs = [Y|Ys], X == Y -> More is Seen + 1, '$run'(Ys, X, More, Count, Rest)
    ;   Count = Seen, Rest = Xs
    ).

max_member(Max, Xs) :- msort(Xs, Sorted), last(Sorted, Max).
min_member(Min, Xs) :- msort(Xs, [Min|_]).

transpose([], []).
transpose([Row|Rows], Columns) :- '$columns'(Row, [Row|Rows], Columns).
'$columns'([], Rows, []) :- maplist(=([]), Rows).
'$columns'([_|More], Rows, [Column|Columns]) :-
    '$firsts'(Rows, Column, Rests), '$columns'(More, Rests, Columns).
'$firsts'([], [], []).
'$firsts'([[X|Xs]|Rows], [X|Firsts], [Xs|Rests]) :- '$firsts'(Rows, Firsts, Rests).
