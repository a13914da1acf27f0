max_vars(3).
max_body(2).
max_magic(3).

head_pred(class,2).
body_pred(covering,2).
body_pred(legs,2).
body_pred(habitat,2).
body_pred(milk,1).
body_pred(gills,1).

type(class,(animal,class)).
type(covering,(animal,covering)).
type(legs,(animal,count)).
type(habitat,(animal,place)).
type(milk,(animal,)).
type(gills,(animal,)).

magic_value_type(class).
magic_value_type(covering).
magic_value_type(count).
magic_value_type(place).
