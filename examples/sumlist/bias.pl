max_vars(5).
max_body(4).
max_clauses(2).
enable_recursion.

head_pred(sumlist,2).
body_pred(head,2).
body_pred(tail,2).
body_pred(empty,1).
body_pred(zero,1).
body_pred(one,1).
body_pred(sum,3).

type(sumlist,(list,element)).
type(head,(list,element)).
type(tail,(list,list)).
type(empty,(list,)).
type(zero,(element,)).
type(one,(element,)).
type(sum,(element,element,element)).

direction(sumlist,(in,out)).
direction(head,(in,out)).
direction(tail,(in,out)).
direction(empty,(out,)).
direction(zero,(out,)).
direction(one,(out,)).
direction(sum,(in,in,out)).
