max_vars(4).
max_body(6).

head_pred(zendo,1).
body_pred(piece,2).
body_pred(touches,2).
body_pred(red,1).
body_pred(green,1).
body_pred(blue,1).
body_pred(small,1).
body_pred(large,1).
body_pred(upright,1).
body_pred(flat,1).

type(zendo,(structure,)).
type(piece,(structure,piece)).
type(touches,(piece,piece)).
type(red,(piece,)).
type(green,(piece,)).
type(blue,(piece,)).
type(small,(piece,)).
type(large,(piece,)).
type(upright,(piece,)).
type(flat,(piece,)).

% A rule is about one structure.
:- clause(C), #count{V : var_type(C,V,structure)} != 1.
