% The combine stage: the cheapest union of promising programs. It is given
%
%     has(P,R)      program P contains rule R      size(R,N)   R has N literals
%     covers(P,E)   P proves the examples of group E
%     needed(E)     group E must be covered
%     wanted(E,N)   with noise: N positives, each costing 1 if left out
%     unwanted(E,N) with noise: N negatives, each costing 1 if covered
%     rejected(U,P) union U, which failed its retest, contains P

#defined needed/1.   #defined wanted/2.   #defined unwanted/2.   #defined rejected/2.

{ use(P) } :- has(P,_).

covered(E) :- use(P), covers(P,E).
:- needed(E), not covered(E).

:- rejected(U,_), use(P) : rejected(U,P).

% Naming the rule in the tuple makes a rule that several programs share count once.
#minimize { N,rule,R : use(P), has(P,R), size(R,N) }.
#minimize { N,example,E : wanted(E,N), not covered(E) }.
#minimize { N,example,E : unwanted(E,N), covered(E) }.

#show use/1.
