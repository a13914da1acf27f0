parent(ida,jon). parent(ida,kim).
parent(ida,lea).
parent(max,jon). parent(max,kim).
parent(max,lea).
parent(kim,ned). parent(kim,ola).
parent(jon,pia).

female(ida). female(kim).
female(lea). female(ola).
female(pia).
male(jon). male(max). male(ned).

different(X,Y):- X \== Y.
