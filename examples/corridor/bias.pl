max_vars(14).
max_body(13).
max_clauses(1).

head_pred(route,2).
body_pred(right,2).
body_pred(left,2).
body_pred(up,2).
body_pred(down,2).

type(route,(place,place)).
type(right,(place,place)).
type(left,(place,place)).
type(up,(place,place)).
type(down,(place,place)).

direction(route,(in,out)).
direction(right,(in,out)).
direction(left,(in,out)).
direction(up,(in,out)).
direction(down,(in,out)).

% A rule is a chain of moves. Variable 0 is the start and 1 the
% end; the places between them are 2, 3, 4 and so on.
link(0,2).
link(X,X+1):- vars(2,(X,X+1)), X > 1.
link(X,1):- vars(2,(X,1)).
bad_body(P,(X,Y)):- body_pred(P,2), vars(2,(X,Y)), not link(X,Y).
:- clause_var(C,X), #count{P,Y : body_literal(C,P,2,(X,Y))} > 1.
