% Calls, state, output and constraints. `scryer:Goal` is a goal of Scryer's or of runtime.pl, and a
% goal that it is given goes through 'l:call' so that it too is compiled.

call(G) :- scryer:run(G, []).
call(G, A) :- scryer:run(G, [A]).
call(G, A, B) :- scryer:run(G, [A,B]).
call(G, A, B, C) :- scryer:run(G, [A,B,C]).
call(G, A, B, C, D) :- scryer:run(G, [A,B,C,D]).
call(G, A, B, C, D, E) :- scryer:run(G, [A,B,C,D,E]).
call(G, A, B, C, D, E, F) :- scryer:run(G, [A,B,C,D,E,F]).
call(G, A, B, C, D, E, F, H) :- scryer:run(G, [A,B,C,D,E,F,H]).
call(G, A, B, C, D, E, F, H, I) :- scryer:run(G, [A,B,C,D,E,F,H,I]).
call(G, A, B, C, D, E, F, H, I, J) :- scryer:run(G, [A,B,C,D,E,F,H,I,J]).
false :- fail.

findall(Template, Goal, List) :- scryer:findall(Template, 'l:call'(Goal), Found), List = Found.
catch(Goal, Ball, Recovery) :- scryer:catch('l:call'(Goal), Ball, 'l:call'(Recovery)).
throw(Ball) :- scryer:finite(Ball), scryer:throw(Ball).

assert(Clause) :- assertz(Clause).
assertz(Clause) :- scryer:stored(Clause, Head, Body), scryer:assertz((Head :- Body)).
asserta(Clause) :- scryer:stored(Clause, Head, Body), scryer:prepend(Head, Body).
retract(Clause) :- scryer:stored(Clause, Head, Body), scryer:retract((Head :- Body)).
retractall(Fact) :- scryer:stored(Fact, Head, _), scryer:retractall(Head).

nb_setval(Key, Value) :-
    must_be(atom, Key), scryer:finite(Value),
    scryer:retractall(global(Key, _)), scryer:assertz(global(Key, Value)).
nb_getval(Key, Value) :-
    ( scryer:global(Key, Found) -> Value = Found ; throw(error(existence_error(variable, Key), _)) ).
b_setval(Key, Value) :- must_be(atom, Key), scryer:atom_concat('u:', Key, Own), scryer:bb_b_put(Own, is(Value)).
b_getval(Key, Value) :-
    scryer:atom_concat('u:', Key, Own),
    ( scryer:bb_get(Own, is(Found)) -> Value = Found ; nb_getval(Key, Value) ).

% Only the console listens.
format(Template, Args) :-
    ( scryer:listening -> scryer:finite(Args), scryer:assertz(written(format(Template, Args))) ; true ).
format(Template) :- format(Template, []).
write(Term) :- format('~w', [Term]).
writeln(Term) :- format('~w~n', [Term]).
print(Term) :- format('~q', [Term]).
writeq(Term) :- print(Term).
write_canonical(Term) :- print(Term).
nl :- format('~n').
tab(Width) :- Count is Width, forall(between(1, Count, _), format(' ')).

dif(X, Y) :- scryer:dif(X, Y).
freeze(Var, Goal) :- scryer:freeze(Var, 'l:call'(Goal)).
when(Condition, Goal) :- scryer:when(Condition, 'l:call'(Goal)).

'$clpz'(Goal) :- scryer:with_clpz(Goal).
X #= Y :-
    (   var(X), '$known'(Y) -> X is Y
    ;   var(Y), '$known'(X) -> Y is X
    ;   '$known'(X - Y) -> X =:= Y
    ;   '$clpz'(X #= Y)
    ).
X #\= Y :- ( '$known'(X - Y) -> X =\= Y ; '$clpz'(X #\= Y) ).
X #< Y :- ( '$known'(X - Y) -> X < Y ; '$clpz'(X #< Y) ).
X #=< Y :- ( '$known'(X - Y) -> X =< Y ; '$clpz'(X #=< Y) ).
X #> Y :- Y #< X.
X #>= Y :- Y #=< X.
'$known'(Term) :-
    (   integer(Term) -> true
    ;   nonvar(Term), ( Term = X + Y ; Term = X - Y ; Term = X * Y ) -> '$known'(X), '$known'(Y)
    ).
#\ P :- '$clpz'(#\ P).
P #/\ Q :- '$clpz'(P #/\ Q).
P #\/ Q :- '$clpz'(P #\/ Q).
P #==> Q :- '$clpz'(P #==> Q).
P #<== Q :- '$clpz'(P #<== Q).
P #<==> Q :- '$clpz'(P #<==> Q).
X in Domain :- '$clpz'(X in Domain).
Xs ins Domain :- '$clpz'(Xs ins Domain).
all_different(Xs) :- '$clpz'(all_different(Xs)).
all_distinct(Xs) :- '$clpz'(all_distinct(Xs)).
indomain(X) :- '$clpz'(indomain(X)).
label(Xs) :- '$clpz'(label(Xs)).
labeling(Options, Xs) :- '$clpz'(labeling(Options, Xs)).
sum(Xs, Relation, Total) :-
    must_be(oneof([#=, #\=, #<, #>, #=<, #>=]), Relation), '$clpz'(sum(Xs, Relation, Total)).
