% Everyone has two friends.
friend(ann,pia). friend(ann,sue).
friend(bob,pia). friend(bob,tim).
friend(cat,rex). friend(cat,tim).
friend(dan,rex). friend(dan,una).
friend(eve,sue). friend(eve,tim).
friend(fay,sue). friend(fay,una).
friend(gus,tim). friend(gus,una).
friend(hal,sue). friend(hal,una).

friend(ivy,pia). friend(ivy,una).
friend(jon,sue). friend(jon,tim).

has_boat(pia). has_boat(rex).

tall(ann). tall(bob). tall(jon).
young(cat). young(dan).
