pos(picnic(d1)).
pos(picnic(d2)).
pos(picnic(d3)).
pos(picnic(d4)).
pos(picnic(d5)).

neg(picnic(d6)).
neg(picnic(d7)).
neg(picnic(d8)).
neg(picnic(d9)).
neg(picnic(d10)).
neg(picnic(d11)).
neg(picnic(d12)).
