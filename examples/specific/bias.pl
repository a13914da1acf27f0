head_pred(son,2).
body_pred(parent,2).
body_pred(male,1).
body_pred(female,1).

% Of the programs that fit, prefer one that proves less.
prefer_specific.

max_vars(2).
max_body(3).
max_clauses(1).
