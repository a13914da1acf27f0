head_pred(swim,1).
body_pred(water,2).

numerical_pred(geq,2).
numerical_pred(leq,2).

type(swim,(day,)).
type(water,(day,degrees)).
type(geq,(degrees,degrees)).
type(leq,(degrees,degrees)).

max_vars(2).
max_body(3).
