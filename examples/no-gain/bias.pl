head_pred(sails,1).
body_pred(friend,2).
body_pred(has_boat,1).
body_pred(tall,1).
body_pred(young,1).

max_vars(2).
max_body(2).
