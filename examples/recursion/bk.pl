% Six generations, and a neighbour's family.
parent(ada,ben).
parent(ben,cleo).
parent(cleo,dev).
parent(dev,eve).
parent(eve,finn).

parent(gus,hal).
parent(hal,ivy).
