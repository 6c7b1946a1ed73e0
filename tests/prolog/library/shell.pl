% Tests of library(shell).

% Shown is what Goal shows in a temporary directory that holds a/ and b.pl.
shown(Goal, Shown) :-
    tmp_file(shell, Root),
    make_directory(Root),
    setup_call_cleanup(working_directory(Old, Root),
                       ( plant, said(Goal, Shown) ),
                       ( working_directory(_, Old), delete_directory_and_contents(Root) )).

plant :-
    make_directory(a),
    open('b.pl', write, Out),
    close(Out).

said(Goal, Shown) :-
    Hook = (user:message_hook(format(F, A), Kind, _) :- format("~w: ~@~n", [Kind, format(F, A)])),
    setup_call_cleanup(asserta(Hook, Reference),
                       with_output_to(string(Shown), Goal),
                       erase(Reference)).

%?- shown(ls, Shown).
%@ Shown = "help: a/     b.pl   \n".
%?- shown(ls('*.pl'), Shown).
%@ Shown = "help: b.pl   \n".
%?- shown(\+ ls(c), Shown).
%@ Shown = "warning: c does not exist\n".
%?- shown((cd(a), exists_file('../b.pl')), Shown).
%@ Shown = "".
%?- shown(\+ cd(*), Shown).
%@ Shown = "warning: * matches more than one file\n".
%?- shown((cd(a), pwd), _Shown), string_concat(_, "/a/\n", _Shown).
%@ true.
%?- shown((pushd(a), \+ exists_file('b.pl'), popd, exists_file('b.pl'), \+ popd), _).
%@ true.
