% A learner by brute force, for SWI-Prolog. It lists each program of a tiny bias in each order that
% the directions allow, and runs it. oracle.rs sends it goals, and it answers each with one line.
%
% A literal is lit(Name, Args) or lit(not(Name), Args), with numbers for variables and c(Value) for
% constants. A rule is rule(Head, Body). A predicate is pred(Name, Arity, Types, Inputs), where the
% last two may be `none`.

:- initialization(serve, main).
:- dynamic predicate/1, limits/3, option/1, constraint/1, hypothesis/1.
:- table remembered/1.

% The search gives a proof few inferences. What it would report is tried again with many.
% A limit must not stop a table from being filled, and with one every proof here ends.
few(Limit) :- ( ( option(tabled) ; option(budget(_)) ) -> Limit = 10000000 ; Limit = 600 ).
many(Limit) :- few(Few), Limit is 50 * Few.

% A small budget binds only on the positives. The two Prologs count differently, so the search keeps
% well within it, and what is reported may go well beyond it.
few_for_positives(Limit) :- ( option(budget(Steps)) -> Limit is Steps // 2 ; few(Limit) ).
many_for_positives(Limit) :- ( option(budget(Steps)) -> Limit is 2 * Steps + 20 ; many(Limit) ).

% With one thread, no answer can depend on when clauses are collected.
:- set_prolog_gc_thread(false).

serve :-
    read(Goal),
    (   Goal == end_of_file -> true
    ;   ( catch(call(Goal, Answer), Error, Answer = Error) -> true ; Answer = failed ),
        format("~q~n", [Answer]), flush_output, serve
    ).

% The target comes first.
world(Background, Predicates, Limits, Options, Constraints, ready) :-
    maplist(retractall, [predicate(_), limits(_, _, _), option(_), constraint(_)]),
    forall(member(It, Predicates), assertz(predicate(It))),
    forall(member(It, Options), assertz(option(It))),
    forall(member(It, Constraints), assertz(constraint(It))),
    assertz(Limits),
    % Reloading over the last world's clauses makes SWI-Prolog 9.0 miss a fact now and then.
    unload_file(bk),
    setup_call_cleanup(
        open_string(Background, Stream), load_files(bk:bk, [stream(Stream)]), close(Stream)).

% --- Which rules there are ------------------------------------------------------------------------

target(Target) :- once(predicate(Target)).
background(Predicate) :- target(Target), predicate(Predicate), Predicate \== Target.

% Helpers are the invented predicates. One may call those after it.
callees(Head, Helpers, Callees) :-
    ( append(_, [Head|Later], Helpers) -> true ; Later = Helpers ),
    findall(It, ( background(It) ; member(It, Later) ; option(recursion), target(It) ), Callees).

rule(Predicate, Callees, rule(lit(Name, Head), Body)) :-
    Predicate = pred(Name, Arity, Types, Inputs),
    limits(MaxVars, MaxBody, _),
    length(Head, Arity), head(Head, Name, 0, 0, Used),
    functor(VarTypes, types, MaxVars), typed(Types, Head, VarTypes),
    include(integer, Head, HeadVars),
    findall(At, ( nth0(At, Head, _), ( Inputs == none -> true ; memberchk(At, Inputs) ) ), Places),
    findall(Arg, ( member(At, Places), nth0(At, Head, Arg) ), Given),
    ( Used == Arity -> Shortest = 1 ; Shortest = 0 ),
    between(Shortest, MaxBody, Length), length(Body, Length),
    body(Body, Callees, MaxVars-VarTypes, Used, Given, []),
    (   ( option(non_datalog) ; Body == [] ) -> true
    ;   forall(select(Var, HeadVars, Others), once(( uses(Body, Var) ; memberchk(Var, Others) )))
    ),
    ( Arity == 0 -> true ; linked(Body, HeadVars) ),
    forall(member(lit(Name, Args), Body), changes_an_input(Head, Args, Places)),
    has_few_constants([lit(Name, Head)|Body]),
    forall(constraint(Constraint), rule_meets(Constraint, Body)),
    forall(constraint(typed(Least, Most)),
        ( aggregate_all(count, ( arg(_, VarTypes, Type), Type == t1 ), Count), between(Least, Most, Count) )).

head([], _, _, Used, Used).
head([Arg|Args], Name, At, Used, Finally) :-
    (   Arg = Used, NowUsed is Used + 1
    ;   option(repeats), Last is Used - 1, between(0, Last, Var), Arg = Var, NowUsed = Used
    ;   constant(Name, At, Arg), NowUsed = Used
    ),
    Next is At + 1, head(Args, Name, Next, NowUsed, Finally).

% A given constant may be anything. One to choose is any that the world has, or one that it lacks.
constant(Name, At, c(Value)) :-
    option(constant(Name, At)),
    ( nonvar(Value) -> true ; option(domain(Values)), member(Value, [other|Values]) ).
constant(Name, 1, c(Number)) :-
    option(numerical(Name)), ( nonvar(Number) -> number(Number) ; between(-1, 4, Number) ).

has_few_constants(Literals) :-
    aggregate_all(count,
        ( member(lit(Name, Args), Literals), \+ option(numerical(Name)), member(c(_), Args) ), Count),
    ( Count == 0 -> true ; option(max_magic(Most)), Count =< Most ).

changes_an_input(Head, Args, Places) :-
    nth0(At, Args, Var), integer(Var), ( Places == [] ; memberchk(At, Places) ), \+ nth0(At, Head, Var), !.

body([], _, _, _, _, _).
body([lit(Signed, Args)|Rest], Callees, MaxVars-VarTypes, Used, Bound, Before) :-
    member(pred(Name, Arity, Types, Inputs), Callees),
    ( Signed = Name ; option(negation), Name \== f, \+ option(numerical(Name)), Signed = not(Name) ),
    length(Args, Arity),
    arguments(Args, Name, 0, MaxVars, [], Used, NowUsed),
    include(integer, Args, Vars), ( Vars == [] -> Arity == 0 ; true ),
    \+ memberchk(lit(Name, Args), Before), \+ memberchk(lit(not(Name), Args), Before),
    ( memberchk(Name, [leq, geq]) -> Args = [Var, c(_)], \+ memberchk(lit(Name, [Var, _]), Before) ; true ),
    (   Signed = not(_) -> subset(Vars, Bound)
    ;   Inputs == none -> true
    ;   inputs_bound(Inputs, Args, Bound)
    ),
    typed(Types, Args, VarTypes),
    append(Vars, Bound, NowBound),
    body(Rest, Callees, MaxVars-VarTypes, NowUsed, NowBound, [lit(Signed, Args)|Before]).

arguments([], _, _, _, _, Used, Used).
arguments([Arg|Args], Name, At, MaxVars, Before, Used, Finally) :-
    (   Highest is min(Used, MaxVars - 1), between(0, Highest, Var), Arg = Var,
        ( option(repeats) -> true ; \+ memberchk(Var, Before) ),
        NowUsed is max(Used, Var + 1)
    ;   constant(Name, At, Arg), NowUsed = Used
    ),
    Next is At + 1, arguments(Args, Name, Next, MaxVars, [Arg|Before], NowUsed, Finally).

inputs_bound([], _, _).
inputs_bound([At|Rest], Args, Bound) :-
    nth0(At, Args, Arg), ( Arg = c(_) -> true ; memberchk(Arg, Bound) ), inputs_bound(Rest, Args, Bound).

typed(none, _, _) :- !.
typed(Types, Vars, VarTypes) :- maplist(has_type(VarTypes), Vars, Types).
has_type(_, c(_), _) :- !.
has_type(VarTypes, Var, Type) :- At is Var + 1, arg(At, VarTypes, Type).

uses(Body, Var) :- member(lit(_, Vars), Body), memberchk(Var, Vars), !.
calls(Body, Name) :- ( memberchk(lit(Name, _), Body) -> true ; memberchk(lit(not(Name), _), Body) ).

linked([], _) :- !.
linked(Body, Reached) :-
    select(lit(_, Vars), Body, Rest),
    ( Vars == [] ; member(Var, Vars), integer(Var), memberchk(Var, Reached) ), !,
    append(Vars, Reached, More), linked(Rest, More).

rule_meets(once(Name), Body) :- !, \+ ( select(One, Body, Rest), calls([One], Name), calls(Rest, Name) ).
rule_meets(apart(One, Other), Body) :- !, \+ ( calls(Body, One), calls(Body, Other) ).
rule_meets(from_first(Name), Body) :- !, forall(member(lit(Name, [Var, _]), Body), Var == 0).
rule_meets(_, _).

% --- Which programs there are ---------------------------------------------------------------------

program_meets(not_both(One, Other), Program) :-
    \+ ( program_calls(Program, One), program_calls(Program, Other) ).
program_meets(must_call(Name), Program) :- program_calls(Program, Name).
program_meets(must_use(Var), Program) :- member(rule(_, Body), Program), uses(Body, Var), !.
% Clause 0 is a shortest base case of the target.
program_meets(not_first(Name), Program) :-
    target(pred(Target, _, _, _)),
    findall(Length-Body,
        ( member(rule(lit(Target, _), Body), Program), \+ calls(Body, Target), length(Body, Length) ),
        Bases),
    min_member(Least-_, Bases), member(Least-First, Bases), \+ calls(First, Name), !.
% Only for a separable program.
program_meets(not_second(Name), Program) :-
    permutation(Program, Ordered),
    findall(Length, ( member(rule(_, Body), Ordered), length(Body, Length) ), Lengths), msort(Lengths, Lengths),
    \+ ( Ordered = [_, rule(_, Second)|_], calls(Second, Name) ), !.
program_meets(Constraint, _) :- is_about_rules(Constraint).

is_about_rules(Constraint) :- memberchk(Constraint, [once(_), apart(_, _), from_first(_), typed(_, _)]).

meets_constraints(Program) :- forall(constraint(It), program_meets(It, Program)).
has_whole_constraint :- constraint(It), \+ is_about_rules(It), !.
program_calls(Program, Name) :- member(rule(_, Body), Program), calls(Body, Name), !.

is_whole(Program) :-
    meets_constraints(Program),
    \+ ( select(One, Program, Rest), member(Other, Rest), subsumes(One, Other) ).

% Distinct variables stand for distinct variables.
subsumes(rule(Head, General), rule(Head, Specific)) :-
    Head = lit(_, Args), include(integer, Args, Repeated), sort(Repeated, HeadVars),
    length(Names, 8), append(HeadVars, _, Names),
    maplist(embeds(Names, Specific), General),
    include(integer, Names, Taken), is_set(Taken), !.
embeds(Names, Body, lit(Name, Vars)) :- member(lit(Name, Others), Body), maplist(named(Names), Vars, Others).
named(_, c(Value), Name) :- !, Name = c(Value).
named(Names, Var, Name) :- nth0(Var, Names, Name), integer(Name).

helper(Name, pred(Name, Arity, Types, Inputs)) :-
    aggregate_all(max(A), predicate(pred(_, A, _, _)), Widest), limits(MaxVars, _, _),
    Most is min(Widest, MaxVars), between(1, Most, Arity),
    (   predicate(pred(_, _, [_|_], _))
    ->  length(Types, Arity), maplist([Type]>>member(Type, [t0, t1]), Types)
    ;   Types = none
    ),
    (   ( option(negation) ; predicate(pred(_, _, _, Some)), Some \== none )
    ->  Last is Arity - 1, numlist(0, Last, All), sublist(All, Inputs)
    ;   Inputs = none
    ).

sublist([], []).
sublist([X|Xs], Ys) :- sublist(Xs, Zs), ( Ys = [X|Zs] ; Ys = Zs ).

rules(Head, Helpers, Rules) :-
    callees(Head, Helpers, Callees),
    findall(Size-Rule, ( rule(Head, Callees, Rule), Rule = rule(_, Body), length(Body, N), Size is N + 1 ), Rules).

% Each program in which a clause calls another, and that is below the bound when its turn comes.
non_separable(Program, Size) :-
    limits(_, _, MaxClauses), target(Target), Target = pred(TargetName, _, _, _),
    (   option(recursion), Names = []
    ;   option(invention), member(Names, [[inv1], [inv1, inv2]]), length(Names, N), N < MaxClauses
    ),
    maplist(helper, Names, Helpers),
    findall(Rules, ( member(Head, [Target|Helpers]), rules(Head, Helpers, Rules) ), Choices),
    clauses(Choices, MaxClauses, 0, Size, Program),
    Program = [_, _|_],
    ( Names == [] -> program_calls(Program, TargetName) ; maplist(program_calls(Program), Names) ),
    once(( member(rule(lit(TargetName, _), Base), Program), \+ calls(Base, TargetName) )).

clauses([], _, Size, Size, []).
clauses([Rules|Later], Room, Before, Size, [Rule|Rest]) :-
    length(Later, Waiting), Room > Waiting, Left is Room - 1,
    member(Own-Rule, Rules), After is Before + Own,
    nb_getval(bound, Bound), After + Waiting < Bound,
    ( clauses(Later, Left, After, Size, Rest) ; clauses([Rules|Later], Left, After, Size, Rest) ).

% --- Running them ---------------------------------------------------------------------------------

load(Program) :-
    retractall(hypothesis(_)),
    ( option(tabled) -> abolish_all_tables ; true ),
    forall(member(rule(Head, Body), Program),
        (   functor(Vars, vars, 8), term(Vars, Head, Atom),
            maplist(goal(Vars), Body, Goals), ( Goals == [] -> Conjunction = true ; comma_list(Conjunction, Goals) ),
            assertz((hypothesis(Atom) :- Conjunction))
        )).

term(Vars, lit(Name, Numbers), Term) :- maplist(argument(Vars), Numbers, Args), Term =.. [Name|Args].
argument(_, c(Value), Value) :- !.
argument(Vars, Number, Var) :- At is Number + 1, arg(At, Vars, Var).

goal(Vars, lit(not(Name), Numbers), \+ Goal) :- !, goal(Vars, lit(Name, Numbers), Goal).
goal(Vars, lit(Name, Numbers), Goal) :-
    term(Vars, lit(Name, Numbers), Term),
    ( Name \== f, predicate(pred(Name, _, _, _)) -> Goal = bk:Term ; Goal = own(Term) ).

own(Goal) :- ( option(tabled) -> remembered(Goal) ; hypothesis(Goal) ).
remembered(Goal) :- hypothesis(Goal).

outcome(Limit, Example, Outcome) :-
    (   catch(call_with_inference_limit(own(Example), Limit, Result), _, Result = threw)
    ->  ( ( Result == threw ; Result == inference_limit_exceeded ) -> Outcome = halts ; Outcome = proved )
    ;   Outcome = failed
    ).

proves(Limit, Example) :- outcome(Limit, Example, proved).

% The examples that the loaded program proves, and those that it halts on, a bit each.
masks([], _, 0, 0).
masks([Example|Rest], Limit, Proved, Halts) :-
    outcome(Limit, Example, Outcome), masks(Rest, Limit, P, H),
    ( Outcome == proved -> Proved is 2 * P + 1 ; Proved is 2 * P ),
    ( Outcome == halts -> Halts is 2 * H + 1 ; Halts is 2 * H ).

% Some of its clauses prove a negative that the whole does not.
hides(Program, Negatives) :-
    Program = [_, _|_], many(Limit), load(Program),
    include([It]>>outcome(Limit, It, halts), Negatives, Halted), Halted = [_|_],
    sublist(Program, Part), Part \== Program, load(Part),
    member(Negative, Halted), proves(Limit, Negative), !.

% Values that escape a negative only by an error or a loop are not looked for.
is_lucky(Program, Negatives) :-
    once(( sub_term(It, Program), nonvar(It), It = c(_) )), many(Limit), load(Program),
    member(Negative, Negatives), outcome(Limit, Negative, halts), !.

% What a literal, a false negative and a false positive cost.
weights(L, FN, FP) :- ( option(weights(L, FN, FP)) -> true ; L = 1, FN = 1, FP = 1 ).

price(Size, Missed, Wrong, Cost) :- weights(L, FN, FP), Cost is L * Size + FN * Missed + FP * Wrong.

% Fails as soon as the errors of the loaded program cost more than is allowed.
errors([], _, _, _, Errors, Errors).
errors([Example|Rest], Limit, Wanted, Allowed, Before, Errors) :-
    ( proves(Limit, Example) -> Got = true ; Got = false ),
    weights(_, FN, FP), ( Wanted == true -> Weight = FN ; Weight = FP ),
    ( Got == Wanted -> Now = Before ; Now is Before + Weight, Now =< Allowed ),
    errors(Rest, Limit, Wanted, Allowed, Now, Errors).

cost(Program, Size, task(Positives, Negatives, Noisy), Cost) :-
    nb_getval(bound, Bound), price(Size, 0, 0, Own), Own < Bound,
    ( Noisy == true -> Allowed is Bound - Own - 1 ; Allowed = 0 ),
    few(Few), many(Many), load(Program),
    errors(Positives, Few, true, Allowed, 0, Missed),
    errors(Negatives, Few, false, Allowed, Missed, _),
    errors(Negatives, Many, false, Allowed, Missed, Errors),
    \+ hides(Program, Negatives), \+ is_lucky(Program, Negatives),
    Cost is Own + Errors.

% --- Separable programs, from what each rule does alone -------------------------------------------

% A state is state(Size, Proved, Lost), where an example is lost once a clause halts on it.
then(state(Size, Proved, Lost), does(Own, Proves, Halts, _), Positive, Noisy, state(S, P, L)) :-
    Proves /\ Lost /\ \Positive =:= 0,
    S is Size + Own, P is Proved \/ (Proves /\ \Lost), L is Lost \/ (Halts /\ \P),
    is_below(S, popcount(L /\ Positive), popcount(P /\ \Positive), Noisy, _).

is_below(Size, Missed, Wrong, Noisy, Cost) :-
    ( Noisy == true -> true ; Missed + Wrong =:= 0 ),
    price(Size, Missed, Wrong, Cost), nb_getval(bound, Bound), Cost < Bound.

state_cost(state(Size, Proved, _), Positive, Noisy, Cost) :-
    is_below(Size, popcount(Positive /\ \Proved), popcount(Proved /\ \Positive), Noisy, Cost).

behaviours(task(Positives, Negatives, Noisy), Positive, Behaviours) :-
    target(Target), findall(It, background(It), Callees), few(Few),
    few_for_positives(Steps), length(Positives, Count), Positive is (1 << Count) - 1,
    findall(does(Size, Proves, Halts, Rule),
        (   rule(Target, Callees, Rule), load([Rule]),
            masks(Positives, Steps, P, H), ( P > 0 -> true ; has_whole_constraint ),
            (   Noisy == true -> masks(Negatives, Few, NP, NH)
            ;   \+ ( member(Negative, Negatives), proves(Few, Negative) ), NP = 0, NH = 0
            ),
            Proves is P \/ NP << Count, Halts is H \/ NH << Count,
            Rule = rule(_, Body), length(Body, Length), Size is Length + 1
        ),
        All),
    % Constants make many rules that do the same.
    ( option(domain(_)), \+ has_whole_constraint -> one_of_each(All, Behaviours) ; Behaviours = All ).

one_of_each(All, Some) :-
    findall(does(S, P, H)-does(S, P, H, Rule), member(does(S, P, H, Rule), All), Keyed),
    sort(1, @<, Keyed, Distinct), pairs_values(Distinct, Some).

separable(Behaviours, Room, Positive, Noisy, State, Final, [Rule|Rest]) :-
    Room > 0, member(Behaviour, Behaviours), then(State, Behaviour, Positive, Noisy, Next),
    arg(4, Behaviour, Rule),
    ( Final = Next, Rest = [] ; Left is Room - 1, separable(Behaviours, Left, Positive, Noisy, Next, Final, Rest) ).

unions([], _, _, _) :- !.
unions(States, Behaviours, Positive, Noisy) :-
    findall((P-L)-S,
        (   member(State, States), member(Behaviour, Behaviours),
            then(State, Behaviour, Positive, Noisy, state(S, P, L)),
            arg(2, State, Before), P /\ \Before /\ Positive > 0,
            ( state_cost(state(S, P, L), Positive, Noisy, Cost) -> nb_setval(bound, Cost) ; true )
        ),
        Found),
    sort(Found, Sorted), group_pairs_by_key(Sorted, Groups),
    findall(state(S, P, L), member((P-L)-[S|_], Groups), Next),
    unions(Next, Behaviours, Positive, Noisy).

% --- The questions --------------------------------------------------------------------------------

% The least cost of a program of the bias, and of that or a union of any number of rules. With
% noise, the empty program counts. Without, 999 means that there is none.
least(Positives, Negatives, Noisy, [Whole, United]) :-
    Task = task(Positives, Negatives, Noisy), limits(_, _, MaxClauses),
    length(Positives, Count),
    ( Noisy == true -> price(0, Count, 0, Start) ; Start = 999 ), nb_setval(bound, Start),
    behaviours(Task, Positive, Behaviours),
    forall(
        (   separable(Behaviours, MaxClauses, Positive, Noisy, state(0, 0, 0), State, Program),
            state_cost(State, Positive, Noisy, Cost), is_whole(Program)
        ),
        nb_setval(bound, Cost)),
    forall(
        ( non_separable(Program, Size), cost(Program, Size, Task, Cost), is_whole(Program) ),
        nb_setval(bound, Cost)),
    nb_getval(bound, Whole),
    findall(does(S, P, H, any), member(does(S, P, H, _), Behaviours), Plain), sort(Plain, Distinct),
    ( has_whole_constraint -> true ; unions([state(0, 0, 0)], Distinct, Positive, Noisy) ),
    nb_getval(bound, United).

% The positives and negatives that a printed program proves, whether its rules and constraints are
% those of the bias, and whether it hides a proof.
judge(Text, Positives, Negatives, [TP, FP, Allowed, Hides]) :-
    read_program(Text, Program), many(Many), many_for_positives(Steps), load(Program),
    aggregate_all(count, ( member(It, Positives), proves(Steps, It) ), TP),
    aggregate_all(count, ( member(It, Negatives), proves(Many, It) ), FP),
    ( allows(Program) -> Allowed = 1 ; Allowed = 0 ),
    ( hides(Program, Negatives) -> Hides = 1 ; Hides = 0 ).

read_program(Text, Program) :- split_string(Text, "\n", "", Lines), maplist(read_rule, Lines, Program).
read_rule(Line, rule(Head, Body)) :-
    term_string(Clause, Line),
    ( Clause = (Atom :- Conjunction) -> comma_list(Conjunction, Goals) ; Atom = Clause, Goals = [] ),
    maplist(read_literal, [Atom|Goals], [Head|Body]),
    term_variables(Clause, Vars), foldl([N, N, M]>>succ(N, M), Vars, 0, _).
read_literal(\+ Term, lit(not(Name), Args)) :- !, read_literal(Term, lit(Name, Args)).
read_literal(Term, lit(Name, Args)) :- Term =.. [Name|Written], maplist(read_argument, Written, Args).
read_argument(Written, Arg) :- ( var(Written) -> Arg = Written ; Arg = c(Written) ).

allows(Program) :-
    meets_constraints(Program), target(Target),
    findall(Name, ( member(rule(lit(Name, _), _), Program), Name \== f ), Repeated),
    sort(Repeated, Names), ( Names == [] ; option(invention) ),
    maplist(helper, Names, Helpers), callees(Target, Helpers, Callees),
    forall(member(Rule, Program),
        ( member(Head, [Target|Helpers]), rule(Head, Callees, Rule) )), !.

% The atoms that some program of the bias proves, chosen by a number from those that prove some.
plant(Atoms, Number, Proved) :-
    few(Few), target(Target), nb_setval(bound, 999),
    (   ( option(recursion) ; option(invention) )
    ->  findall(Program, limit(3000, ( non_separable(Program, _), is_sampled(Program) )), Programs)
    ;   findall(It, background(It), Callees), findall([Rule], rule(Target, Callees, Rule), Programs)
    ),
    length(Programs, Count), length(Atoms, Length), Table =.. [programs|Programs],
    (   Count > 0, between(1, 60, Try), At is (Number + Try * 7919) mod Count + 1,
        arg(At, Table, Chosen), load(Chosen), masks(Atoms, Few, Proved, _),
        Proved > 0, ( Length == 1 ; popcount(Proved) < Length ), ( Try > 30 ; popcount(Proved) > 1 )
    ->  true
    ;   Proved = 0
    ).

label(Text, Atoms, [Proved]) :- read_program(Text, Program), many(Many), load(Program), masks(Atoms, Many, Proved, _).

% With constants, the first programs would all share a clause.
is_sampled(Program) :- ( option(domain(_)) -> term_hash(Program, Hash), Hash mod 7 =:= 0 ; true ).

% For a bias with no invention, and at most two clauses.
compare_spaces(Texts, Unites, [Count, Common]) :-
    target(Target), rules(Target, [], Sized), pairs_values(Sized, Spelt), normal_program(Spelt, Rules),
    findall(Program,
        (   ( member(Rule, Rules), Program = [Rule] ; limits(_, _, 2), pair(Rules, Program) ),
            once(( member(rule(_, Base), Program), \+ calls(Base, f) )),
            once(( Program = [_] ; Unites == false ; program_calls(Program, f) ; has_whole_constraint )),
            is_whole(Program)
        ),
        Found),
    sort(Found, Space), length(Space, Count),
    maplist(read_program, Texts, Read), maplist(normal_program, Read, Normal), sort(Normal, Shown),
    ord_intersection(Space, Shown, Both), length(Both, Common).

pair(Items, [One, Other]) :- append(_, [One|Later], Items), member(Other, Later).

% Each rule in its least spelling, over all orders and all namings of its body's own variables.
normal_program(Program, Normal) :- maplist(normal_rule, Program, Rules), sort(Rules, Normal).
normal_rule(rule(Head, Body), rule(Head, Least)) :-
    Head = lit(_, HeadVars), limits(MaxVars, _, _), Last is MaxVars - 1, numlist(0, Last, All),
    append(HeadVars, Own, All),
    findall(Sorted,
        (   permutation(Own, Permuted), append(HeadVars, Permuted, Names),
            maplist([lit(Name, Vars), lit(Name, New)]>>maplist(named(Names), Vars, New), Body, Renamed),
            msort(Renamed, Sorted)
        ),
        Spellings),
    min_member(Least, Spellings).
