pos(grandmother(ada,dev)).
pos(grandmother(ada,eve)).
pos(grandmother(cleo,hal)).

neg(grandmother(ben,gia)).
neg(grandmother(ada,ben)).
neg(grandmother(ada,gia)).
neg(grandmother(cleo,dev)).
neg(grandmother(eve,ada)).
