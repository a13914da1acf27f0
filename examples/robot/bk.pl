% A grid of 10 by 10.
right(at(X,Y),at(Next,Y)):- X < 10, Next is X + 1.
left(at(X,Y),at(Next,Y)):- X > 1, Next is X - 1.
up(at(X,Y),at(X,Next)):- Y < 10, Next is Y + 1.
down(at(X,Y),at(X,Next)):- Y > 1, Next is Y - 1.

at_top(at(_,10)).
at_bottom(at(_,1)).
at_left(at(1,_)).
at_right(at(10,_)).

%draw at(X,Y) -> cell(X,Y,10,10).
