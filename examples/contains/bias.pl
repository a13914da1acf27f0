max_vars(4).
max_body(5).
max_clauses(2).
enable_recursion.

head_pred(contains,1).
body_pred(head,2).
body_pred(tail,2).
body_pred(empty,1).
body_pred(is_4,1).
body_pred(is_7,1).
body_pred(is_9,1).
body_pred(is_23,1).
body_pred(is_24,1).

type(contains,(list,)).
type(head,(list,element)).
type(tail,(list,list)).
type(empty,(list,)).
type(is_4,(element,)).
type(is_7,(element,)).
type(is_9,(element,)).
type(is_23,(element,)).
type(is_24,(element,)).

direction(contains,(in,)).
direction(head,(in,out)).
direction(tail,(in,out)).
direction(empty,(out,)).
direction(is_4,(in,)).
direction(is_7,(in,)).
direction(is_9,(in,)).
direction(is_23,(in,)).
direction(is_24,(in,)).
