red(m1). red(m2). red(m3).
red(m4). red(m7). red(m8).
spotted(m1). spotted(m2).
spotted(m3). spotted(m5).
spotted(m8).
tall(m1). tall(m4).
tall(m6). tall(m8).
ringed(m1). ringed(m2).
ringed(m3). ringed(m4).
ringed(m5). ringed(m6).
