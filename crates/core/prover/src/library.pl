% Control constructs that reach call/1 as terms. A cut inside one is left to Scryer.
(A, B) :- call(A), call(B).
(Left ; Right) :- '$either'(Left, Right).
'|'(Left, Right) :- '$either'(Left, Right).
(If -> Then) :- ( call(If) -> call(Then) ).
(If *-> Then) :- call(If), call(Then).
(\+ Goal) :- \+ call(Goal).
(_ : Goal) :- call(Goal).
! :- '$unsupported'.

'$either'(Left, _) :- '$var'(Left), !, call(Left).
'$either'((If -> Then), Else) :- !, ( call(If) -> call(Then) ; call(Else) ).
'$either'((If *-> Then), Else) :- !, ( call(If) *-> call(Then) ; call(Else) ).
'$either'(Left, Right) :- ( call(Left) ; call(Right) ).

X \= Y :- \+ X = Y.
