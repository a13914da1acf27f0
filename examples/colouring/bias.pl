max_vars(4).
max_body(4).

head_pred(clash,1).
body_pred(edge,2).
body_pred(colour,2).

type(clash,(node,)).
type(edge,(node,node)).
type(colour,(node,colour)).
