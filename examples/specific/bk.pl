parent(ann,bob). parent(ann,cat). parent(ann,dan). parent(ann,eve).
parent(bob,fay). parent(bob,gus). parent(cat,hal). parent(cat,ivy).
parent(dan,jon). parent(dan,kim). parent(eve,leo). parent(eve,mia).

male(bob). male(dan). male(gus). male(hal). male(jon). male(leo).

female(ann). female(cat). female(eve). female(fay).
female(ivy). female(kim). female(mia).
