mother(ann,bea). mother(ann,cal).
mother(bea,dan). mother(fay,gus).

father(abe,bea). father(abe,cal).
father(cal,eva). father(gus,hal).
