% parent(X,Y): X is a parent of Y.
parent(ann,mia).
parent(ann,tom).
parent(tom,eve).
parent(tom,zoe).

female(ann).
female(mia).
female(eve).
female(zoe).
male(tom).
