% Ann is a parent of Mia, ...
parent(ann,mia). parent(ann,tom).
parent(tom,eve). parent(tom,zoe).

female(ann). female(mia).
female(eve). female(zoe).
male(tom).
