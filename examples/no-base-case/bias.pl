head_pred(ancestor,2).
body_pred(parent,2).
enable_recursion.

direction(ancestor,(in,in)).
direction(parent,(in,out)).

max_vars(4).
max_body(3).
max_clauses(2).
