max_vars(4).
max_body(3).
max_clauses(2).

head_pred(droplasts,2).
body_pred(head,2).
body_pred(tail,2).
body_pred(empty,1).
body_pred(flip,2).
body_pred(map,3,ho).

type(droplasts,(lists,lists)).
type(head,(list,element)).
type(tail,(list,list)).
type(empty,(list,)).
type(flip,(list,list)).
type(map,((list,list),lists,lists)).

direction(droplasts,(in,out)).
direction(head,(in,out)).
direction(tail,(in,out)).
direction(empty,(out,)).
direction(flip,(in,out)).
direction(map,((in,out),in,out)).
