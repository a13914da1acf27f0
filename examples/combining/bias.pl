head_pred(free_entry,1).

body_pred(student,1).
body_pred(retired,1).
body_pred(joined,1).
body_pred(local,1).
body_pred(staff,1).

max_vars(1).
max_body(3).
