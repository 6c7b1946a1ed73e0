% Writing an executable from a goal, as Makefiles do.

:- module(qsave, [qsave_program/1, qsave_program/2]).

:- meta_predicate qsave_program(+, :).

%! qsave_program(+File) is semidet.
%! qsave_program(+File, :Options) is semidet.
%  Does what `herbrand -o File -c` does for the files that are loaded. What other goals have asserted
%  is not saved. Options may have goal(Goal), toplevel(Goal) and stack_limit(Bytes).
qsave_program(File) :-
    qsave_program(File, []).

qsave_program(File, Qualified) :-
    strip_module(Qualified, Module, Options),
    must_be(list, Options),
    absolute_file_name(File, Output),
    convlist(option_word(Module), Options, Words),
    append(Words, ['-o', Output, '-c'], Line),
    '$ship'(Line).

option_word(Module, Name = Value, Word) :- !,
    Option =.. [Name, Value],
    option_word(Module, Option, Word).
option_word(Module, goal(Goal), Word) :- !,
    goal_word(goal, Module:Goal, Word).
option_word(Module, toplevel(Goal), Word) :- !,
    goal_word(toplevel, Module:Goal, Word).
option_word(_, stack_limit(Bytes), Word) :- !,
    format(atom(Word), "--stack-limit=~d", [Bytes]).
option_word(_, Option, _) :-
    \+ memberchk(Option, [stand_alone(_), autoload(_), verbose(_), init_file(none)]),
    '$ignore_option'(Option, qsave_program/2),
    fail.

goal_word(Name, Goal, Word) :-
    format(atom(Word), "--~w=~k", [Name, Goal]).
