% The least cost of a decision list, by trying them all. It shares nothing with the learner.
%
% A task is table(Facts, Conditions, Rows, MaxBody, Noisy, Program). A condition is Row-Goals, and a row is
% row(Name, Class, Weight). It prints the least cost, and the cost of the printed list.

:- initialization(main, main).
:- dynamic rule/2.

main :- read(Task), ( Task == end_of_file -> true ; answer(Task), flush_output, main ).

answer(table(Facts, Conditions, Rows, MaxBody, Noisy, Program)) :-
    abolish_all_tables,
    gensym(task, Module),
    load_text(Module, Facts),
    load_text(Module, Program),
    retractall(rule(_, _)),
    setof(Covered-Length, conjunction(Module, Conditions, Rows, MaxBody, Noisy, Covered, Length), Rules),
    forall(member(Covered-Length, Rules), assertz(rule(Covered, Length))),
    aggregate_all(min(Cost), list_cost(Rows, Noisy, Cost), Least),
    printed_cost(Module, Rows, Noisy, Printed),
    format("~4f ~4f~n", [Least, Printed]).

load_text(Module, Text) :-
    setup_call_cleanup(open_string(Text, Stream), assert_all(Module, Stream), close(Stream)).

assert_all(Module, Stream) :-
    read(Stream, Clause),
    ( Clause == end_of_file -> true ; assertz(Module:Clause), assert_all(Module, Stream) ).

% Its length is in conditions if there is noise, and else in literals.
conjunction(Module, Conditions, Rows, MaxBody, Noisy, Covered, Length) :-
    between(1, MaxBody, Count),
    length(Chosen, Count),
    subsequence(Conditions, Chosen),
    findall(Goal, ( member(_-Goals, Chosen), member(Goal, Goals), numbervars(Goal, 0, _) ), All),
    sort(All, Literals),
    length(Literals, Size),
    ( Noisy == true -> Length = Count ; Length = Size ),
    Size =< MaxBody,
    include(passes(Module, Chosen), Rows, Covered).

subsequence(_, []).
subsequence([One|All], [One|Some]) :- subsequence(All, Some).
subsequence([_|All], [One|Some]) :- subsequence(All, [One|Some]).

passes(Module, Chosen, row(Name, _, _)) :-
    forall(member(Row-Goals, Chosen), ( Row = Name, maplist(Module:call, Goals) )).

% Some rules leave these rows, with so much weight wrong, at a least price of their own.
:- table left(_, _, _, _, min).
left(Rows, _, Rows, 0, 0).
left(Rows, Noisy, Rest, Wrong, Price) :-
    left(Rows, Noisy, Before, WrongBefore, PriceBefore),
    rule(Covered, Length),
    partition([Row]>>memberchk(Row, Covered), Before, Decided, Rest),
    Decided \== [],
    aggregate_all(min(Weight), ( member(row(_, Class, _), Decided), wrong(Decided, Class, Weight) ), Own),
    Wrong is WrongBefore + Own,
    price(Rows, Noisy, 1, Length, OwnPrice),
    Price is PriceBefore + OwnPrice.

wrong(Rows, Class, Weight) :-
    aggregate_all(sum(Own), ( member(row(_, Other, Own), Rows), Other \== Class ), Weight).

list_cost(Rows, Noisy, Cost) :-
    left(Rows, Noisy, Rest, Earlier, Price),
    member(row(_, Default, _), Rows),
    wrong(Rest, Default, Own),
    Wrong is Earlier + Own,
    error_price(Rows, Noisy, Wrong, ErrorPrice),
    Cost is Price + ErrorPrice.

classes(Rows, Count) :- aggregate_all(count, distinct(Class, member(row(_, Class, _), Rows)), Found), Count is max(2, Found).

price(_, false, Rules, Length, Price) :- Price is Rules + Length.
price(Rows, true, Rules, Length, Price) :-
    length(Rows, Count),
    classes(Rows, Classes),
    Price is Rules * log(Classes) / log(2) + Length * min(8, 0.6 * sqrt(Count)).

error_price(_, false, Wrong, Price) :- Price is 1000 * Wrong.
error_price(Rows, true, Wrong, Price) :-
    wrong(Rows, no-class, Total),
    classes(Rows, Classes),
    Coded is min(Wrong, Total - Total / Classes),
    bits(Coded, Total, ForWrong),
    bits(Total - Coded, Total, ForRight),
    Price is ForWrong + ForRight + Coded * log(Classes - 1) / log(2) + Wrong - Coded.

bits(Some, Total, Bits) :- ( Some > 0 -> Bits is Some * log(Total / Some) / log(2) ; Bits = 0 ).

% Each row must get one class, whether it is asked for or given.
printed_cost(Module, Rows, Noisy, Cost) :-
    forall(member(row(Name, _, _), Rows), has_one_class(Module, Rows, Name)),
    aggregate_all(sum(Weight), ( member(row(Name, Class, Weight), Rows), \+ Module:class(Name, Class) ), Wrong),
    findall(Length, ( clause(Module:class(_, _), Body), Body \== true, body_length(Body, Noisy, Length) ), Lengths),
    length(Lengths, Rules),
    sum_list(Lengths, Total),
    price(Rows, Noisy, Rules, Total, Price),
    error_price(Rows, Noisy, Wrong, ErrorPrice),
    Cost is Price + ErrorPrice.

has_one_class(Module, Rows, Name) :-
    findall(Class, Module:class(Name, Class), [Only]),
    forall(( member(row(_, Other, _), Rows), Other \== Only ), \+ Module:class(Name, Other)).

body_length(Body, Noisy, Length) :-
    comma_list(Body, Goals),
    append(Literals, [!, _ = _], Goals),
    length(Literals, Size),
    findall(x, ( member(Source, Literals), Source =.. [Name, _, Value], Name \== leq, Name \== geq, var(Value),
                 once(( member(Test, Literals), Test =.. [_, Number, _], Number == Value )) ), Sources),
    length(Sources, Shared),
    ( Noisy == true -> Length is Size - Shared ; Length = Size ).
