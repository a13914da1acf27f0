% What Popper's generators have offered to users' constraints, in terms of generate.lp. A rule joins a
% bias that reads its head and does not define it. Rules for `_place` are added in vocabulary.rs.

var_pos(V,Vars,I) :- _place(V,Vars,I).
var_member(V,Vars) :- _place(V,Vars,_).

_either_literal(C,P,Vars) :- head_literal(C,P,_,Vars).
_either_literal(C,P,Vars) :- body_literal(C,P,_,Vars).
literal(C,P,Vars) :- _either_literal(C,P,Vars).
var_in_literal(C,P,Vars,V) :- _either_literal(C,P,Vars), _place(V,Vars,_), clause_var(C,V).
head_var(C,V) :- clause_var(C,V), head_literal(C,_,_,Vars), _place(V,Vars,_).

rule(C) :- clause(C).
rule_var(C,V) :- clause_var(C,V).
clause_size(C,N) :- body_size(C,N).
size(S) :- S = #sum { N+1,C : body_size(C,N) }.

_calls_itself(C,P,A) :- body_literal(C,P,A,_), head_literal(C,P,A,_).
recursive :- _calls_itself(_,_,_).
recursive_clause(C,P,A) :- _calls_itself(C,P,A).
base_clause(C,P,A) :- head_literal(C,P,A,_), not _calls_itself(C,P,A).

_to_learn(P,A) :- head_pred(P,A).
_to_learn(P,A) :- modeh(P,A).
_new_name(P,A) :- head_literal(_,P,A,_), not _to_learn(P,A).
invented(P,A) :- _new_name(P,A).
pi :- _new_name(_,_).

head_aux(P,A) :- _to_learn(P,A).
head_aux(P,A) :- _new_name(P,A).
body_aux(P,A) :- body_pred(P,A).
body_aux(P,A) :- modeb(P,A).
body_aux(P,A) :- _new_name(P,A).
body_aux(P,A) :- _to_learn(P,A), enable_recursion.

% The targets come first, then inv1, inv2 and so on.
lower(P,Q) :- _to_learn(P,_), _new_name(Q,_).
lower(P,Q) :- _new_name(P,_), _new_name(Q,_), P < Q.
