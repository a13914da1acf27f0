% Six generations.
parent(ada,ben).
parent(ben,cleo).
parent(cleo,dev).
parent(dev,eve).
parent(eve,finn).

% Another family.
parent(gus,hal).
parent(hal,ivy).
