max_vars(4).
max_body(6).

head_pred(eastbound,1).
body_pred(has_car,2).
body_pred(has_load,2).
body_pred(short,1).
body_pred(long,1).
body_pred(roof_open,1).
body_pred(roof_closed,1).
body_pred(two_wheels,1).
body_pred(three_wheels,1).
body_pred(circle,1).
body_pred(triangle,1).
body_pred(square,1).
body_pred(hexagon,1).

type(eastbound,(train,)).
type(has_car,(train,car)).
type(has_load,(car,load)).
type(short,(car,)).
type(long,(car,)).
type(roof_open,(car,)).
type(roof_closed,(car,)).
type(two_wheels,(car,)).
type(three_wheels,(car,)).
type(circle,(load,)).
type(triangle,(load,)).
type(square,(load,)).
type(hexagon,(load,)).

% A rule is about one train.
:- clause(C), #count{V : var_type(C,V,train)} != 1.
