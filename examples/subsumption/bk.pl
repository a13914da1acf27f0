parent(ada,ben).
parent(ada,cleo).
parent(ben,dev). parent(ben,eve).
parent(cleo,finn).
parent(dev,gia).
parent(finn,hal).

female(ada). female(cleo).
female(eve). female(gia).
male(ben). male(dev). male(finn).
male(hal).
