% The combine stage: the cheapest union of promising programs. It is given
%
%     has(P,R)      program P contains rule R      size(R,N)   R costs N
%     covers(P,E)   P proves the examples of group E
%     halts(P,E)    P throws or loops on one of them, so nothing after P can prove it
%     may_lose(P,E) with noise: the same, but P may go first and lose them
%     needed(E)     group E must be covered
%     wanted(E,N)   with noise: positives that cost N if left out
%     unwanted(E,N) with noise: negatives that cost N if covered
%     rejected(U,P) union U, which failed its retest, contains P
%     only(U)       a larger union may yet do

#defined needed/1.   #defined wanted/2.   #defined unwanted/2.   #defined rejected/2.
#defined halts/2.    #defined may_lose/2. #defined only/1.

{ use(P) } :- has(P,_).

% A program has its place once those before it cover all that it halts on.
placed(P) :- use(P), covered(E) : halts(P,E).
:- use(P), not placed(P).

{ before(P,Q) } :- use(P), use(Q), covers(P,E), may_lose(Q,E).
#edge (P,Q) : before(P,Q).

covered(E) :- placed(P), covers(P,E), before(P,Q) : use(Q), may_lose(Q,E).
:- needed(E), not covered(E).

larger(U) :- only(U), use(P), not rejected(U,P).
:- rejected(U,_), not larger(U), use(P) : rejected(U,P).

% Naming the rule in the tuple makes a rule that several programs share count once.
#minimize { N,rule,R : use(P), has(P,R), size(R,N) }.
#minimize { N,example,E : wanted(E,N), not covered(E) }.
#minimize { N,example,E : unwanted(E,N), covered(E) }.

#show use/1.
