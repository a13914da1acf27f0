head_pred(eastbound,1).

body_pred(has_car,2).
body_pred(short,1).
body_pred(long,1).
body_pred(closed,1).
body_pred(roofless,1).

max_vars(3).
max_body(3).
max_clauses(1).

type(eastbound,(train,)).
