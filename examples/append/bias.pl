max_vars(6).
max_body(3).
max_clauses(2).
enable_recursion.
allow_repeated_variables.

head_pred(append,3).
body_pred(split,3).
body_pred(join,3).
body_pred(empty,1).

type(append,(list,list,list)).
type(split,(list,element,list)).
type(join,(element,list,list)).
type(empty,(list,)).

direction(append,(in,in,out)).
direction(split,(in,out,out)).
direction(join,(in,in,out)).
direction(empty,(in,)).
