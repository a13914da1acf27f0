pos(son(bob,ann)).
pos(son(gus,bob)).
pos(son(hal,cat)).
pos(son(jon,dan)).
pos(son(leo,eve)).

neg(son(ann,bob)).
neg(son(gus,ann)).
neg(son(hal,dan)).
