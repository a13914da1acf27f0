pos(factorial(0,1)).
pos(factorial(1,1)).
pos(factorial(3,6)).
pos(factorial(4,24)).
pos(factorial(5,120)).
pos(factorial(6,720)).

neg(factorial(0,0)).
neg(factorial(1,2)).
neg(factorial(2,1)).
neg(factorial(3,3)).
neg(factorial(3,12)).
neg(factorial(4,12)).
neg(factorial(5,24)).
neg(factorial(6,30)).
