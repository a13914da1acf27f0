pos(sells(m1)).
pos(sells(m2)).
pos(sells(m3)).
pos(sells(m4)).
pos(sells(m5)).

neg(sells(m6)).
neg(sells(m7)).
neg(sells(m8)).
neg(sells(m9)).
