head_pred(picnic,1).

body_pred(warm,1).
body_pred(dry,1).
body_pred(windy,1).
body_pred(weekend,1).

max_vars(1).
max_body(4).
