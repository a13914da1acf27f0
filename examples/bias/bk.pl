has_car(t1,c1). has_car(t1,c2).
has_car(t2,c3). has_car(t2,c4).
has_car(t3,c5). has_car(t3,c6).
has_car(t4,c7).
has_car(t5,c8).

short(c1). short(c4). short(c5).
short(c7).
long(c2). long(c3). long(c6).
long(c8).

closed(c1). closed(c4).
closed(c6). closed(c8).
roofless(c2). roofless(c3).
roofless(c5). roofless(c7).

%draw has_car(T,C) -> beside(C,T), wheels(C,2), shape(T,engine), width(T,4.5), wheels(T,3).
%draw short(C) -> width(C,3.5).
%draw long(C) -> width(C,7).
%draw closed(C) -> roof(C).
%draw roofless(C) -> shape(C,wagon).
