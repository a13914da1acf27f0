mother(ann,bea). mother(ann,carl).
father(abe,bea). father(abe,carl).

mother(bea,dan). father(carl,eva).

mother(fay,gus). father(gus,hal).
