head([H|_],H).
tail([_|T],T).
empty([]).
zero(0).
one(1).
even(N):- 0 is N mod 2.
odd(N):- 1 is N mod 2.
decrement(M,N):- M > 0, N is M - 1.
geq(M,N):- M >= N.
increment(M,N):- N is M + 1.
