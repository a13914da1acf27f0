has_car(t1,c1). has_car(t1,c2).
has_car(t2,c3).
has_car(t3,c4). has_car(t3,c5).
has_car(t4,c6).
has_car(t5,c7). has_car(t5,c8).
has_car(t6,c9).

short(c1). short(c3).
roofless(c2). roofless(c7).
flat(c4). flat(c6).

carries(c1,l1). carries(c3,l2). carries(c4,l3). carries(c6,l4).
carries(c7,l5). carries(c9,l6).

round(l1). round(l2). round(l3). round(l4).
