head([H|_],H).
tail([_|T],T).
empty([]).
is_4(4).
is_7(7).
is_9(9).
is_23(23).
is_24(24).
