% Atoms, strings and characters. All go through lists of characters, so that building a long text
% costs steps.

'$chars'(Text, Chars) :-
    (   var(Text) -> '$refuse'(text, Text)
    ;   string(Text) -> scryer:atom_chars(Text, [_|Chars])
    ;   number(Text) -> scryer:number_chars(Text, Chars)
    ;   atomic(Text) -> scryer:atom_chars(Text, Chars)
    ;   '$refuse'(text, Text)
    ).

% Where a list of characters or codes counts as text too.
'$spelling'(Text, Chars) :-
    '$list_prefix'(Text, _, End),
    (   End == [] -> '$letters'(Text, Found), Chars = Found
    ;   var(End) -> '$refuse'(text, End)
    ;   '$chars'(Text, Chars)
    ).
'$letters'([], []).
'$letters'([X|Xs], [Char|Chars]) :-
    ( integer(X) -> scryer:char_code(Char, X) ; scryer:char_code(X, _), Char = X ), '$letters'(Xs, Chars).
'$codes'([], []).
'$codes'([Char|Chars], [Code|Codes]) :- scryer:char_code(Char, Code), '$codes'(Chars, Codes).

'$atom_of'(Chars, Atom) :- scryer:atom_chars(Found, Chars), Atom = Found.
'$string_of'(Chars, String) :- scryer:string_mark(Mark), scryer:atom_chars(Found, [Mark|Chars]), String = Found.
'$number_of'(Chars, Number) :-
    ( Chars = [+, Digit|Rest] -> Unsigned = [Digit|Rest] ; Unsigned = Chars ),
    scryer:catch(number_chars(Found, Unsigned), error(syntax_error(_), _), fail),
    Number = Found.

% Text is `Chars`: compared if it is bound, and otherwise made as an atom or a string.
'$reads'(Kind, Text, Chars) :-
    (   nonvar(Text) -> '$chars'(Text, Chars)
    ;   Kind == atom -> '$atom_of'(Chars, Text)
    ;   '$string_of'(Chars, Text)
    ).
'$given'(Text, Chars) :- ( var(Text) -> true ; '$chars'(Text, Chars) ).

atom_length(Text, Length) :- '$chars'(Text, Chars), length(Chars, Length).
string_length(Text, Length) :- atom_length(Text, Length).
char_code(Char, Code) :- scryer:char_code(Char, Code).
string_code(Index, Text, Code) :- '$integer'(Index), atom_codes(Text, Codes), nth1(Index, Codes, Code).

atom_chars(Atom, Chars) :- ( var(Atom) -> '$spelling'(Chars, All), '$atom_of'(All, Atom) ; '$chars'(Atom, Chars) ).
atom_codes(Atom, Codes) :- ( var(Atom) -> atom_chars(Atom, Codes) ; '$chars'(Atom, Chars), '$codes'(Chars, Codes) ).
string_chars(String, Chars) :- ( var(String) -> text_to_string(Chars, String) ; '$spelling'(String, Chars) ).
string_codes(String, Codes) :-
    ( var(String) -> text_to_string(Codes, String) ; '$spelling'(String, Chars), '$codes'(Chars, Codes) ).
text_to_string(Text, String) :- '$spelling'(Text, Chars), '$string_of'(Chars, String).
atom_string(Atom, String) :-
    ( var(Atom) -> '$spelling'(String, Chars), '$atom_of'(Chars, Atom) ; '$chars'(Atom, Chars), '$reads'(string, String, Chars) ).
string_to_atom(String, Atom) :-
    ( var(String) -> atom_string(Atom, String) ; '$spelling'(String, Chars), '$reads'(atom, Atom, Chars) ).

number_chars(Number, Chars) :- ( ground(Chars) -> '$parsed'(Chars, Number) ; '$chars'(Number, Chars) ).
number_codes(Number, Codes) :- ( ground(Codes) -> '$parsed'(Codes, Number) ; '$chars'(Number, Chars), '$codes'(Chars, Codes) ).
'$parsed'(Text, Number) :-
    '$spelling'(Text, Chars),
    ( '$number_of'(Chars, Found) -> Number = Found ; throw(error(syntax_error(illegal_number), _)) ).
