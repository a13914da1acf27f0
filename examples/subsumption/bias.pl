max_vars(3).
max_body(3).
max_clauses(1).

head_pred(grandmother,2).
body_pred(parent,2).
body_pred(female,1).
body_pred(male,1).
