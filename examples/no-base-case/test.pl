pos(ancestor(ada,bo)).
pos(ancestor(ada,flo)).
neg(ancestor(flo,ada)).
