% mother(Child,Mother) and father(Child,Father).
mother(eve,ann). father(eve,bob).
mother(gus,cat). father(gus,dan).
mother(ivy,fay). father(ivy,hal).

father(ann,tom). father(cat,tom). father(fay,sam).
father(bob,ray). father(dan,ned).
