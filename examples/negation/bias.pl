head_pred(graduates,1).
body_pred(takes,2).
body_pred(passed,2).

enable_negation.
enable_pi.

type(graduates,(student,)).
type(takes,(student,course)).
type(passed,(student,course)).

max_vars(2).
max_body(2).
max_clauses(2).
