head([H|_],H).
tail([_|T],T).
empty([]).
zero(0).
one(1).
sum(L,M,N):- N is L + M.
