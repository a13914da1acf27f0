% The generate stage: each answer set of this program is one hypothesis.
%
% A hypothesis is a few numbered clauses. Variables are numbers, and a head's are 0, 1, ... in
% order. So  last(A,B) :- reverse(A,C), head(C,B)  as clause 0 is
%
%     head_literal(0,last,2,(0,1))
%     body_literal(0,reverse,2,(0,2))   body_literal(0,head,2,(2,1))
%
% An unknown, for which the learner finds a constant, is a number from 15 down. It is among a
% literal's arguments, and is no variable of the clause.
%
% Names without an underscore are for users' own constraints. Inside, a predicate is a number P.
% The bias arrives as these facts:
%
%     _predicate(P,Name,Arity)   _target(P)   _invented(P,N)   _argument_of(HigherOrder,P)
%     _may_call(Head,P)          _type(P,Position,Type)
%     _input(P,Position)         what a call of P must have bound
%     _given(P,Position)         what a clause for P may take as bound
%     vars(Arity,Tuple)          _var_at(Tuple,Position,Var)       _head_vars(P,Tuple)
%     _unknown_at(Tuple,Position,Unknown)        _may_be_unknown(P,Position)
%     _special_head(P,Tuple)     a head with an unknown, or with a variable twice
%     _negatable(P)   _numerical(P)   _threshold(P)   _needs_number(P)
%     _max_constants(N)          _max_numerical(N)
%     _max_clauses(N)  _max_body(N)  _datalog  _non_separable  _any_numbering  _has_metarules

#defined bad_body/2.    #defined _invented/2.   #defined _argument_of/2.   #defined _may_call/2.
#defined _type/3.       #defined _input/2.      #defined _given/2.         #defined _var_at/3.
#defined _datalog/0.    #defined _shaped/1.     #defined _non_separable/0.
#defined _any_numbering/0.                      #defined _has_metarules/0.
#defined _unknown_at/3. #defined _negatable/1.  #defined _special_head/2.  #defined _may_be_unknown/2.
#defined _numerical/1.  #defined _threshold/1.  #defined _needs_number/1.

% --- Choose the clauses ---------------------------------------------------------------------------

{ _head(C,P) : _head_vars(P,_) } 1 :- C = 0..N-1, _max_clauses(N).
clause(C) :- _head(C,_).
:- not clause(0).
:- clause(C), C > 0, not clause(C-1).

{ _special(C,Vars) : _special_head(P,Vars) } 1 :- _head(C,P).
_form(C,Vars) :- _special(C,Vars).
_form(C,Vars) :- _head(C,P), _head_vars(P,Vars), not _special(C,_).

{ _body(C,P,Vars) } :-
    _head(C,H), _may_call(H,P), _predicate(P,Name,A), vars(A,Vars),
    not bad_body(Name,Vars), not _misfit(P,Vars).
{ _negated(C,P,Vars) } :- _body(C,P,Vars), _negatable(P).

body_size(C,N) :- clause(C), _max_body(Max), N = 1..Max, #count { P,Vars : _body(C,P,Vars) } = N.
body_size(C,0) :- _special(C,_), not _body(C,_,_).
:- clause(C), not body_size(C,_).

% The search assumes one size after another, so this program is grounded only once.
_size(S) :- _max_clauses(K), _max_body(M), S = 1..K*(M+1), #sum { N+1,C : body_size(C,N) } = S.

head_literal(C,Name,A,Vars) :- _head(C,P), _predicate(P,Name,A), _form(C,Vars), vars(A,Vars).
body_literal(C,Name,A,Vars) :- _body(C,P,Vars), _predicate(P,Name,A).
negated_literal(C,Name,A,Vars) :- _negated(C,P,Vars), _predicate(P,Name,A).

:- _has_metarules, clause(C), not _shaped(C).

% --- Variables ------------------------------------------------------------------------------------

_head_var(C,V) :- _form(C,Vars), _var_at(Vars,_,V).
_used_at(C,V,P,I) :- _body(C,P,Vars), _var_at(Vars,I,V).
body_var(C,V) :- _used_at(C,V,_,_).
clause_var(C,V) :- _head_var(C,V).
clause_var(C,V) :- body_var(C,V).

_repeated(C,V) :- _special(C,Vars), _var_at(Vars,I,V), _var_at(Vars,J,V), I < J.
:- _datalog, _head_var(C,V), not body_var(C,V), not _repeated(C,V), not body_size(C,0).

% Every variable is linked to the head, unless the head has none to link to.
_linked(C,V) :- _head_var(C,V).
_tuple(C,Vars) :- _body(C,_,Vars).
_linked_tuple(C,Vars) :- _tuple(C,Vars), _var_at(Vars,_,V), _linked(C,V).
_linked(C,V) :- _linked_tuple(C,Vars), _var_at(Vars,_,V).
:- body_var(C,V), not _linked(C,V), not _form(C,()).

% --- Unknowns -------------------------------------------------------------------------------------

_misfit(P,Vars) :- _predicate(P,_,A), vars(A,Vars), _unknown_at(Vars,I,_), not _may_be_unknown(P,I).
_misfit(P,Vars) :- _predicate(P,_,A), vars(A,Vars), _unknown_at(Vars,_,_), not _var_at(Vars,_,_).
_misfit(P,Vars) :- _predicate(P,_,A), vars(A,Vars), _needs_number(P), _var_at(Vars,1,_).

% Each occurs once. The head counts as predicate -1.
_holds(C,X,-1,Vars) :- _special(C,Vars), _unknown_at(Vars,_,X).
_holds(C,X,P,Vars) :- _body(C,P,Vars), _unknown_at(Vars,_,X).
magic_var(C,X) :- _holds(C,X,_,_).
:- magic_var(C,X), #count { P,Vars : _holds(C,X,P,Vars) } > 1.

