% Sets, pairs, sorting and association lists, for both provers.

subtract([], _, []).
subtract([X|Xs], Ys, Kept) :-
    ( memberchk(X, Ys) -> Kept = Rest ; Kept = [X|Rest] ), subtract(Xs, Ys, Rest).
intersection([], _, []).
intersection([X|Xs], Ys, Kept) :-
    ( memberchk(X, Ys) -> Kept = [X|Rest] ; Kept = Rest ), intersection(Xs, Ys, Rest).
union(Xs, Ys, All) :- subtract(Xs, Ys, Extra), append(Extra, Ys, All).
subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

is_set(Xs) :- is_list(Xs), sort(Xs, Distinct), same_length(Xs, Distinct).
list_to_set(Xs, Set) :-
    '$numbered'(Xs, 0, Numbered), sort(1, @<, Numbered, Firsts), sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).
'$numbered'(Xs, Number, Pairs) :-
    (   '$var'(Xs) -> throw(error(instantiation_error, library))
    ;   Xs = [X|Rest] -> Pairs = [X-Number|More], Next is Number + 1, '$numbered'(Rest, Next, More)
    ;   must_be(list, Xs), Pairs = []
    ).

% Numbering the items keeps the sort stable.
sort(Key, Order, Xs, Sorted) :-
    '$numbered'(Xs, 0, Numbered),
    must_be(oneof([@<, @=<, @>, @>=]), Order),
    ( memberchk(Order, [@<, @=<]) -> Sign = 1 ; Sign = -1 ),
    maplist('$with_key'(Key, Sign), Numbered, Keyed),
    msort(Keyed, Rising),
    ( Sign =:= 1 -> Ordered = Rising ; reverse(Rising, Ordered) ),
    maplist('$without_number', Ordered, Pairs),
    (   memberchk(Order, [@=<, @>=]) -> pairs_values(Pairs, Sorted)
    ;   group_pairs_by_key(Pairs, Groups), maplist('$first_of_group', Groups, Sorted)
    ).
'$with_key'(Key, Sign, X-Number, item(By, Rank, X)) :-
    Rank is Sign * Number,
    ( Key =:= 0 -> By = X ; arg(Key, X, By) -> true ; throw(error(existence_error(key, Key, X), library)) ).
'$without_number'(item(By, _, X), By-X).
'$first_of_group'(_-[X|_], X).

keysort(Pairs, Sorted) :-
    sort(1, @=<, Pairs, Found),
    ( pairs_keys(Found, _) -> Sorted = Found ; throw(error(type_error(pair, Pairs), library)) ).

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- pairs_keys_values(Pairs, Keys, Values).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
transpose_pairs(Pairs, Sorted) :-
    pairs_keys_values(Pairs, Keys, Values), pairs_keys_values(Flipped, Values, Keys), keysort(Flipped, Sorted).

group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$under_key'(Pairs, Key, Values, Rest), group_pairs_by_key(Rest, Groups).
'$under_key'(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|More], Next == Key -> Values = [Value|Others], '$under_key'(More, Key, Others, Rest)
    ;   Values = [], Rest = Pairs
    ).

list_to_ord_set(Xs, Set) :- sort(Xs, Set).
ord_memberchk(X, Set) :- '$among'(X, Set).
ord_union(Xs, Ys, Set) :- append(Xs, Ys, All), sort(All, Set).
ord_subtract(Xs, Ys, Set) :- exclude('$holds'(Ys), Xs, Set).
ord_intersection(Xs, Ys, Set) :- include('$holds'(Ys), Xs, Set).
ord_subset(Xs, Ys) :- maplist('$holds'(Ys), Xs).
ord_add_element(Xs, X, Set) :- sort([X|Xs], Set).
ord_del_element(Xs, X, Set) :- ord_subtract(Xs, [X], Set).
'$holds'(Set, X) :- '$among'(X, Set).

% An association list is its pairs, sorted by key.
empty_assoc(assoc([])).
get_assoc(Key, assoc(Pairs), Value) :- member(Known-Found, Pairs), Known == Key, !, Value = Found.
put_assoc(Key, assoc(Old), Value, assoc(New)) :- sort(1, @<, [Key-Value|Old], New).
list_to_assoc(Pairs, assoc(Sorted)) :- sort(1, @<, Pairs, Sorted).
assoc_to_list(assoc(Pairs), Pairs).
assoc_to_keys(assoc(Pairs), Keys) :- pairs_keys(Pairs, Keys).
assoc_to_values(assoc(Pairs), Values) :- pairs_values(Pairs, Values).
