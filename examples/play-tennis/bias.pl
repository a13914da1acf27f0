max_vars(2).
max_body(3).

head_pred(play,1).
body_pred(outlook,2).
body_pred(humidity,2).
body_pred(wind,2).

type(play,(day,)).
type(outlook,(day,sky)).
type(humidity,(day,percent)).
type(wind,(day,strength)).

magic_value_type(sky).
magic_value_type(strength).

numerical_pred(leq,2).
numerical_pred(geq,2).
type(leq,(percent,percent)).
type(geq,(percent,percent)).
