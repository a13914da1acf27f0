% map(P,Xs,Ys): P turns each of Xs into one of Ys.
map(_,[],[]).
map(P,[X|Xs],[Y|Ys]):- call(P,X,Y), map(P,Xs,Ys).

tail([_|T],T).
double(X,Y):- Y is 2 * X.
add_one(X,Y):- Y is X + 1.
