% format/3. Its text can go to an atom, a string or a list; only the console reads a stream.

format(Sink, Template, Args) :-
    (   var(Sink) -> '$refuse'(stream, Sink)
    ;   atom(Sink) -> format(Template, Args)
    ;   ( is_list(Args) -> All = Args ; All = [Args] ),
        '$spelling'(Template, Pattern), '$formatted'(Pattern, All, Chars), '$pour'(Sink, Chars)
    ).

'$pour'(Sink, Chars) :-
    (   Sink = atom(Atom) -> '$atom_of'(Chars, Atom)
    ;   Sink = string(String) -> '$string_of'(Chars, String)
    ;   Sink = chars(List) -> List = Chars
    ;   Sink = codes(List) -> '$codes'(Chars, List)
    ;   throw(error(domain_error(output_sink, Sink), _))
    ).

'$formatted'([], Args, []) :- ( Args == [] -> true ; throw(error(format('too many arguments'), _)) ).
'$formatted'([Char|Pattern], Args, Chars) :-
    (   Char == '~'
    ->  '$number_before'(Pattern, none, Count, Letter, Rest),
        '$directive'(Letter, Count, Args, Left, Text), append(Text, More, Chars)
    ;   Rest = Pattern, Left = Args, Chars = [Char|More]
    ),
    '$formatted'(Rest, Left, More).

'$number_before'([], _, _, _, _) :- throw(error(format('the template ends in ~'), _)).
'$number_before'([Char|Chars], SoFar, Count, Letter, Rest) :-
    (   char_type(Char, digit(Digit))
    ->  ( SoFar == none -> Next = Digit ; Next is 10 * SoFar + Digit ),
        '$number_before'(Chars, Next, Count, Letter, Rest)
    ;   Count = SoFar, Letter = Char, Rest = Chars
    ).

'$directive'(Letter, Count, Args, Left, Text) :-
    (   Count == none, memberchk(Letter-Text, [n-['\n'], '~'-['~']]) -> Left = Args
    ;   Args = [Arg|Left], '$shown'(Letter, Count, Arg, Found) -> Text = Found
    ;   throw(error(format(unsupported_directive(Letter)), _))
    ).

'$shown'(a, none, X, Text) :- '$chars'(X, Text).
'$shown'(d, none, X, Text) :- '$integer'(X), '$chars'(X, Text).
'$shown'(s, none, X, Text) :- '$spelling'(X, Text).
'$shown'(c, none, X, Text) :- '$integer'(X), '$letters'([X], Text).
'$shown'(w, none, X, Text) :- '$written'(X, false, Marked), scryer:string_mark(Mark), delete(Marked, Mark, Text).
'$shown'(q, none, X, Text) :- \+ ( sub_term(Part, X), string(Part) ), '$written'(X, true, Text).
'$shown'(p, none, X, Text) :- '$shown'(q, none, X, Text).
'$shown'(f, Count, X, Text) :-
    ( Count == none -> Places = 6 ; Places = Count ),
    Value is X,
    '$scaled'(Value, Places, Scaled),
    Whole is Scaled // 10 ^ Places, '$chars'(Whole, Before),
    Padded is Scaled mod 10 ^ Places + 10 ^ Places, '$chars'(Padded, [_|After]),
    ( Value < 0 -> Sign = [-] ; Sign = [] ),
    ( Places =:= 0 -> append(Sign, Before, Text) ; append([Sign, Before, ['.'], After], Text) ).

% The digits up to that place, from the float's exact value. A tie goes to the even one.
'$scaled'(Value, Places, Scaled) :-
    '$fraction'(Value, 1, Signed, Below),
    Above is abs(Signed) * 10 ^ Places, Down is Above // Below, Twice is 2 * (Above mod Below),
    ( Twice + Down mod 2 > Below -> Scaled is Down + 1 ; Scaled = Down ).
'$fraction'(Value, SoFar, Above, Below) :-
    (   Value =:= truncate(Value) -> Above is truncate(Value), Below = SoFar
    ;   Double is 2 * Value, Next is 2 * SoFar, '$fraction'(Double, Next, Above, Below)
    ).

'$written'(X, Quoted, Text) :-
    scryer:finite(X), scryer:write_term_to_chars(X, [quoted(Quoted), double_quotes(false)], Text).
