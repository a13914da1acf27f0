% One answer set for each program. The search does without these rules: it drops a second spelling
% when it sees one, which costs less than grounding them.
%
% _renaming(K,V,W) says that renaming K turns V into W, and _renamed(K,Vars,To) does that to a tuple.

#defined _renamed/3.

_literal(C,(P,Vars,0)) :- _body(C,P,Vars), not _negated(C,P,Vars).
_literal(C,(P,Vars,1)) :- _negated(C,P,Vars).

_possible((P,Vars,0)) :- _may_call(_,P), _predicate(P,_,A), vars(A,Vars), not _misfit(P,Vars).
_possible((P,Vars,1)) :- _possible((P,Vars,0)), _negatable(P).
_next(L,M) :- _possible(L), M = #min { X : _possible(X), X > L }, M != #sup.

% A renaming that leaves the head alone gives an image of the clause.
_keeps_head(C,K) :- _form(C,Vars), _renamed(K,Vars,Vars).
_image(C,K,(P,To,S)) :- _keeps_head(C,K), _literal(C,(P,Vars,S)), _renamed(K,Vars,To).
_is_partial(C,K) :- _keeps_head(C,K), _tuple(C,Vars), not _renamed(K,Vars,_).

% No clause contains an image of another.
_differs(C,K,D) :- _image(C,K,L), clause(D), C != D, not _literal(D,L).
:- _keeps_head(C,K), _head(C,P), _head(D,P), _form(C,Vars), _form(D,Vars), C != D,
   not _differs(C,K,D), not magic_var(C,_).

% Of the images that the encoding allows too, the clause is the one with the least literals.
_is_other(C,K) :- _is_partial(C,K).
_is_other(C,K) :- _renaming(K,V,W), clause_var(C,V), not clause_var(C,W).
_is_other(C,K) :- _renaming(K,X,Y), _holds(C,X,P,_), not _holds(C,Y,P,_).
_lost_by(C,K,L) :- _keeps_head(C,K), _literal(C,L), not _image(C,K,L).
_lost_by(C,K,M) :- _lost_by(C,K,L), _next(L,M).
:- _image(C,K,L), not _literal(C,L), not _lost_by(C,K,L), not _is_other(C,K).

% Clauses of the same rank are sorted by their heads' arguments, and then by their literals.
_is_tied(C) :- _rank(C,R), _rank(C+1,R).
:- _is_tied(C), _form(C,Vars), _form(C+1,Less), Less < Vars.
_leads_by(C,L) :- _literal(C,L), clause(C+1), not _literal(C+1,L).
_leads_by(C,M) :- _leads_by(C,L), _next(L,M).
:- _is_tied(C), _form(C,Vars), _form(C+1,Vars), _literal(C+1,L), not _literal(C,L), not _leads_by(C,L).
