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

% An association list is `t`, or an AA tree: t(Key, Value, Level, Left, Right).
empty_assoc(t).
get_assoc(Key, Tree, Value) :-
    ( '$var'(Tree) -> throw(error(instantiation_error, library)) ; Tree = t(Here, Found, _, Left, Right) ),
    compare(Order, Key, Here),
    (   Order == (=) -> Value = Found
    ;   Order == (<) -> get_assoc(Key, Left, Value)
    ;   get_assoc(Key, Right, Value)
    ).
put_assoc(Key, Old, Value, New) :-
    ( '$var'(Old) -> throw(error(instantiation_error, library)) ; '$put'(Old, Key, Value, Tree) ),
    New = Tree.
'$put'(t, Key, Value, t(Key, Value, 1, t, t)).
'$put'(t(Here, Old, Level, Left, Right), Key, Value, Tree) :-
    compare(Order, Key, Here),
    (   Order == (=) -> Tree = t(Here, Value, Level, Left, Right)
    ;   Order == (<) -> '$put'(Left, Key, Value, Grown), '$skew'(Here, Old, Level, Grown, Right, Tree)
    ;   '$put'(Right, Key, Value, Grown), '$lift'(Here, Old, Level, Left, Grown, Tree)
    ).
% A left child may not be level with its parent, nor a right grandchild.
'$skew'(Key, Value, Level, Left, Right, Tree) :-
    (   Left = t(K, V, Level, A, B) -> '$lift'(K, V, Level, A, t(Key, Value, Level, B, Right), Tree)
    ;   Tree = t(Key, Value, Level, Left, Right)
    ).
'$lift'(Key, Value, Level, Left, Right, Tree) :-
    (   Right = t(K, V, _, A, B), B = t(_, _, Level, _, _)
    ->  Higher is Level + 1, Tree = t(K, V, Higher, t(Key, Value, Level, Left, A), B)
    ;   Tree = t(Key, Value, Level, Left, Right)
    ).
list_to_assoc(Pairs, Tree) :- must_be(list, Pairs), foldl('$put_new', Pairs, t, Found), Tree = Found.
'$put_new'(Key-Value, Old, New) :-
    (   get_assoc(Key, Old, _) -> throw(error(domain_error(unique_key_pairs, Key), library))
    ;   '$put'(Old, Key, Value, New)
    ).
assoc_to_list(Tree, Pairs) :-
    ( '$var'(Tree) -> throw(error(instantiation_error, library)) ; '$in_order'(Tree, Pairs, []) ).
'$in_order'(t, Pairs, Pairs).
'$in_order'(t(Key, Value, _, Left, Right), Pairs, Rest) :-
    '$in_order'(Left, Pairs, [Key-Value|Later]), '$in_order'(Right, Later, Rest).
assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).
