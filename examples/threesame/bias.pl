max_vars(4).
max_body(5).
max_clauses(2).
enable_recursion.

head_pred(threesame,1).
body_pred(head,2).
body_pred(tail,2).
body_pred(empty,1).
body_pred(zero,1).
body_pred(one,1).
body_pred(even,1).
body_pred(odd,1).
body_pred(decrement,2).
body_pred(geq,2).

type(threesame,(list,)).
type(head,(list,element)).
type(tail,(list,list)).
type(empty,(list,)).
type(zero,(element,)).
type(one,(element,)).
type(even,(element,)).
type(odd,(element,)).
type(decrement,(element,element)).
type(geq,(element,element)).

direction(threesame,(in,)).
direction(head,(in,out)).
direction(tail,(in,out)).
direction(empty,(out,)).
direction(zero,(out,)).
direction(one,(out,)).
direction(even,(in,)).
direction(odd,(in,)).
direction(decrement,(in,out)).
direction(geq,(in,in)).
