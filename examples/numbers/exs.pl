pos(swim(d5)).
pos(swim(d6)).
pos(swim(d7)).
pos(swim(d8)).

neg(swim(d1)).
neg(swim(d2)).
neg(swim(d3)).
neg(swim(d4)).
