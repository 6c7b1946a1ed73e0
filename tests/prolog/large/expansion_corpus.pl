% Clauses with variables in every position are stored the same, whatever libraries are imported.

leaf(X, Y, Goal) :-
    member(Goal, [ X, X:Y, m:X, X:p(Y), m:(X:Y), p(X), X is Y, X < Y + 1, call(X, Y),
                   maplist(X, Y), maplist(X>>Y, _), maplist([X|Y]>>p, _), maplist([X]>>Y, _),
                   maplist(X/Y>>p, _), X>>Y, phrase(X, Y), debug(X, Y, _), assertion(X), test(X)
                 ]).

body(X, Y, Body) :-
    leaf(X, Y, Goal),
    member(Body, [ Goal, (Goal, Y), (X ; Goal), (Goal -> X ; Y), (X *-> Goal), \+ Goal, m:Goal,
                   Y:Goal, catch(Goal, X, Y), findall(X, Goal, Y), setof(X, Y^Goal, _),
                   forall(Goal, Y)
                 ]).

rule(Rule) :-
    body(X, Y, Body),
    member(Rule, [ (h(X, Y) :- Body), (g --> X, {Body}, Y:X), (g, Y --> [X], {Body}),
                   (s(X, f(Y)), Body => Y)
                 ]).

% The clauses that a module gets from the rules, after the directives in Preamble.
stored(Module, Preamble, Clauses) :-
    Directives = [module(Module, []), style_check([-singleton, -discontiguous])|Preamble],
    tmp_file(corpus, File),
    setup_call_cleanup(
        open(File, write, Out),
        forall(( member(Goal, Directives), Term = (:- Goal) ; rule(Term) ),
               format(Out, "~k.~n", [Term])),
        close(Out)),
    consult(File),
    delete_file(File),
    findall(Head-Body, ( member(Head, [h(_, _), g(_, _), s(_, _)]), clause(Module:Head, Body) ),
            Clauses).

% The hooks of arithmetic and plunit hold for all modules, so those libraries come last.
changed_by(Library) :-
    stored(plain, [], Plain),
    aggregate_all(count, rule(_), Count),
    length(Plain, Count),
    member(Library, [yall, apply, apply_macros, debug, clpfd, arithmetic, plunit]),
    atom_concat(with_, Library, Module),
    stored(Module, [use_module(library(Library))], Clauses),
    ( Clauses =@= Plain -> writeln(same(Library)), fail ; true ).

%?- changed_by(_).
%@ same(yall)
%@ same(apply)
%@ same(apply_macros)
%@ same(debug)
%@ same(clpfd)
%@ same(arithmetic)
%@ same(plunit)
%@ false.
