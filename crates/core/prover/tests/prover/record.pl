% Prints answers.pl again, with the answers that SWI-Prolog gives to its goals. To add a case, add
% `answers(Goal, todo).` there and run: swipl record.pl < answers.pl > new && mv new answers.pl

:- use_module(library(clpfd)).
:- initialization(main, main).

main :-
    forall(member(Stream, [user_input, user_output]), set_stream(Stream, encoding(utf8))),
    prompt(_, ''),
    writeln('% Each goal with the values of its variables in each of SWI-Prolog\'s answers. See record.pl.'),
    repeat,
    read_term(Case, [variable_names(Names)]),
    ( Case = answers(Goal, _) -> record(Goal, Names), fail ; true ).

record(Goal, Names) :-
    term_variables(Goal, Vars),
    catch(findall(Vars, Goal, Answers), _, Answers = throws),
    term_variables(Goal-Answers, All),
    exclude(is_named(Names), All, Unnamed),
    foldl([Var, Name=Var, N, M]>>(M is N + 1, atom_concat('_', N, Name)), Unnamed, More, 1, _),
    append(Names, More, AllNames),
    write_term(answers(Goal, Answers), [quoted(true), variable_names(AllNames), fullstop(true), nl(true)]).

is_named(Names, Var) :- member(_=Known, Names), Known == Var.
