enable_pi.

head_pred(grandparent,2).
body_pred(mother,2).
body_pred(father,2).

direction(grandparent,(in,out)).
direction(mother,(in,out)).
direction(father,(in,out)).

max_vars(3).
max_body(2).
max_clauses(3).

% Only rules of these shapes.
metarule("P(A,B):- Q(A,B)").
metarule("P(A,B):- Q(A,C), R(C,B)").
