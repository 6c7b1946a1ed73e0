% Macros: terms that are replaced, anywhere in a clause, as it is loaded.
%
%     #define(width, 80).
%     #define(twice(N), Value) :- Value is 2*N.
%     #import(library_of_macros).
%
%     fits(Length) :- Length =< #twice(#width).
%
% A macro belongs to its module, and only modules that have one are searched for uses.

:- module(macros, [macro_position/1, op(10, fx, #)]).

% Each file has its own clauses of defined(Module, Pattern, Replacement, Goal) and of
% imported(Module, OtherModule).
:- multifile defined/4, imported/2, system:term_expansion/2.

%! macro_position(-Position) is det.
%  For the goal of a macro: Position is File:Line:Column, of the clause that uses it. Macros are
%  made by #define(Pattern, Replacement), which may have a body, and #import(File). #Term uses one.
macro_position(File:Line:Column) :-
    ( source_location(File, Line) -> true ; File = (-), Line = 0 ),
    (   prolog_load_context(term_position, Position)
    ->  stream_position_data(line_position, Position, Column)
    ;   Column = 0
    ).

definition(Clause, Module, '$macros':defined(Module, Pattern, Replacement, Goal)) :-
    ( Clause = (Head :- Goal) -> true ; Head = Clause, Goal = true ),
    subsumes_term(#define(_, _), Head),
    Head = #define(Pattern, Replacement),
    must_be(callable, Pattern).
definition(#import(File), Module, '$macros':imported(Module, Other)) :-
    use_module(Module:File, []),
    absolute_file_name(File, Path, [file_type(prolog), access(read)]),
    module_property(Other, file(Path)).

% Open lists the uses whose replacements are being expanded, to stop a macro that needs itself.
expanded(Module, Open, Term, New) :-
    (   \+ compound(Term)
    ->  New = Term
    ;   Term = #(Written), callable(Written)
    ->  expanded(Module, Open, Written, Use),
        ( member(Outer, Open), Outer =@= Use -> domain_error(acyclic_macro, Use) ; true ),
        ( replacement(Module, [], Use, Owner, Next) -> true ; existence_error(macro, Use) ),
        expanded(Owner, [Use|Open], Next, New)
    ;   mapargs(expanded(Module, Open), Term, New)
    ).

replacement(Module, _, Use, Module, Replacement) :-
    defined(Module, Pattern, Replacement, Goal),
    subsumes_term(Pattern, Use),
    Pattern = Use,
    expanded(Module, [Use], Goal, Expanded),
    call(Module:Expanded).
replacement(Module, Searched, Use, Owner, Replacement) :-
    imported(Module, Other),
    \+ memberchk(Other, Searched),
    replacement(Other, [Module|Searched], Use, Owner, Replacement).

system:term_expansion(Term, New) :-
    compound(Term),
    prolog_load_context(module, Module),
    (   definition(Term, Module, Clause)
    ->  New = Clause
    ;   \+ \+ ( defined(Module, _, _, _) ; imported(Module, _) ),
        expanded(Module, [], Term, New),
        New \== Term
    ).
