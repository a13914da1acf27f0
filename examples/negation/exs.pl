pos(graduates(ada)).
pos(graduates(bo)).
pos(graduates(cy)).

neg(graduates(di)).
neg(graduates(eli)).
neg(graduates(flo)).
