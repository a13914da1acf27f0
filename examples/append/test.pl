pos(append([],[],[])).
pos(append([e,f,g,h],[i],[e,f,g,h,i])).

neg(append([e],[f,g],[e,g,f])).
neg(append([e,f],[g],[e,f])).
