pos(sails(ann)).
pos(sails(bob)).
pos(sails(cat)).
pos(sails(dan)).

neg(sails(eve)).
neg(sails(fay)).
neg(sails(gus)).
neg(sails(hal)).
