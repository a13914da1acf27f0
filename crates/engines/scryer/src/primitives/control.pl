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
assertz(Clause) :- scryer:add_clause(Clause, 1).
asserta(Clause) :- scryer:add_clause(Clause, -1).
retract(Clause) :- scryer:remove_clause(Clause).
retractall(Head) :- scryer:remove_clauses(Head).

nb_setval(Key, Value) :-
    must_be(atom, Key), scryer:finite(Value),
    scryer:retractall(global(Key, _)), scryer:assertz(global(Key, Value)).
nb_getval(Key, Value) :-
    ( scryer:global(Key, Found) -> Value = Found ; throw(error(existence_error(variable, Key), _)) ).
b_setval(Key, Value) :- must_be(atom, Key), scryer:atom_concat('global:', Key, Own), scryer:bb_b_put(Own, is(Value)).
b_getval(Key, Value) :-
    scryer:atom_concat('global:', Key, Own),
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

freeze(Var, Goal) :- scryer:freeze(Var, 'l:call'(Goal)).

% Scryer's dif/2 and when/2 overlook the variable in [a,X], so these ask again after each binding.
% Its dif/2 is left only to notice when two variables become one.
dif(X, Y) :-
    '$differences'([X], [Y], Lefts, Rights, Parts),
    Parts \== [],
    (   '$unlike'(Lefts, Rights, A, B)
    ->  ( var(A) -> scryer:freeze(A, 'l:dif'(X, Y)) ; var(B) -> scryer:freeze(B, 'l:dif'(X, Y)) ; true )
    ;   scryer:dif(Lefts, Rights), '$on_binding'(Parts, _, 'l:dif'(X, Y))
    ).
% The parts in which the terms differ, as two chains and as one list.
'$differences'([], [], end, end, []).
'$differences'([X|Xs], [Y|Ys], Lefts, Rights, Parts) :-
    (   X == Y -> '$differences'(Xs, Ys, Lefts, Rights, Parts)
    ;   compound(X), compound(Y), X =.. [Name|As], Y =.. [Name|Bs], same_length(As, Bs)
    ->  append(As, Xs, MoreXs), append(Bs, Ys, MoreYs), '$differences'(MoreXs, MoreYs, Lefts, Rights, Parts)
    ;   Lefts = X-Ls, Rights = Y-Rs, Parts = [X,Y|Rest], '$differences'(Xs, Ys, Ls, Rs, Rest)
    ).
% The first pair that is not two variables.
'$unlike'(X-Lefts, Y-Rights, A, B) :- ( var(X), var(Y) -> '$unlike'(Lefts, Rights, A, B) ; A = X, B = Y ).

when(Condition, Goal) :-
    (   '$holds_now'(Condition) -> call(Goal)
    ;   term_variables(Condition, Vars), '$on_binding'(Vars, _, 'l:when'(Condition, Goal))
    ).
'$holds_now'(Condition) :-
    (   var(Condition) -> '$refuse'(condition, Condition)
    ;   Condition = nonvar(X) -> nonvar(X)
    ;   Condition = ground(X) -> ground(X)
    ;   Condition = (A, B) -> '$holds_now'(A), '$holds_now'(B)
    ;   Condition = (A ; B) -> ( '$holds_now'(A) -> true ; '$holds_now'(B) )
    ;   throw(error(domain_error(when_condition, Condition), _))
    ).

% Runs a compiled goal once, when the first of the variables is bound.
'$on_binding'([], _, _).
'$on_binding'([Var|Vars], Woken, Goal) :-
    scryer:freeze(Var, wake(Woken, Goal)), '$on_binding'(Vars, Woken, Goal).

'$clpz'(Goal) :- scryer:with_clpz(Goal).
X #= Y :-
    '$unmarked'(X - Y, A - B),
    (   var(A), '$known'(B) -> A is B
    ;   var(B), '$known'(A) -> B is A
    ;   '$known'(A - B) -> A =:= B
    ;   '$clpz'(A #= B)
    ).
X #\= Y :- '$unmarked'(X - Y, A - B), ( '$known'(A - B) -> A =\= B ; '$clpz'(A #\= B) ).
X #< Y :- '$unmarked'(X - Y, A - B), ( '$known'(A - B) -> A < B ; '$clpz'(A #< B) ).
X #=< Y :- '$unmarked'(X - Y, A - B), ( '$known'(A - B) -> A =< B ; '$clpz'(A #=< B) ).
X #> Y :- Y #< X.
X #>= Y :- Y #=< X.
% The expression without its #(X) and ?(X). It fails on a divisor of zero, on which clpz may throw.
'$unmarked'(Term, Plain) :-
    (   \+ compound(Term) -> Plain = Term
    ;   ( Term = '#'(X) ; Term = '?'(X) ) -> ( var(X) -> true ; '$integer'(X) ), Plain = X
    ;   scryer:(Term =.. [Name|Args]), '$all_unmarked'(Args, Parts), scryer:(Plain =.. [Name|Parts]),
        \+ ( Parts = [_, Divisor], memberchk(Name, [//, div, mod, rem]), '$known'(Divisor), Divisor =:= 0 )
    ).
'$all_unmarked'([], []).
'$all_unmarked'([Term|Terms], [Plain|Plains]) :- '$unmarked'(Term, Plain), '$all_unmarked'(Terms, Plains).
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
