% Output that calls the program: portray/1, and the hooks that write_term/2 can ask for.
%
% The hooks run first, on a walk over the term. What one writes takes the place of its subterm, as
% '$VAR'('$text'(String)), and the writer puts that text on the page as it is.

:- module(printing, ['$write_portrayed'/4, '$portrayed_string'/4]).

%! '$portrayed_string'(@Term, -String, +Module, +Options) is det.
%  term_string/3 with a hook.
'$portrayed_string'(Term, String, Module, Options) :-
    with_output_to(string(String), write_term(Term, Module:[quoted(true)|Options])).

%! '$write_portrayed'(+Stream, @Term, +Module, +Options) is det.
%  write_term/3 with a hook. Term is finite, unless there is a max_depth/1.
'$write_portrayed'(Stream, Term, Module, Options) :-
    reverse(Options, LastFirst),
    ( setting(max_depth(Depth), LastFirst), Depth > 0 -> true ; Depth = -1 ),
    ( setting(priority(Priority), LastFirst) -> true ; Priority = 1200 ),
    ( setting(attributes(Attributes), LastFirst) -> true ; Attributes = ignore ),
    hook(LastFirst, Module, Options, Hook),
    shown(Term, Depth, Priority, Hook-Attributes, Shown),
    '$write_shown'(Stream, Shown, Options).

setting(Option, Options) :-
    Option =.. [Name, Value],
    member(Given, Options),
    ( Given = Option ; Given = (Name = Value) ),
    !.

hook(LastFirst, Module, Options, Hook) :-
    (   setting(portray_goal(Goal), LastFirst)
    ->  exclude(is_priority, Options, Others),
        Hook = goal(Module:Goal, Others)
    ;   \+ '$defines'(user, portray, 1)
    ->  Hook = none
    ;   ( setting(portray(Wanted), LastFirst) ; setting(portrayed(Wanted), LastFirst) ),
        memberchk(Wanted, [true, on])
    ->  Hook = portray
    ;   setting(blobs(portray), LastFirst)
    ->  Hook = blobs
    ;   Hook = none
    ).

is_priority(priority(_)).

call_hook(portray, Term, _) :- user:portray(Term).
call_hook(blobs, Term, _) :- Term = '$stream'(_), user:portray(Term).
call_hook(goal(Goal, Others), Term, Priority) :-
    append(Others, [priority(Priority)], Options),
    call(Goal, Term, Options).

% Depth counts the levels that are still written, and is negative if all are.
shown(Term, Depth, Priority, Hooks, Shown) :-
    Hooks = Hook-Attributes,
    Below is Depth - 1,
    (   Depth =:= 0
    ->  Shown = Term
    ;   var(Term)
    ->  shown_variable(Term, Attributes, Shown)
    ;   Hook \== none,
        with_output_to(string(Text), \+ \+ call_hook(Hook, Term, Priority))
    ->  Shown = '$VAR'('$text'(Text))
    ;   Term = [_|_]
    ->  shown_list(Term, Below, Hooks, Shown)
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        pairs_keys_values(Pairs, Keys, Values),
        shown_arguments(Values, [], Below, Hooks, Parts),
        pairs_keys_values(ShownPairs, Keys, Parts),
        dict_pairs(Shown, Tag, ShownPairs)
    ;   compound(Term),
        Term \= '$VAR'(_)
    ->  Term =.. [Name|Arguments],
        ( Hook = goal(_, _) -> priorities(Name, Arguments, Priorities) ; Priorities = [] ),
        shown_arguments(Arguments, Priorities, Below, Hooks, Parts),
        Shown =.. [Name|Parts]
    ;   Shown = Term
    ).

% Only a list as a whole is offered to the hook.
shown_list(List, Depth, Hooks, Shown) :-
    (   ( List == [] ; Depth =:= 0 )
    ->  Shown = List
    ;   nonvar(List),
        List = [Head|Tail]
    ->  Shown = [First|Rest],
        shown(Head, Depth, 999, Hooks, First),
        Below is Depth - 1,
        shown_list(Tail, Below, Hooks, Rest)
    ;   shown(List, Depth, 999, Hooks, Shown)
    ).

shown_arguments([], _, _, _, []).
shown_arguments([Argument|Arguments], Priorities, Depth, Hooks, [Part|Parts]) :-
    ( Priorities = [Priority|Later] -> true ; Priority = 999, Later = [] ),
    shown(Argument, Depth, Priority, Hooks, Part),
    shown_arguments(Arguments, Later, Depth, Hooks, Parts).

% The priorities that the operands of Name may have, or none if it is no operator.
priorities(Name, Arguments, Priorities) :-
    (   operands(Specifier, Arguments, Margins),
        current_op(Priority, Specifier, Name)
    ->  maplist(plus(Priority), Margins, Priorities)
    ;   Priorities = []
    ).

operands(xfx, [_, _], [-1, -1]).
operands(xfy, [_, _], [-1, 0]).
operands(yfx, [_, _], [0, -1]).
operands(fy, [_], [0]).
operands(fx, [_], [-1]).
operands(yf, [_], [0]).
operands(xf, [_], [-1]).

shown_variable(Variable, Attributes, Shown) :-
    (   Attributes == portray,
        get_attrs(Variable, Chain)
    ->  with_output_to(string(Text), (
            write_term(Variable, [attributes(ignore)]),
            write('{'),
            portray_attributes(Chain, Variable),
            write('}')
        )),
        Shown = '$VAR'('$text'(Text))
    ;   Shown = Variable
    ).

portray_attributes(att(Module, Value, Rest), Variable) :-
    (   current_predicate(Module:attr_portray_hook/2),
        \+ \+ Module:attr_portray_hook(Value, Variable)
    ->  true
    ;   % The modules of the libraries are private, and have a $ before their names.
        ( atom_concat($, Name, Module) -> true ; Name = Module ),
        format("~w = ...", [Name])
    ),
    (   Rest == []
    ->  true
    ;   write(', '),
        portray_attributes(Rest, Variable)
    ).
