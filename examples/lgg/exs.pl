pos(mums_dad(eve,tom)).
pos(mums_dad(gus,tom)).

neg(mums_dad(ivy,tom)).
neg(mums_dad(ann,tom)).
neg(mums_dad(eve,ray)).
neg(mums_dad(gus,sam)).
