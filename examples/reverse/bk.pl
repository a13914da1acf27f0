head([H|_],H).
tail([_|T],T).
empty([]).
cons(H,T,[H|T]).
snoc([],X,[X]).
snoc([H|T],X,[H|R]):- snoc(T,X,R).
