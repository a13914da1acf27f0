max_vars(4).
max_body(3).

head_pred(aunt,2).
body_pred(parent,2).
body_pred(sister,2).
body_pred(brother,2).
body_pred(wife,2).
body_pred(uncle,2).

% Every rule must have one of these shapes.
metarule("P(A,B) :- Q(B,A)").
metarule("P(A,B) :- Q(A,C), R(C,B)").
