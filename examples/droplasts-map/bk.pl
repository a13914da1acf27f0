head([H|_],H).
tail([_|T],T).
empty([]).
flip(List,Flipped):- reverse(List,Flipped).
map(_,[],[]).
map(P,[X|Xs],[Y|Ys]):- call(P,X,Y), map(P,Xs,Ys).
