% Arithmetic, made to agree with SWI-Prolog.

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
        scryer:(Raw is Native),
        '$modest'(Raw),
        % Only then does Scryer's index match a small result of large integers.
        ( integer(Raw) -> scryer:(Value is floor(Raw)) ; Value = Raw )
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
'$meaning'(msb(X), Bit) :- '$at_least'(1, X), between(0, 16384, Bit), scryer:(X >> Bit =:= 1).
'$meaning'(lsb(X), Bit) :- '$at_least'(1, X), Bit is msb(X /\ -X).
'$meaning'(popcount(X), Count) :- '$at_least'(0, X), '$ones'(X, 0, Count).
'$meaning'(getbit(X, At), Bit) :-
    '$at_least'(0, X), '$at_least'(0, At), ( At > 16384 -> Bit = 0 ; Bit = (X >> At) /\ 1 ).
'$meaning'(powm(Base, Exponent, Modulus), Power mod Modulus) :-
    '$at_least'(0, Base), '$at_least'(0, Exponent), '$at_least'(1, Modulus),
    '$modular_power'(Base, Exponent, Modulus, 1, Power).
'$meaning'(numerator(X), X) :- '$integer'(X).
'$meaning'(denominator(X), 1) :- '$integer'(X).
'$meaning'(eval(X), X).
'$meaning'(plus(X, Y), X + Y).
'$meaning'(ceil(X), Whole) :- Whole is ceiling(X).
'$meaning'(trunc(X), Whole) :- Whole is truncate(X).
'$meaning'(maxr(X, Y), Max) :- Max is max(X, Y).
'$meaning'(minr(X, Y), Min) :- Min is min(X, Y).
'$meaning'(cmpr(X, Y), Order) :- ( X < Y -> Order = -1 ; X > Y -> Order = 1 ; Order = 0 ).
'$meaning'(cot(X), 1 / tan(X)).
'$meaning'(acot(X), Native) :- ( X =:= 0 -> Native = pi / 2 ; Native = atan(1.0 / X) ).
'$meaning'(asinh(X), sign(X) * log(abs(X) + sqrt(X * X + 1))).
'$meaning'(acosh(X), log(X + sqrt(X * X - 1))).
'$meaning'(atanh(X), log((1.0 + X) / (1 - X)) / 2).
'$meaning'(acoth(X), log((X + 1.0) / (X - 1)) / 2).
'$meaning'(erf(X), Native) :- ( abs(X) < 2 -> '$small_erf'(X, Native) ; Rest is erfc(abs(X)), Native = sign(X) * (1 - Rest) ).
'$meaning'(erfc(X), Native) :- ( X < 2 -> Erf is erf(X), Native = 1 - Erf ; '$large_erfc'(X, Native) ).
'$meaning'(lgamma(X), Native) :- '$log_gamma'(X, Native).
% The step is a little over half the gap between two floats, so the sum rounds to the next one.
'$meaning'(nexttoward(X, Y), X + sign(float(Y) - X) * (abs(X) * 1.1102230246251568e-16 + 5.0e-324)).
'$meaning'(max_tagged_integer, (1 << 60) - 1).
'$meaning'(min_tagged_integer, -(1 << 60)).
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

'$at_least'(Least, X) :- '$integer'(X), ( X < Least -> throw(error(domain_error(at_least(Least), X), _)) ; true ).

'$ones'(X, Before, Count) :-
    ( X =:= 0 -> Count = Before ; scryer:(Rest is X /\ (X - 1)), Now is Before + 1, '$ones'(Rest, Now, Count) ).

'$modular_power'(Base, Exponent, Modulus, Before, Power) :-
    (   Exponent =:= 0 -> Power = Before
    ;   ( Exponent mod 2 =:= 1 -> scryer:(Now is Before * Base mod Modulus) ; Now = Before ),
        scryer:(Square is Base * Base mod Modulus), Half is Exponent // 2,
        '$modular_power'(Square, Half, Modulus, Now, Power)
    ).

% These three are right to about 13 digits. Near zero, a series in which every term is positive.
'$small_erf'(X, 2 / sqrt(pi) * exp(-X * X) * X * Sum) :- '$erf_series'(40, X, 1.0, Sum).
'$erf_series'(N, X, Inner, Sum) :-
    (   N =:= 0 -> Sum = Inner
    ;   scryer:(Outer is 1 + Inner * 2 * X * X / (2 * N + 1)), M is N - 1, '$erf_series'(M, X, Outer, Sum)
    ).
% Further out, Laplace's continued fraction.
'$large_erfc'(X, exp(-X * X) / sqrt(pi) / Fraction) :- '$erfc_fraction'(80, X, X, Fraction).
'$erfc_fraction'(N, X, Inner, Fraction) :-
    (   N =:= 0 -> Fraction = Inner
    ;   scryer:(Outer is X + N / 2.0 / Inner), M is N - 1, '$erfc_fraction'(M, X, Outer, Fraction)
    ).
% Stirling's series, once reflection and the recurrence have made the argument large.
'$log_gamma'(X, Log) :-
    (   X =< 0, X =:= floor(X) -> throw(error(evaluation_error(float_overflow), _))
    ;   X < 0 -> Mirror is 1 - X, '$log_gamma'(Mirror, Other), Log = log(pi / abs(sin(pi * X))) - Other
    ;   ( X =:= 1 ; X =:= 2 ) -> Log = 0.0
    ;   X < 16 -> Next is X + 1, '$log_gamma'(Next, Other), Log = Other - log(X)
    ;   Y is 1.0 / X / X,
        Log = (X - 0.5) * log(X) - X + log(2 * pi) / 2 + (1 / 12 - Y * (1 / 360 - Y * (1 / 1260 - Y / 1680))) / X
    ).