:- clause(C), _max_constants(N), #count { X : _holds(C,X,P,_), not _numerical(P) } > N.
:- clause(C), _max_numerical(N), #count { P,Vars : _body(C,P,Vars), _numerical(P) } > N.

% Of two thresholds on the same side of a variable, one says nothing.
:- _threshold(P), clause_var(C,V), #count { X : _holds(C,X,P,(V,X)) } > 1.

% --- Types: an invented predicate takes those of the variables that meet it -------------------------

_stands_at(C,V,P,I) :- _used_at(C,V,P,I).
_stands_at(C,V,P,I) :- _head(C,P), _head_vars(P,Plain), _var_at(Plain,I,_), _form(C,Vars), _var_at(Vars,I,V).
var_type(C,V,T) :- _stands_at(C,V,P,I), _type(P,I,T).
_type(P,I,T) :- _invented(P,_), _stands_at(C,V,P,I), var_type(C,V,T).
:- var_type(C,V,T), var_type(C,V,U), T < U.

% --- Directions: some order of each body binds every input before it is used ------------------------

{ _given(P,I) } :- _invented(P,_), _head(_,P), _head_vars(P,Vars), _var_at(Vars,I,_).
_input(P,I) :- _invented(P,_), _given(P,I).

_bound(C,V) :- _head(C,P), _given(P,I), _form(C,Vars), _var_at(Vars,I,V).
_runs(C,P,Vars) :-
    _body(C,P,Vars), not _negated(C,P,Vars), _bound(C,V) : _input(P,I), _var_at(Vars,I,V).
_runs(C,P,Vars) :- _negated(C,P,Vars), _bound(C,V) : _var_at(Vars,_,V).
_bound(C,V) :- _runs(C,_,Vars), _var_at(Vars,_,V).
:- _body(C,P,Vars), not _runs(C,P,Vars).

% --- Calls between clauses ------------------------------------------------------------------------

_uses(C,P) :- _body(C,P,_).
_calls(C,P) :- _uses(C,P), _head_vars(P,_).
_calls(C,P) :- _uses(C,HigherOrder), _argument_of(HigherOrder,P).
_separable :- not _calls(_,_).
:- _non_separable, _separable, clause(1).

% What is called is defined, and what is defined is reachable from a target.
:- _calls(_,P), not _head(_,P).
_reachable(P) :- _target(P).
_reachable(P) :- _reachable(H), _head(C,H), _calls(C,P).
:- _head(_,P), not _reachable(P).

% Every recursion has a base case.
_can_end(H) :- _head(C,H), _can_end(P) : _uses(C,P), _head_vars(P,_).
:- _head(_,P), not _can_end(P).

% A recursive call changes an input, or it would never end.
_decides(P,I) :- _given(P,I), not _invented(P,_).
_decides(P,I) :- _head_vars(P,Vars), _var_at(Vars,I,_), _invented(P,_).
_decides(P,I) :- _head_vars(P,Vars), _var_at(Vars,I,_), not _invented(P,_), not _given(P,_).
:- _head(C,P), _form(C,Head), _body(C,P,Vars), _var_at(Head,I,V) : _decides(P,I), _var_at(Vars,I,V).

% No predicate depends on its own negation.
_negates(H,P) :- _head(C,H), _negated(C,P,_), _head_vars(P,_).
_negates(H,P) :- _head(C,H), _negated(C,HigherOrder,_), _argument_of(HigherOrder,P).
_negates(H,Q) :- _negates(H,P), _head(C,P), _calls(C,Q).
:- _negates(H,H).

% Invented predicates are numbered from 1, and each has one arity.
_invents(N) :- _head(_,P), _invented(P,N).
:- _invents(N), N > 1, not _invents(N-1).
:- _head(_,P), _head(_,Q), _invented(P,N), _invented(Q,N), P < Q.

% --- Redundancy -----------------------------------------------------------------------------------

% No clause contains another that has no unknown. Where it takes a renaming to see that, the loop
% drops the model.
_has_more(C,D) :- _body(C,P,Vars), clause(D), C != D, not _body(D,P,Vars).
_has_more(C,D) :- _negated(C,P,Vars), clause(D), not _negated(D,P,Vars).
_has_more(C,D) :- _negated(D,P,Vars), _body(C,P,Vars), not _negated(C,P,Vars).
:- _head(C,P), _head(D,P), _form(C,Vars), _form(D,Vars), C != D, not _has_more(C,D), not magic_var(C,_).

% --- Symmetry: of the many spellings of a program, keep few -----------------------------------------

% Clauses are sorted by head, then base cases first, then by length.
_recursive(C) :- _head(C,P), _uses(C,P).
_rank(C,(P,1,N)) :- _head(C,P), body_size(C,N), _recursive(C).
_rank(C,(P,0,N)) :- _head(C,P), body_size(C,N), not _recursive(C).
:- _rank(C,R), _rank(C+1,S), R > S.

% Variables are numbered without gaps.
:- clause_var(C,V), V > 0, not clause_var(C,V-1).

% So are unknowns, in the order of their predicates.
:- magic_var(C,X), X < 15, not magic_var(C,X+1).
:- _holds(C,X,P,_), _holds(C,X+1,Q,_), P < Q.

% Body variables are sorted by the least predicate that uses them, unless the bias gives their
% numbers a meaning.
_used_by(C,V,P) :- _any_numbering, _used_at(C,V,P,_).
_used_by(C,V,P+1) :- _used_by(C,V,P), _predicate(P+1,_,_).
:- _used_by(C,V,P), V > 0, not _used_by(C,V-1,P), not _head_var(C,V-1).

#show _head/2.
#show _body/3.
#show _special/2.
#show _negated/3.
