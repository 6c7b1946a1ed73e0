% For tools that read Prolog text.

:- module(prolog_source,
    [ prolog_canonical_source/2, prolog_open_source/2, prolog_close_source/1, valid_term_position/2 ]).

%! prolog_canonical_source(+File, -Path) is semidet.
%  Path is the absolute name of the source that File stands for. Fails if there is none.
prolog_canonical_source(File, Path) :-
    ( File == user -> Path = user ; exists_source(File, Path) ).

%! prolog_open_source(+Path, -Stream) is det.
%  Opens a source to be read, after its first line if that starts with #!.
prolog_open_source(Path, Stream) :-
    open(Path, read, Stream),
    ( peek_string(Stream, 2, "#!") -> skip(Stream, 0'\n) ; true ).

%! prolog_close_source(+Stream) is det.
%  Closes what prolog_open_source/2 has opened.
prolog_close_source(Stream) :-
    close(Stream).

%! valid_term_position(@Term, @Layout) is semidet.
%  Layout has the shape that subterm_positions/1 could give for Term. Any part may be unbound.
%      ?- valid_term_position(f(x), term_position(0, 4, 0, 1, [2-3])).
valid_term_position(Term, Layout) :-
    must_be(acyclic, Layout),
    \+ \+ fits(Term, Layout).

fits(Term, Layout) :-
    (   var(Layout)
    ->  true
    ;   arg(1, Layout, From),
        arg(2, Layout, To),
        ( integer(From), integer(To) -> From =< To ; true ),
        shaped(Layout, Term)
    ->  true
    ).

shaped(_-_, Term) :-
    \+ compound(Term).
shaped(string_position(_, _), Term) :-
    ( string(Term) ; atom(Term) ; is_of_type(codes, Term) ; is_of_type(chars, Term) ).
shaped(parentheses_term_position(_, _, Layout), Term) :-
    fits(Term, Layout).
shaped(brace_term_position(_, _, Layout), Term) :-
    nonvar(Term),
    Term = {Inner},
    fits(Inner, Layout).
shaped(list_position(_, _, Layouts, Tail), List) :-
    ( var(Layouts) -> true ; elements_fit(Layouts, Tail, List) ).
shaped(term_position(_, _, _, _, Layouts), Term) :-
    callable(Term),
    Term =.. [_|Arguments],
    maplist(fits, Arguments, Layouts).
shaped(dict_position(_, _, _, _, Layouts), Dict) :-
    is_dict(Dict),
    dict_pairs(Dict, _, Pairs),
    same_length(Pairs, Layouts),
    maplist(entry_fits(Dict), Layouts).
shaped(quasi_quotation_position(_, _, Syntax, Layout, _), _) :-
    fits(Syntax, Layout).

elements_fit([], Tail, Rest) :-
    ( Tail == none -> Rest == [] ; fits(Rest, Tail) ).
elements_fit([Layout|Layouts], Tail, List) :-
    nonvar(List),
    List = [Element|Rest],
    fits(Element, Layout),
    elements_fit(Layouts, Tail, Rest).

entry_fits(Dict, key_value_position(_, _, _, _, Key, KeyLayout, ValueLayout)) :-
    get_dict(Key, Dict, Value),
    fits(Key, KeyLayout),
    fits(Value, ValueLayout).