atom_number(Atom, Number) :-
    (   var(Atom) -> '$chars'(Number, Chars), '$atom_of'(Chars, Atom)
    ;   number(Atom) -> '$refuse'(text, Atom)
    ;   '$chars'(Atom, Chars), Chars \= [' '|_], '$number_of'(Chars, Number)
    ).
number_string(Number, String) :-
    (   var(String) -> '$chars'(Number, Chars), '$string_of'(Chars, String)
    ;   '$spelling'(String, Padded), '$strip'([' ', '\t', '\n'], Padded, Chars), '$number_of'(Chars, Number)
    ).
name(Term, Codes) :-
    (   nonvar(Term) -> atom_codes(Term, Codes)
    ;   '$spelling'(Codes, Chars), ( '$number_of'(Chars, Term) -> true ; '$atom_of'(Chars, Term) )
    ).

atom_concat(Start, End, Whole) :- '$concat'(atom, Start, End, Whole).
string_concat(Start, End, Whole) :- '$concat'(string, Start, End, Whole).
'$concat'(Kind, Start, End, Whole) :-
    (   var(Whole) -> '$chars'(Start, As), '$chars'(End, Bs)
    ;   '$chars'(Whole, All), '$given'(Start, As), '$given'(End, Bs)
    ),
    append(As, Bs, All),
    '$reads'(Kind, Start, As), '$reads'(Kind, End, Bs), '$reads'(Kind, Whole, All).

sub_atom(Text, Before, Length, After, Part) :- '$sub_text'(atom, Text, Before, Length, After, Part).
sub_string(Text, Before, Length, After, Part) :- '$sub_text'(string, Text, Before, Length, After, Part).
'$sub_text'(Kind, Text, Before, Length, After, Part) :-
    '$chars'(Text, All), length(All, Total),
    ( nonvar(Part) -> '$chars'(Part, Inner), length(Inner, Length) ; true ),
    ( var(Before), nonvar(Length), nonvar(After) -> Before is Total - Length - After ; true ),
    between(0, Total, Before),
    Room is Total - Before,
    ( var(Length), nonvar(After) -> Length is Room - After ; true ),
    between(0, Room, Length),
    After is Room - Length,
    length(Skipped, Before), append(Skipped, Rest, All),
    length(Inner, Length), append(Inner, _, Rest),
    '$reads'(Kind, Part, Inner).

atomic_list_concat(Parts, Whole) :- atomic_list_concat(Parts, '', Whole).
atomic_list_concat(Parts, Separator, Whole) :-
    '$chars'(Separator, Between),
    (   ground(Parts) -> must_be(list, Parts), '$joined'(Parts, Between, All), '$reads'(atom, Whole, All)
    ;   Between == [] -> '$refuse'(text, _)
    ;   '$chars'(Whole, All), '$split_at'(All, Between, Parts)
    ).
'$joined'([], _, []).
'$joined'([Part|Parts], Between, All) :-
    '$chars'(Part, Chars),
    ( Parts == [] -> All = Chars ; '$joined'(Parts, Between, Rest), append([Chars, Between, Rest], All) ).
'$split_at'(All, Between, [Part|Parts]) :-
    (   append(Chars, Rest, All), append(Between, After, Rest) -> '$split_at'(After, Between, Parts)
    ;   Chars = All, Parts = []
    ),
    '$reads'(atom, Part, Chars).

split_string(Text, Separators, Padding, Parts) :-
    '$spelling'(Text, Padded), '$spelling'(Separators, Cuts), '$spelling'(Padding, Pads),
    '$strip'(Pads, Padded, All),
    '$fields'(All, Cuts, Pads, Found),
    Parts = Found.
'$fields'(Padded, Cuts, Pads, [Field|Fields]) :-
    '$drop_leading'(Padded, Pads, All),
    (   append(Chars, [Cut|After], All), memberchk(Cut, Cuts) -> '$fields'(After, Cuts, Pads, Fields)
    ;   Chars = All, Fields = []
    ),
    '$strip'(Pads, Chars, Bare), '$string_of'(Bare, Field).
'$strip'(Pads, Chars, Bare) :-
    '$drop_leading'(Chars, Pads, Started), reverse(Started, Backwards),
    '$drop_leading'(Backwards, Pads, Ended), reverse(Ended, Bare).
'$drop_leading'(Chars, Pads, Rest) :-
    ( Chars = [Char|More], memberchk(Char, Pads) -> '$drop_leading'(More, Pads, Rest) ; Rest = Chars ).

