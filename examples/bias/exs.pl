pos(eastbound(t1)).
pos(eastbound(t2)).

neg(eastbound(t3)).
neg(eastbound(t4)).
neg(eastbound(t5)).
