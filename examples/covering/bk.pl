sings(ann). sings(bob). sings(cat). sings(kit).
in_tune(ann). in_tune(bob). in_tune(cat). in_tune(fay). in_tune(hal).

plays(dan,trumpet). plays(dan,violin). plays(eve,tuba).
plays(fay,violin). plays(gus,cello).

brass(trumpet). brass(tuba).
