head_pred(in_band,1).
body_pred(sings,1).
body_pred(in_tune,1).
body_pred(plays,2).
body_pred(brass,1).

max_vars(2).
max_body(3).
