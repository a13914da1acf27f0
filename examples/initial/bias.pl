max_vars(3).
max_body(3).
max_clauses(2).
enable_recursion.
functional.

head_pred(initial,2).
body_pred(skip,2).
body_pred(copy,2).
body_pred(copy_upper,2).
body_pred(at_space,1).
body_pred(at_letter,1).
body_pred(at_end,1).

type(initial,(state,state)).
type(skip,(state,state)).
type(copy,(state,state)).
type(copy_upper,(state,state)).
type(at_space,(state,)).
type(at_letter,(state,)).
type(at_end,(state,)).

direction(initial,(in,out)).
direction(skip,(in,out)).
direction(copy,(in,out)).
direction(copy_upper,(in,out)).
direction(at_space,(in,)).
direction(at_letter,(in,)).
direction(at_end,(in,)).
