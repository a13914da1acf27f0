head([H|_],H).
tail([_|T],T).
empty([]).
zero(0).
even(N):- 0 is N mod 2.
odd(N):- 1 is N mod 2.
filter(_,[],[]).
filter(P,[H|T],[H|R]):- call(P,H), filter(P,T,R).
filter(P,[H|T],R):- \+ call(P,H), filter(P,T,R).
