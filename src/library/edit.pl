% Opening the source of a program in an editor.

:- module(edit, [edit/0, edit/1]).

:- meta_predicate edit(:).

%! edit is semidet.
%  Edits the first file on the command line.
edit :-
    (   current_prolog_flag(associated_file, File)
    ->  edit(file(File))
    ;   complain("there is no file on the command line; name one with edit/1", [])
    ).

%! edit(:What) is semidet.
%  Opens a file, a module, or a predicate's first clause in $VISUAL or $EDITOR, and then calls make/0.
%  What is a Name, Name/Arity, Name//Arity, module(Name), or file(Name), which may be a new file.
edit(Qualified) :-
    strip_module(Qualified, Module, What),
    must_be(nonvar, What),
    findall(Place, place(What, Module, Place), Places),
    (   Places = [File:Line|_]
    ->  mention_others(Places),
        run_editor(File, Line),
        make
    ;   complain("there is no file, module or predicate ~q to edit; \c
                  for a new file, use edit(file(Name))", [What])
    ).

complain(Template, Arguments) :-
    print_message(warning, format(Template, Arguments)),
    fail.

mention_others([First:_|Places]) :-
    findall(File:Line, ( member(File:Line, Places), File \== First ), Repeated),
    list_to_set(Repeated, Others),
    forall(member(File:Line, Others),
           print_message(informational, format("It is also at ~w:~d", [File, Line]))).

% The places that What may mean, the likeliest first.
place(file(Name), _, File:1) :- !,
    ( source(Name, Found) -> File = Found ; absolute_file_name(Name, File) ).
place(module(Name), _, File:1) :- !,
    module_file(Name, File).
place(Name//Arity, Module, Place) :- !,
    ( integer(Arity) -> Full is Arity + 2 ; true ),
    place(Name/Full, Module, Place).
place(Name/Arity, Module, Place) :-
    atom(Name),
    ( var(Arity) ; integer(Arity) ), !,
    ( Owner = Module ; true ),
    current_predicate(Owner:Name/Arity),
    functor(Head, Name, Arity),
    first_clause(Owner:Head, Place).
place(Name, _, File:1) :-
    atom(Name),
    source_file(File),
    file_base_name(File, Base),
    ( Name == Base -> true ; file_name_extension(Name, _, Base) ).
place(Name, _, File:1) :-
    source(Name, File).
place(Name, Module, Place) :-
    atom(Name),
    ( place(Name/_, Module, Place) ; place(module(Name), Module, Place) ).
place(Head, Module, Place) :-
    compound(Head),
    functor(Head, Name, Arity),
    place(Name/Arity, Module, Place).

source(Name, File) :-
    catch(absolute_file_name(Name, File,
                             [extensions([pl, '', pro]), access(exist), file_errors(fail)]),
          error(_, _), fail),
    exists_file(File).

module_file(Module, File) :-
    atom(Module),
    current_module(Module),
    module_property(Module, file(File)),
    exists_file(File).

% The libraries are part of the executable, so they have no file to open.
first_clause(Head, File:Line) :-
    predicate_property(Head, file(File)),
    predicate_property(Head, line_count(Line)),
    exists_file(File).

% The editor's setting is a command line by convention, as in `emacs -nw`, so the shell reads it. The
% file's name is quoted, and is absolute, so it cannot pass for an option.
run_editor(File, Line) :-
    editor(Editor),
    editor_arguments(Editor, File, Line, Words),
    maplist(shell_word, Words, Quoted),
    atomic_list_concat([Editor|Quoted], ' ', Command),
    shell(Command, Status),
    (   Status == 0
    ->  true
    ;   make,
        complain("the editor `~w` ended with status ~d; $VISUAL or $EDITOR names the one to use",
                 [Editor, Status])
    ).

editor(Editor) :-
    current_prolog_flag(editor, Chosen),
    (   Chosen = $(Variable)
    ->  getenv(Variable, Editor)
    ;   Chosen \== default,
        Editor = Chosen
    ), !.
editor(Editor) :-
    member(Variable, ['VISUAL', 'EDITOR']),
    getenv(Variable, Editor),
    Editor \== '', !.
editor(notepad) :-
    current_prolog_flag(windows, true), !.
editor(vi).

editor_arguments(Editor, File, Line, Words) :-
    split_string(Editor, " ", "\"'", Parts),
    (   member(Part, Parts),
        file_base_name(Part, Base),
        file_name_extension(Text, _, Base),
        atom_string(Name, Text),
        line_style(Name, Style)
    ->  true
    ;   Style = plus
    ),
    styled(Style, File, Line, Words).

% The editors that do not take `+Line File`.
line_style(code, goto).
line_style(codium, goto).
line_style(subl, colon).
line_style(zed, colon).
line_style(hx, colon).
line_style(notepad, none).

styled(plus, File, Line, [Option, File]) :- atom_concat(+, Line, Option).
styled(colon, File, Line, [Place]) :- atomic_list_concat([File, Line], :, Place).
styled(goto, File, Line, ['--goto'|Words]) :- styled(colon, File, Line, Words).
styled(none, File, _, [File]).

% A name on Windows cannot hold a double quote. Elsewhere, only a single quote ends single quotes.
shell_word(Word, Quoted) :-
    (   current_prolog_flag(windows, true)
    ->  atomic_list_concat(Parts, '%', Word),
        atomic_list_concat(Parts, '"^%"', Inside),
        atomic_list_concat(['"', Inside, '"'], Quoted)
    ;   atomic_list_concat(Parts, '\'', Word),
        atomic_list_concat(Parts, '\'\\\'\'', Inside),
        atomic_list_concat(['\'', Inside, '\''], Quoted)
    ).
