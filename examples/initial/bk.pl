% s(Input,Output) holds the letters still to read and those written.
skip(s([_|In],Out),s(In,Out)).
copy(s([C|In],Out),s(In,Longer)):- append(Out,[C],Longer).
copy_upper(s([C|In],Out),s(In,Longer)):- upper(C,U), append(Out,[U],Longer).
at_space(s([' '|_],_)).
at_letter(s([C|_],_)):- upper(C,_).
at_end(s([],_)).

upper(C,U):- char_code(C,N), N >= 97, N =< 122, M is N - 32, char_code(U,M).
