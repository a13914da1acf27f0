max_vars(3).
max_body(2).
max_clauses(2).

head_pred(odds,2).
body_pred(head,2).
body_pred(tail,2).
body_pred(empty,1).
body_pred(zero,1).
body_pred(even,1).
body_pred(odd,1).
body_pred(filter,3,ho).

type(odds,(list,list)).
type(head,(list,element)).
type(tail,(list,list)).
type(empty,(list,)).
type(zero,(element,)).
type(even,(element,)).
type(odd,(element,)).
type(filter,((element,),list,list)).

direction(odds,(in,out)).
direction(head,(in,out)).
direction(tail,(in,out)).
direction(empty,(out,)).
direction(zero,(out,)).
direction(even,(in,)).
direction(odd,(in,)).
direction(filter,((in,),in,out)).
