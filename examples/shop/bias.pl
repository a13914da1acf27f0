head_pred(complained,1).
body_pred(region,2).
body_pred(age,2).
body_pred(order_customer,2).
body_pred(order_product,2).
body_pred(days_to_deliver,2).
body_pred(kind,2).

magic_value(region,1).
magic_value(kind,1).
max_magic(4).
numerical_pred(leq,2).
numerical_pred(geq,2).

max_vars(5).
max_body(6).

type(complained,(customer,)).
type(region,(customer,region)).
type(age,(customer,age)).
type(order_customer,(order,customer)).
type(order_product,(order,product)).
type(days_to_deliver,(order,days_to_deliver)).
type(kind,(product,kind)).

direction(region,(in,out)).
direction(age,(in,out)).
direction(days_to_deliver,(in,out)).
direction(kind,(in,out)).
