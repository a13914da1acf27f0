max_vars(3).
max_body(3).
max_clauses(2).
enable_recursion.

head_pred(climb,2).
body_pred(right,2).
body_pred(left,2).
body_pred(up,2).
body_pred(down,2).
body_pred(at_top,1).
body_pred(at_bottom,1).
body_pred(at_left,1).
body_pred(at_right,1).

type(climb,(place,place)).
type(right,(place,place)).
type(left,(place,place)).
type(up,(place,place)).
type(down,(place,place)).
type(at_top,(place,)).
type(at_bottom,(place,)).
type(at_left,(place,)).
type(at_right,(place,)).

direction(climb,(in,out)).
direction(right,(in,out)).
direction(left,(in,out)).
direction(up,(in,out)).
direction(down,(in,out)).
direction(at_top,(in,)).
direction(at_bottom,(in,)).
direction(at_left,(in,)).
direction(at_right,(in,)).
