% Type tests, comparison and arithmetic, made to agree with SWI-Prolog.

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
    ( member(X, Xs), \+ integer(X), \+ atom(X) -> Plain = false ; Plain = true ).

succ(Before, After) :-
    (   var(Before) -> '$natural'(After), After > 0, Before is After - 1
    ;   '$natural'(Before), ( var(After) -> true ; '$natural'(After) ), After is Before + 1
    ).
'$natural'(X) :- '$integer'(X), ( X < 0 -> '$refuse'(not_less_than_zero, X) ; true ).

Result is Expression :- '$value'(Expression, Value), Result = Value.
X =:= Y :- '$value'(X, A), '$value'(Y, B), scryer:(A =:= B).
X =\= Y :- '$value'(X, A), '$value'(Y, B), scryer:(A =\= B).
X < Y :- '$value'(X, A), '$value'(Y, B), scryer:(A < B).
X > Y :- '$value'(X, A), '$value'(Y, B), scryer:(A > B).
X =< Y :- '$value'(X, A), '$value'(Y, B), scryer:(A =< B).
X >= Y :- '$value'(X, A), '$value'(Y, B), scryer:(A >= B).

'$value'(Term, Value) :-
    (   number(Term) -> Value = Term
    ;   var(Term) -> '$refuse'(evaluable, Term)
    ;   Term = [Only|End], End == [] -> '$value'(Only, Value)
    ;   string(Term), scryer:atom_chars(Term, [_, Char]) -> scryer:char_code(Char, Value)
    ;   scryer:(Term =.. [Name|Args]),
        '$values'(Args, Values),
        scryer:(Applied =.. [Name|Values]),
        ( '$meaning'(Applied, Native) -> true ; Native = Applied ),
        scryer:(Value is Native),
        '$modest'(Value)
    ).
'$values'([], []).
'$values'([Term|Terms], [Value|Values]) :- '$value'(Term, Value), '$values'(Terms, Values).

% A candidate that squares a number in a loop is out of budget, as in the prover.
'$modest'(Value) :-
    (   integer(Value), scryer:(abs(Value) > 1 << 50), scryer:(abs(Value) >> 16384 =\= 0)
    ->  throw(error(resource_error(integer_size), _))
    ;   true
    ).
'$small_count'(Count) :- ( scryer:(abs(Count) > 32768) -> throw(error(resource_error(integer_size), _)) ; true ).

'$meaning'(X / Y, X // Y) :- integer(X), integer(Y), Y =\= 0, X mod Y =:= 0.
'$meaning'(X ** Y, Native) :- integer(X), integer(Y), ( '$meaning'(X ^ Y, Native) ; Native = X ^ Y ).
'$meaning'(X ^ Y, Native) :-
    integer(X), integer(Y), scryer:(abs(X) > 1),
    ( Y < 0 -> Native = X ** Y ; '$small_count'(Y), Native = X ^ Y ).
'$meaning'(_ << Y, _) :- '$small_count'(Y), fail.
'$meaning'(_ >> Y, _) :- '$small_count'(Y), fail.
'$meaning'(max(X, Y), Max) :- ( scryer:(X < Y) -> Max = Y ; Max = X ).
'$meaning'(min(X, Y), Min) :- ( scryer:(Y < X) -> Min = Y ; Min = X ).
'$meaning'(integer(X), Native) :- '$meaning'(round(X), Native).
'$meaning'(round(X), Native) :- ( integer(X) -> Native = X ; Native = round(X) ).
'$meaning'(floor(X), X) :- integer(X).
'$meaning'(ceiling(X), X) :- integer(X).
'$meaning'(truncate(X), X) :- integer(X).
'$meaning'(succ(X), X + 1) :- '$integer'(X).
'$meaning'(log(Base, X), log(X) / log(Base)).
'$meaning'(log2(X), Log) :- '$logarithm'(2, X, Log).
'$meaning'(log10(X), Log) :- '$logarithm'(10, X, Log).
'$meaning'(sinh(X), (exp(X) - exp(-X)) / 2).
'$meaning'(cosh(X), (exp(X) + exp(-X)) / 2).
'$meaning'(tanh(X), 1 - 2 / (exp(min(2 * X, 700)) + 1)).
'$meaning'(atan(Y, X), atan2(Y, X)).
'$meaning'(copysign(X, Y), Sign * abs(X)) :- ( scryer:(Y < 0) -> Sign = -1 ; Sign = 1 ).
'$meaning'(lcm(X, Y), Native) :- ( X == 0 -> Native = 0 ; Native = abs(X * Y) // gcd(X, Y) ).
'$meaning'(msb(X), Bit) :- X > 0, between(0, 16384, Bit), scryer:(X >> Bit =:= 1).
'$meaning'(max_integer, 9223372036854775807).
'$meaning'(min_integer, -9223372036854775807 - 1).
% Scryer has no infinity, and the largest float compares the same.
'$meaning'(inf, 1.7976931348623157e308).
'$meaning'(infinite, 1.7976931348623157e308).

% A quotient of logarithms can fall just short of a whole power.
'$logarithm'(Base, X, Log) :-
    scryer:(Quotient is log(X) / log(Base)),
    scryer:(Whole is float(round(Quotient))),
    ( Whole * log(Base) < 709.7, X =:= Base ** Whole -> Log = Whole ; Log = Quotient ).
