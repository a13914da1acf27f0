head_pred(sells,1).
body_pred(colour,2).
body_pred(shape,2).

magic_value(colour,1).
magic_value(shape,1).

type(sells,(mug,)).
type(colour,(mug,colour)).
type(shape,(mug,shape)).

max_vars(2).
max_body(2).
