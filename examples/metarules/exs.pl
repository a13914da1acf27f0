pos(aunt(bea,sam)).
pos(aunt(cat,val)).
pos(aunt(dot,yan)).
pos(aunt(gwen,tia)).
pos(aunt(hana,val)).

neg(aunt(eli,sam)).
neg(aunt(uma,val)).
neg(aunt(zed,yan)).
neg(aunt(bea,val)).
