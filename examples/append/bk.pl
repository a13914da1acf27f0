% A list, its first element and the rest.
split([H|T],H,T).
join(H,T,[H|T]).
empty([]).
