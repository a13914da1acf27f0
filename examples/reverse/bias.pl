max_vars(5).
max_body(4).
max_clauses(2).
enable_recursion.

head_pred(reverse,2).
body_pred(head,2).
body_pred(tail,2).
body_pred(empty,1).
body_pred(cons,3).
body_pred(snoc,3).

type(reverse,(list,list)).
type(head,(list,element)).
type(tail,(list,list)).
type(empty,(list,)).
type(cons,(element,list,list)).
type(snoc,(list,element,list)).

direction(reverse,(in,out)).
direction(head,(in,out)).
direction(tail,(in,out)).
direction(empty,(out,)).
direction(cons,(in,in,out)).
direction(snoc,(in,in,out)).
