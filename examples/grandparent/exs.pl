pos(grandparent(ada,dev)).
pos(grandparent(ada,eve)).
pos(grandparent(ada,finn)).
pos(grandparent(ben,gia)).

neg(grandparent(ada,ben)).
neg(grandparent(ada,gia)).
neg(grandparent(ben,finn)).
neg(grandparent(dev,ada)).
neg(grandparent(hugo,eve)).
