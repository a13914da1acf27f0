% A corridor of five cells. A place is at(X,Y).
right(at(X,Y),at(Next,Y)):- X < 5, Next is X + 1.
left(at(X,Y),at(Next,Y)):- X > 1, Next is X - 1.
up(at(X,Y),at(X,Next)):- Y < 1, Next is Y + 1.
down(at(X,Y),at(X,Next)):- Y > 1, Next is Y - 1.

%draw at(X,Y) -> cell(X,Y,5,1).
