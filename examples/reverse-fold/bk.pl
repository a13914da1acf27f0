head([H|_],H).
tail([_|T],T).
empty([]).
cons(H,T,[H|T]).
snoc([],X,[X]).
snoc([H|T],X,[H|R]):- snoc(T,X,R).
fold(_,Done,[],Done).
fold(P,Old,[H|T],Done):- call(P,Old,H,New), fold(P,New,T,Done).
