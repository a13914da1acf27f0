pos(mother(ida,jon)).
pos(mother(ida,lea)).
pos(mother(kim,ola)).
pos(sister(kim,jon)).
pos(sister(lea,kim)).
pos(sister(ola,ned)).

neg(mother(max,jon)).
neg(mother(ida,ned)).
neg(mother(jon,pia)).
neg(mother(kim,pia)).
neg(sister(jon,kim)).
neg(sister(kim,kim)).
neg(sister(pia,ned)).
neg(sister(lea,ola)).
neg(sister(ola,pia)).
