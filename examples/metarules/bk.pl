parent(rae,sam). parent(rae,tia).
parent(uma,val).
parent(will,val).
parent(xia,yan). parent(zed,xia).

sister(bea,rae).
sister(cat,will).
sister(dot,xia).
brother(eli,rae).
brother(will,cat).
brother(fox,uma).
wife(gwen,eli). wife(hana,fox).
wife(uma,will).

uncle(eli,sam). uncle(eli,tia).
uncle(fox,val).
