head_pred(poisonous,1).

body_pred(red,1).
body_pred(spotted,1).
body_pred(ringed,1).
body_pred(tall,1).

max_vars(1).
max_body(4).
max_clauses(1).
