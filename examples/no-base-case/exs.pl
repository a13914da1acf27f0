% None of them is a parent and a child.
pos(ancestor(ada,cy)).
pos(ancestor(kai,max)).
pos(ancestor(ada,ian)).
pos(ancestor(bo,eli)).

neg(ancestor(cy,ada)).
neg(ancestor(bo,ada)).
neg(ancestor(ada,max)).
neg(ancestor(kai,cy)).
neg(ancestor(kai,ian)).
neg(ancestor(bo,gil)).
neg(ancestor(cy,hana)).
neg(ancestor(lee,nia)).
neg(ancestor(bo,bo)).
neg(ancestor(cy,cy)).
