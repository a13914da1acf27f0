head_pred(f,2).
body_pred(map,3,ho).
body_pred(tail,2).
body_pred(double,2).
body_pred(add_one,2).

type(f,(list,list)).
type(map,((number,number),list,list)).
type(tail,(list,list)).
type(double,(number,number)).
type(add_one,(number,number)).

direction(f,(in,out)).
direction(map,((in,out),in,out)).
direction(tail,(in,out)).
direction(double,(in,out)).
direction(add_one,(in,out)).

max_vars(3).
max_body(2).
max_clauses(2).
