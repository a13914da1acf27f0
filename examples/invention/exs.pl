pos(grandparent(ann,dan)).
pos(grandparent(ann,eva)).
pos(grandparent(abe,dan)).
pos(grandparent(abe,eva)).

neg(grandparent(ann,bea)).
neg(grandparent(abe,cal)).
neg(grandparent(ann,hal)).
neg(grandparent(fay,dan)).
neg(grandparent(dan,abe)).
