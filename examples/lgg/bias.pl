head_pred(mums_dad,2).
body_pred(mother,2).
body_pred(father,2).

direction(mums_dad,(in,out)).
direction(mother,(in,out)).
direction(father,(in,out)).

max_depth(2).
max_vars(3).
max_body(2).
