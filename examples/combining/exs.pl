pos(free_entry(amy)).
pos(free_entry(bo)).
pos(free_entry(cal)).
pos(free_entry(di)).
pos(free_entry(ed)).
pos(free_entry(flo)).

neg(free_entry(gil)).
neg(free_entry(hal)).
neg(free_entry(jo)).
