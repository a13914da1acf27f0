head_pred(eastbound,1).
body_pred(has_car,2).
body_pred(roofless,1).
body_pred(short,1).
body_pred(flat,1).
body_pred(carries,2).
body_pred(round,1).

type(eastbound,(train,)).
type(has_car,(train,car)).
type(roofless,(car,)).
type(short,(car,)).
type(flat,(car,)).
type(carries,(car,load)).
type(round,(load,)).

direction(eastbound,(in,)).
direction(has_car,(in,out)).
direction(roofless,(in,)).
direction(short,(in,)).
direction(flat,(in,)).
direction(carries,(in,out)).
direction(round,(in,)).

% How many layers a bottom clause has.
max_depth(2).
max_vars(4).
max_body(3).
