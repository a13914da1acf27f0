pos(in_band(ann)).
pos(in_band(bob)).
pos(in_band(cat)).
pos(in_band(dan)).
pos(in_band(eve)).

neg(in_band(fay)).
neg(in_band(gus)).
neg(in_band(hal)).
neg(in_band(ivy)).
neg(in_band(jon)).
