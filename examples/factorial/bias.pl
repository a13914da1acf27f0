max_vars(4).
max_body(3).
max_clauses(2).
enable_recursion.

head_pred(factorial,2).
body_pred(decrement,2).
body_pred(times,3).

magic_value(factorial,0).
magic_value(factorial,1).

direction(factorial,(in,out)).
direction(decrement,(in,out)).
direction(times,(in,in,out)).