upcase_atom(Text, Atom) :- '$recased'(upper, Text, Chars), '$reads'(atom, Atom, Chars).
downcase_atom(Text, Atom) :- '$recased'(lower, Text, Chars), '$reads'(atom, Atom, Chars).
string_upper(Text, String) :- '$recased'(upper, Text, Chars), '$reads'(string, String, Chars).
string_lower(Text, String) :- '$recased'(lower, Text, Chars), '$reads'(string, String, Chars).
'$recased'(Case, Text, Chars) :- '$chars'(Text, Old), '$all_in_case'(Old, Case, Chars).
'$all_in_case'([], _, []).
'$all_in_case'([Old|Olds], Case, [New|News]) :- '$in_case'(Case, Old, New), '$all_in_case'(Olds, Case, News).
'$in_case'(upper, Char, Other) :- ( scryer:char_type(Char, upper([Found])) -> Other = Found ; Other = Char ).
% Scryer's lower/1 gives upper case, so try the distances at which alphabets keep their small letters.
'$in_case'(lower, Char, Other) :-
    (   scryer:char_type(Char, upper), char_code(Char, Code), member(Distance, [32, 1, 80, 48]),
        Later is Code + Distance, char_code(Small, Later), '$in_case'(upper, Small, Char)
    ->  Other = Small
    ;   Other = Char
    ).

% An unbound character ranges over ASCII.
char_type(X, Type) :- '$classify'(char, X, Type).
code_type(X, Type) :- '$classify'(code, X, Type).
'$classify'(Form, X, Type) :-
    must_be(callable, Type),
    (   var(X) -> between(1, 127, Code), char_code(Char, Code), '$in_form'(Form, Char, X)
    ;   string(X) -> '$chars'(X, [Char])
    ;   '$letters'([X], [Char])
    ),
    ( '$class'(Type, Char, Form) -> true ).
'$in_form'(Form, Char, X) :-
    ( nonvar(X) -> '$letters'([X], [Char]) ; Form == char -> X = Char ; char_code(Char, X) ).

'$class'(alpha, Char, _) :- scryer:char_type(Char, alphabetic).
'$class'(alnum, Char, _) :- scryer:char_type(Char, alphanumeric).
'$class'(csym, Char, Form) :- ( Char == '_' ; '$class'(alnum, Char, Form) ).
'$class'(csymf, Char, _) :- ( Char == '_' ; scryer:char_type(Char, alphabetic) ).
'$class'(ascii, Char, _) :- char_code(Char, Code), Code < 128.
'$class'(digit, Char, Form) :- '$class'(digit(_), Char, Form).
'$class'(digit(Weight), Char, _) :- char_code(Char, Code), between(0'0, 0'9, Code), Weight is Code - 0'0.
'$class'(space, Char, _) :- scryer:char_type(Char, whitespace).
'$class'(white, Char, _) :- memberchk(Char, [' ', '\t']).
'$class'(end_of_line, Char, _) :- memberchk(Char, ['\n', '\r']).
'$class'(graph, Char, Form) :- char_code(Char, Code), Code > 32, Code =\= 127, \+ '$class'(space, Char, Form).
'$class'(punct, Char, Form) :- '$class'(graph, Char, Form), \+ '$class'(alnum, Char, Form).
'$class'(upper, Char, _) :- \+ '$in_case'(lower, Char, Char).
'$class'(lower, Char, _) :- \+ '$in_case'(upper, Char, Char).
'$class'(upper(X), Char, Form) :- '$in_case'(lower, Char, Lower), Lower \== Char, '$in_form'(Form, Lower, X).
'$class'(lower(X), Char, Form) :- '$in_case'(upper, Char, Upper), Upper \== Char, '$in_form'(Form, Upper, X).
'$class'(to_lower(X), Char, Form) :- '$in_case'(upper, Char, Upper), '$in_form'(Form, Upper, X).
'$class'(to_upper(X), Char, Form) :- '$in_case'(lower, Char, Lower), '$in_form'(Form, Lower, X).
'$class'(Type, _, _) :-
    \+ memberchk(Type, [alpha, alnum, csym, csymf, ascii, digit, digit(_), space, white, end_of_line,
                        graph, punct, upper, lower, upper(_), lower(_), to_lower(_), to_upper(_)]),
    throw(error(domain_error(char_type, Type), _)).
