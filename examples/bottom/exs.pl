pos(eastbound(t1)).
pos(eastbound(t2)).
pos(eastbound(t3)).
pos(eastbound(t4)).

neg(eastbound(t5)).
neg(eastbound(t6)).
