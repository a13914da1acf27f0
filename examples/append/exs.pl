pos(append([],[a],[a])).
pos(append([a],[],[a])).
pos(append([a],[b],[a,b])).
pos(append([b,c],[a],[b,c,a])).
pos(append([c,a,b],[d,d],[c,a,b,d,d])).
pos(append([d,b],[c,a,c],[d,b,c,a,c])).
pos(append([],[b,c],[b,c])).

neg(append([a],[b],[b,a])).
neg(append([a],[b],[b])).
neg(append([a],[b],[a])).
neg(append([],[a],[])).
neg(append([],[a],[b])).
neg(append([a,b],[c],[b,a,c])).
neg(append([a,b],[c],[a,c])).
neg(append([a],[b],[a,c])).
neg(append([b],[b],[b])).
