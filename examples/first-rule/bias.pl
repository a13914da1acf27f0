% Learn daughter/2 ...
head_pred(daughter,2).

% ... from these.
body_pred(parent,2).
body_pred(female,1).
body_pred(male,1).

max_vars(2).
max_body(3).
max_clauses(1).
