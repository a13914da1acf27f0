% Terms and numbers, for both provers. Each supplies the primitives: '$var' and '$nonvar', which
% choose between ways to the same answers and so cast no doubt on a proof; '$integer', which throws
% unless given one; and '$list_prefix', which counts the cells of a list and gives its end.

functor(Term, Name, Arity) :-
    (   '$nonvar'(Term)
    ->  Term =.. [Name|Args], length(Args, Count), Arity = Count
    ;   '$integer'(Arity), length(Args, Arity), Term =.. [Name|Args]
    ).
arg(N, Term, Arg) :- '$compound'(Term), Term =.. [_|Args], nth1(N, Args, Arg).

plus(X, Y, Sum) :-
    (   '$var'(X) -> X is Sum - Y
    ;   '$var'(Y) -> Y is Sum - X
    ;   Sum is X + Y
    ).

between(Low, High, X) :-
    '$integer'(Low),
    ( '$nonvar'(High), ( High == inf ; High == infinite ) -> true ; '$integer'(High) ),
    (   '$var'(X) -> Low =< High, '$count'(Low, High, X)
    ;   '$integer'(X), Low =< X, X =< High
    ).
'$count'(X, _, X).
'$count'(Low, High, X) :- Low < High, Next is Low + 1, '$count'(Next, High, X).

numlist(Low, High, List) :- '$integer'(Low), '$integer'(High), Low =< High, '$range'(Low, High, List).
'$range'(Low, High, [Low|Rest]) :- ( Low =:= High -> Rest = [] ; Next is Low + 1, '$range'(Next, High, Rest) ).

abs(X, Y) :- Y is abs(X).
round(X, Y) :- Y is round(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
sign(X, Y) :- Y is sign(X).
sqrt(X, Y) :- Y is sqrt(X).
pow(X, Y, Z) :- Z is X ** Y.

'$compound'(Term) :-
    (   '$var'(Term) -> throw(error(instantiation_error, library))
    ;   compound(Term) -> true
    ;   throw(error(type_error(compound, Term), library))
    ).

sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Arg), sub_term(Part, Arg).

term_variables(Term, Vars) :- '$variables'([Term], [], Reversed), reverse(Reversed, Vars).
'$variables'([], Vars, Vars).
'$variables'([Term|Terms], Known, Vars) :-
    (   var(Term) -> ( '$among'(Term, Known) -> More = Known ; More = [Term|Known] )
    ;   Term =.. [_|Args], '$variables'(Args, Known, More)
    ),
    '$variables'(Terms, More, Vars).
'$among'(X, [Y|Ys]) :- ( X == Y -> true ; '$among'(X, Ys) ).

X =@= Y :-
    copy_term(X, CopyX), copy_term(Y, CopyY),
    term_variables(CopyX, VarsX), term_variables(CopyY, VarsY),
    VarsX = VarsY,
    CopyX == CopyY.
X \=@= Y :- \+ X =@= Y.

subsumes_term(General, Special) :-
    \+ \+ ( term_variables(Special, Before), General = Special, term_variables(Before, After), Before == After ).

must_be(Type, X) :-
    (   '$has_type'(Type, X) -> true
    ;   '$var'(X) -> throw(error(instantiation_error, library))
    ;   throw(error(type_error(Type, X), library))
    ).
'$has_type'(list, X) :- is_list(X).
'$has_type'(list(Type), Xs) :- is_list(Xs), maplist('$has_type'(Type), Xs).
'$has_type'(nonneg, X) :- integer(X), X >= 0.
'$has_type'(positive_integer, X) :- integer(X), X > 0.
'$has_type'(boolean, X) :- ( X == true ; X == false ).
'$has_type'(between(Low, High), X) :- number(X), Low =< X, X =< High.
'$has_type'(oneof(Xs), X) :- '$among'(X, Xs).
'$has_type'(any, _).
'$has_type'(integer, X) :- integer(X).
'$has_type'(number, X) :- number(X).
'$has_type'(float, X) :- float(X).
'$has_type'(atom, X) :- atom(X).
'$has_type'(atomic, X) :- atomic(X).
'$has_type'(string, X) :- string(X).
'$has_type'(callable, X) :- callable(X).
'$has_type'(compound, X) :- compound(X).
'$has_type'(ground, X) :- ground(X).
'$has_type'(nonvar, X) :- nonvar(X).
'$has_type'(var, X) :- var(X).
