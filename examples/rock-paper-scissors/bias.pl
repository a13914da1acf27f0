max_vars(6).
max_body(5).

head_pred(next_score,3).
body_pred(plays,3).
body_pred(faces,3).
body_pred(score,3).
body_pred(beats,2).
body_pred(plus_one,2).

type(next_score,(round,player,number)).
type(plays,(round,player,hand)).
type(faces,(round,player,hand)).
type(score,(round,player,number)).
type(beats,(hand,hand)).
type(plus_one,(number,number)).

% A rule is about one round.
:- clause(C), #count{V : var_type(C,V,round)} != 1.
