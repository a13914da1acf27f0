pos(poisonous(m1)).
pos(poisonous(m2)).
pos(poisonous(m3)).

neg(poisonous(m4)).
neg(poisonous(m5)).
neg(poisonous(m6)).
neg(poisonous(m7)).
