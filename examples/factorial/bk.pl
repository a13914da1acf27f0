decrement(N,M):- N > 0, M is N-1.
times(A,B,C):- C is A*B.
