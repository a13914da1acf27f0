pos(thrives(fern)).
pos(thrives(basil)).

neg(thrives(ivy)).
neg(thrives(moss)).
neg(thrives(sage)).
