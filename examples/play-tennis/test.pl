pos(play(d19)).
pos(play(d21)).
pos(play(d22)).

neg(play(d20)).
neg(play(d23)).
