% Type tests and comparison, made to agree with SWI-Prolog.

% The compiler writes these in place; call/N comes here.
X = Y :- X = Y.
X \= Y :- X \= Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
integer(X) :- integer(X).
number(X) :- number(X).

'$var'(X) :- var(X).
'$nonvar'(X) :- nonvar(X).
'$integer'(X) :- ( integer(X) -> true ; '$refuse'(integer, X) ).
'$refuse'(Type, X) :-
    ( var(X) -> throw(error(instantiation_error, _)) ; throw(error(type_error(Type, X), _)) ).
'$list_prefix'(List, Count, End) :- scryer:'$skip_max_list'(Count, _, List, End).

float(X) :- scryer:float(X).
atomic(X) :- scryer:atomic(X).
compound(X) :- scryer:compound(X).
% Scryer's own ground/1 and term_variables/2 overlook the variable in [a,X].
ground(X) :- nonvar(X), scryer:(X =.. [_|Args]), '$all_ground'(Args).
'$all_ground'([]).
'$all_ground'([X|Xs]) :- ground(X), '$all_ground'(Xs).
string(X) :- scryer:atom(X), scryer:string_mark(Mark), scryer:atom_chars(X, [Mark|_]).
atom(X) :- scryer:atom(X), X \== [], \+ string(X).
callable(X) :- ( compound(X) -> true ; atom(X) ).
is_list(X) :- '$list_prefix'(X, _, End), End == [].

copy_term(X, Copy) :- scryer:copy_term(X, Copy).
unify_with_occurs_check(X, Y) :- scryer:unify_with_occurs_check(X, Y).
Term =.. Parts :-
    (   nonvar(Term), Term = [Head|Tail] -> Parts = ['[|]', Head, Tail]
    ;   var(Term), nonvar(Parts), Parts = [Name, Head, Tail], Name == '[|]' -> Term = [Head|Tail]
    ;   scryer:(Term =.. Parts)
    ).

% Scryer puts every float before every integer, takes strings and [] for atoms, and names a list
% cell '.'.
compare(Order, X, Y) :-
    (   number(X), number(Y), scryer:(X =\= Y) -> ( scryer:(X < Y) -> Order = (<) ; Order = (>) )
    ;   '$text_rank'(X, RankX), '$text_rank'(Y, RankY) -> scryer:compare(Order, RankX-X, RankY-Y)
    ;   compound(X), compound(Y)
    ->  X =.. [NameX|Xs], Y =.. [NameY|Ys], scryer:functor(X, _, ArityX), scryer:functor(Y, _, ArityY),
        scryer:compare(Outer, ArityX-NameX, ArityY-NameY),
        '$compare_on'(Outer, Xs, Ys, Order)
    ;   scryer:compare(Order, X, Y)
    ).
'$text_rank'(X, Rank) :- scryer:atom(X), ( string(X) -> Rank = 0 ; X == [] -> Rank = 1 ; Rank = 2 ).
'$compare_on'(SoFar, Xs, Ys, Order) :-
    (   SoFar == (=), Xs = [X|MoreXs], Ys = [Y|MoreYs]
    ->  compare(Next, X, Y), '$compare_on'(Next, MoreXs, MoreYs, Order)
    ;   Order = SoFar
    ).
X @< Y :- compare(<, X, Y).
X @> Y :- compare(>, X, Y).
X @=< Y :- \+ compare(>, X, Y).
X @>= Y :- \+ compare(<, X, Y).

msort(Xs, Sorted) :-
    '$sortable'(Xs, Plain),
    (   Plain == true
    ->  pairs_keys(Pairs, Xs), !, scryer:keysort(Pairs, Ordered), pairs_keys(Ordered, Sorted)
    ;   '$sort_by'('$keep_equals', Xs, Sorted)
    ).
sort(Xs, Sorted) :-
    '$sortable'(Xs, Plain),
    ( Plain == true -> scryer:sort(Xs, Found), Sorted = Found ; '$sort_by'('$drop_equals', Xs, Sorted) ).
'$sort_by'(Rule, Xs, Sorted) :-
    scryer:length(Xs, Length),
    (   Length < 2 -> Sorted = Xs
    ;   Half is Length // 2, scryer:length(Left, Half), append(Left, Right, Xs),
        '$sort_by'(Rule, Left, As), '$sort_by'(Rule, Right, Bs), '$interleave'(As, Bs, Rule, Found),
        Sorted = Found
    ).
'$interleave'(As, Bs, Rule, Merged) :-
    (   As = [A|MoreAs], Bs = [B|MoreBs]
    ->  compare(Order, A, B),
        (   Order == (>) -> Merged = [B|Rest], '$interleave'(As, MoreBs, Rule, Rest)
        ;   Order == (=), Rule == '$drop_equals' -> '$interleave'(As, MoreBs, Rule, Merged)
        ;   Merged = [A|Rest], '$interleave'(MoreAs, Bs, Rule, Rest)
        )
    ;   append(As, Bs, Merged)
    ).
% Plain items are those that Scryer orders as SWI-Prolog does.
'$sortable'(Xs, Plain) :-
    '$list_prefix'(Xs, _, End),
    ( End == [] -> true ; '$refuse'(list, End) ),
    ( '$all_plain'(Xs) -> Plain = true ; Plain = false ).
'$all_plain'([]).
'$all_plain'([X|Xs]) :-
    (   integer(X) -> true
    ;   compound(X) -> X \= [_|_], scryer:(X =.. [_|Args]), '$all_plain'(Args)
    ;   atom(X)
    ),
    '$all_plain'(Xs).

succ(Before, After) :-
    (   var(Before) -> '$natural'(After), After > 0, Before is After - 1
    ;   '$natural'(Before), ( var(After) -> true ; '$natural'(After) ), After is Before + 1
    ).
'$natural'(X) :- '$integer'(X), ( X < 0 -> '$refuse'(not_less_than_zero, X) ; true ).
