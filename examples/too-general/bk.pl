% Eight made-up mushrooms.
:- discontiguous red/1, spotted/1, ringed/1, tall/1.

red(m1). spotted(m1). ringed(m1). tall(m1).
red(m2). spotted(m2). ringed(m2).
red(m3). spotted(m3). ringed(m3).
red(m4). ringed(m4). tall(m4).
spotted(m5). ringed(m5).
ringed(m6). tall(m6).
red(m7).
red(m8). spotted(m8). tall(m8).
