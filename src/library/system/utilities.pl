% Small built-ins that follow directly from others.

:- module(utilities,
    [ atomic_concat/3, blob/2, var_number/2, is_most_general_term/1, copy_term/4, write_length/3,
      call_dcg/3, catch_with_backtrace/3, call_cleanup/3, message_to_string/2, copy_term_nat/4,
      functor/4, atom_prefix/2, prolog_to_os_filename/2
    ]).

:- meta_predicate
    call_dcg(//, ?, ?), catch_with_backtrace(0, ?, 0), call_cleanup(0, ?, 0).

%! atomic_concat(+Front, +Back, ?Atom) is semidet.
%  Atom is the text of Front and then that of Back.
atomic_concat(Front, Back, Atom) :-
    must_be(atomic, Front),
    must_be(atomic, Back),
    atom_concat(Front, Back, Atom).

%! blob(@Term, ?Type) is semidet.
%  Term is an atom or a handle, whose Type is text, ucs_text, reserved_symbol, stream or clause.
blob(Term, Type) :-
    nonvar(Term),
    blob_type(Term, Found),
    Type = Found.

blob_type([], reserved_symbol) :- !.
blob_type('$stream'(_), stream) :- !.
blob_type('$clause'(_, _, _), clause) :- !.
blob_type(Atom, Type) :-
    atom(Atom),
    atom_codes(Atom, Codes),
    ( member(Code, Codes), Code > 255 -> Type = ucs_text ; Type = text ).

%! var_number(@Term, ?Number) is semidet.
%  Term is '$VAR'(Number), as numbervars/3 makes it.
var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

%! is_most_general_term(@Term) is semidet.
%  Term is an atom, or its arguments, or elements if it is a list, are distinct plain variables.
is_most_general_term(Term) :-
    callable(Term),
    '$distinct_variables'(Term).

%! copy_term(+Variables, @Term, -NewVariables, -Copy) is det.
%  Copy is Term with new variables for those in Variables. It shares the others with Term.
copy_term(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    % The attributes of a renamed variable may hold shared ones.
    copy_term(Shared-Renamed, Twins-Fresh),
    maplist(del_attrs, Twins),
    Twins = Shared,
    '$replace_variables'(Renamed, Fresh, Variables-Term, NewVariables-Copy).

%! copy_term_nat(+Variables, @Term, -NewVariables, -Copy) is det.
%  As copy_term/4, but the new variables have no attributes.
copy_term_nat(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    copy_term_nat(Renamed, Fresh),
    '$replace_variables'(Renamed, Fresh, Variables-Term, NewVariables-Copy).

%! functor(?Term, ?Name, ?Arity, ?Type) is semidet.
%  As functor/3, where Type is compound, atom or atomic. It may be given as callable.
functor(Term, Name, Arity, Type) :-
    functor(Term, Name, Arity),
    ( compound(Term) -> Found = compound ; atom(Term) -> Found = atom ; Found = atomic ),
    ( Type == callable -> Found \== atomic ; Type = Found ).

%! prolog_to_os_filename(?Path, ?Native) is det.
%  Native is Path with the separator that the operating system's commands expect.
prolog_to_os_filename(Path, Native) :-
    current_prolog_flag(dir_sep, Separator),
    (   nonvar(Path)
    ->  atomic_list_concat(Parts, /, Path),
        atomic_list_concat(Parts, Separator, Native)
    ;   atomic_list_concat(Parts, Separator, Native),
        atomic_list_concat(Parts, /, Path)
    ).

%! atom_prefix(+Atom, +Prefix) is semidet.
%  Atom begins with Prefix.
atom_prefix(Atom, Prefix) :-
    must_be(atomic, Prefix),
    sub_atom(Atom, 0, _, _, Prefix).

%! write_length(@Term, -Length, +Options) is semidet.
%  write_term/2 writes Length characters for Term. Fails if that is over the option max_length(N).
write_length(Term, Length, Options) :-
    select_option(max_length(Limit), Options, WriteOptions, inf),
    with_output_to(string(Text), write_term(Term, WriteOptions)),
    string_length(Text, Length),
    Length =< Limit.

%! call_dcg(:Body, ?State0, ?State) is nondet.
%  As phrase/3, but the states need not be lists.
call_dcg(Qualified, State0, State) :-
    strip_module(Qualified, Module, Body),
    must_be(nonvar, Body),
    '$translate_body'(Body, State0, State, Goal),
    call(Module:Goal).

%! catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%  The same as catch/3, since every throw records where it came from.
catch_with_backtrace(Goal, Catcher, Recovery) :-
    catch(Goal, Catcher, Recovery).

%! call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
%  As setup_call_catcher_cleanup/4, with nothing to set up.
call_cleanup(Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

%! message_to_string(+Message, -String) is det.
%  String is the words that print_message/2 has for Message.
message_to_string(Message, String) :-
    message_to_codes(_, Message, Codes),
    string_codes(String, Codes).
