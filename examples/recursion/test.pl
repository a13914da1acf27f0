pos(ancestor(ada,eve)).
pos(ancestor(ada,finn)).
pos(ancestor(cleo,eve)).

neg(ancestor(finn,ada)).
neg(ancestor(hal,cleo)).
