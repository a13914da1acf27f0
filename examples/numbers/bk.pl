% The temperature of the lake on each day, in degrees Celsius.
water(d1,8.5).
water(d2,12).
water(d3,14.5).
water(d4,17).
water(d5,23).
water(d6,24.5).
water(d7,26).
water(d8,27).
water(d9,33).
