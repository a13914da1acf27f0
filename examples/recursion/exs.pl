pos(ancestor(ada,ben)).
pos(ancestor(gus,ivy)).
pos(ancestor(ben,eve)).

neg(ancestor(ben,ada)).
neg(ancestor(ada,hal)).
neg(ancestor(gus,dev)).
neg(ancestor(dev,dev)).
