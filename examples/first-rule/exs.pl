pos(daughter(mia,ann)).
pos(daughter(eve,tom)).
pos(daughter(zoe,tom)).

neg(daughter(tom,ann)).
neg(daughter(eve,ann)).
neg(daughter(ann,tom)).
