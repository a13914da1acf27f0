% Atoms, strings and characters. All go through lists of characters, so that building a long text
% costs steps.

'$chars'(Text, Chars) :-
    (   var(Text) -> '$refuse'(text, Text)
    ;   string(Text) -> scryer:atom_chars(Text, [_|Chars])
    ;   number(Text) -> scryer:number_chars(Text, Chars)
    ;   atom(Text) -> scryer:atom_chars(Text, Chars)
    ;   '$refuse'(text, Text)
    ).

% Where a list of characters or codes counts as text too.
'$spelling'(Text, Chars) :-
    '$list_prefix'(Text, _, End),
    (   End == [] -> '$letters'(Text, Found), Chars = Found
    ;   var(End) -> '$refuse'(text, End)
    ;   '$chars'(Text, Chars)
    ).
'$no_number'(Text) :- ( number(Text) -> '$refuse'(text, Text) ; true ).
'$letters'([], []).
'$letters'([X|Xs], [Char|Chars]) :-
    ( integer(X) -> scryer:char_code(Char, X) ; scryer:char_code(X, _), Char = X ), '$letters'(Xs, Chars).
'$codes'([], []).
'$codes'([Char|Chars], [Code|Codes]) :- scryer:char_code(Char, Code), '$codes'(Chars, Codes).

'$atom_of'(Chars, Atom) :- scryer:atom_chars(Found, Chars), Atom = Found.
'$string_of'(Chars, String) :- scryer:string_mark(Mark), scryer:atom_chars(Found, [Mark|Chars]), String = Found.
'$number_of'(Chars, Number) :-
    '$drop_leading'(Chars, [' ', '\t', '\n'], Signed),
    (   Signed = [-|Unsigned] -> '$unsigned_of'(Unsigned, Found), Number is -Found
    ;   ( Signed = [+|Unsigned] -> true ; Unsigned = Signed ), '$unsigned_of'(Unsigned, Number)
    ).
'$unsigned_of'(Chars, Number) :-
    '$digits'(Chars, [First|Digits], Rest),
    (   Rest = ['\'', Char|More], First \== '0'
    ->  '$native_number'([First|Digits], Radix), Radix =< 36, '$in_radix'([Char|More], Radix, 0, Number)
    ;   memberchk(Rest, [['.','0','I','n',f], ['.','5','N',a,'N']]) -> throw(error(representation_error(float), _))
    ;   % Scryer reads 1.0e3, but not 1e3.
        ( Rest = [E|_], memberchk(E, [e, 'E']) -> Tail = ['.', '0'|Rest] ; Tail = Rest ),
        append([First|Digits], Tail, All), '$native_number'(All, Number)
    ).
'$native_number'(Chars, Number) :-
    scryer:catch(number_chars(Found, Chars), error(syntax_error(_), _), fail), Number = Found.
% The leading digits, which may be in groups.
'$digits'(Chars, Digits, Rest) :-
    (   Chars = [Digit|More], '$class'(digit, Digit, char)
    ->  Digits = [Digit|Later],
        ( More = [' ', Next|After], '$class'(digit, Next, char) -> Left = [Next|After] ; Left = More ),
        '$digits'(Left, Later, Rest)
    ;   Digits = [], Rest = Chars
    ).
'$in_radix'([], _, Number, Number).
'$in_radix'([Char|Chars], Radix, Before, Number) :-
    '$in_case'(lower, Char, Small), char_code(Small, Code),
    ( between(0'0, 0'9, Code) -> Digit is Code - 0'0 ; between(0'a, 0'z, Code), Digit is Code - 0'a + 10 ),
    Digit < Radix, After is Before * Radix + Digit, '$in_radix'(Chars, Radix, After, Number).

% Text is `Chars`: compared if it is bound, and otherwise made as an atom or a string.
'$reads'(Kind, Text, Chars) :-
    (   nonvar(Text) -> '$chars'(Text, Chars)
    ;   Kind == atom -> '$atom_of'(Chars, Text)
    ;   '$string_of'(Chars, Text)
    ).
'$given'(Text, Chars) :- ( var(Text) -> true ; '$chars'(Text, Chars) ).

atom_length(Text, Length) :- '$spelling'(Text, Chars), length(Chars, Length).
string_length(Text, Length) :- atom_length(Text, Length).
char_code(Char, Code) :- scryer:char_code(Char, Code).
string_code(Index, Text, Code) :- '$integer'(Index), '$no_number'(Text), string_codes(Text, Codes), nth1(Index, Codes, Code).

% The list is `Chars`: compared as text if it is all there, and otherwise made of characters or codes.
'$spells'(Form, List, Chars) :-
    (   ground(List) -> '$spelling'(List, Chars)
    ;   Form == char -> List = Chars
    ;   '$codes'(Chars, List)
    ).
'$atom_spelt'(Form, Atom, List) :-
    (   atom(List) -> '$refuse'(list, List)
    ;   number(List) -> '$refuse'(list, List)
    ;   var(Atom) -> '$spelling'(List, Chars), '$atom_of'(Chars, Atom)
    ;   '$chars'(Atom, Chars), '$spells'(Form, List, Chars)
    ).
'$string_spelt'(Form, String, List) :-
    (   nonvar(String) -> '$spelling'(String, Chars), '$spells'(Form, List, Chars)
    ;   atom(List) -> '$refuse'(list, List)
    ;   text_to_string(List, String)
    ).
atom_chars(Atom, Chars) :- '$atom_spelt'(char, Atom, Chars).
atom_codes(Atom, Codes) :- '$atom_spelt'(code, Atom, Codes).
string_chars(String, Chars) :- '$string_spelt'(char, String, Chars).
string_codes(String, Codes) :- '$string_spelt'(code, String, Codes).

text_to_string(Text, String) :- '$no_number'(Text), atom_string(Text, String).
atom_string(Atom, String) :-
    (   var(Atom) -> '$spelling'(String, Chars), '$atom_of'(Chars, Atom)
    ;   '$spelling'(Atom, Chars), ( var(String) -> '$string_of'(Chars, String) ; '$spelling'(String, Chars) )
    ).
string_to_atom(String, Atom) :- atom_string(Atom, String).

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
    ;   atom_codes(Atom, Codes), ( atom_number(Atom, Number) -> Term = Number ; Term = Atom )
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
    scryer:'$skip_max_list'(_, Before, All, Rest),
    % Each of many answers takes only a few steps.
    (   var(Length) -> append(Inner, _, Rest), '$list_prefix'(Inner, Length, _)
    ;   between(0, Room, Length), length(Inner, Length), append(Inner, _, Rest)
    ),
    After is Room - Length,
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
    '$no_number'(Text), '$spelling'(Text, Padded), '$spelling'(Separators, Cuts), '$spelling'(Padding, Pads),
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
    (   var(X), '$recases'(Type, Case, Other) -> '$letters'([Other], [Old]), '$in_case'(Case, Old, Char), '$in_form'(Form, Char, X)
    ;   '$classify_each'(Form, X, Type)
    ).
% Asked for the character, SWI-Prolog converts the other way round.
'$recases'(to_lower(Other), lower, Other) :- nonvar(Other).
'$recases'(to_upper(Other), upper, Other) :- nonvar(Other).
'$classify_each'(Form, X, Type) :-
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
