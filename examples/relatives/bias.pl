max_vars(3).
max_body(4).

head_pred(mother,2).
head_pred(sister,2).
body_pred(parent,2).
body_pred(female,1).
body_pred(male,1).
body_pred(different,2).

direction(mother,(in,in)).
direction(sister,(in,in)).
direction(different,(in,in)).
