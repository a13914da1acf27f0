head_pred(thrives,1).

body_pred(watered,1).
body_pred(sunny,1).
body_pred(warm,1).
body_pred(outdoors,1).
body_pred(potted,1).

max_vars(1).
max_body(3).
max_clauses(1).
