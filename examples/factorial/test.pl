pos(factorial(2,2)).
pos(factorial(8,40320)).

neg(factorial(2,4)).
neg(factorial(7,720)).
