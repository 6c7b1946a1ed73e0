% Imports, included files, initialization, and loading a file again.

:- use_module(support/shapes, except([corners/2])).
:- use_module(support/palette).
:- use_module(support/colours, [cold/1 as cool]).

%?- sides(square, N), phrase(shape(S), [square]).
%@ N = 4, S = square.
%?- X = (a has b), X =.. L.
%@ X = (a has b), L = [has, a, b].
%?- catch(corners(_, _), error(E, _), true).
%@ E = existence_error(procedure, corners/2).
%?- shapes:corners(square, N).
%@ N = 4.
%?- neutral(A), hot(B), cool(C).
%@ A = grey, B = red, C = blue.
%?- catch(cold(_), error(E, _), true).
%@ E = existence_error(procedure, cold/1).
%?- predicate_property(sides(_, _), imported_from(M)).
%@ M = shapes.
%?- catch(use_module(library(absent)), error(E, _), true).
%@ E = existence_error(source_sink, library(absent)).
%?- exists_source(library(lists)), \+ exists_source(library(absent)).
%@ true.
%?- strip_module(a:b:c, M, T).
%@ M = b, T = c.

part(before).
:- include(support/included).
part(after).
%?- part(X).
%@ X = before.
%@ X = included.
%@ X = after.

:- dynamic event/1.
:- initialization(assertz(event(loaded))).
:- initialization(assertz(event(also_loaded)), after_load).
:- initialization(assertz(event(now)), now).
:- prolog_load_context(module, M), source_location(F, _), file_base_name(F, B),
   assertz(event(M-B)).
%?- event(X).
%@ X = now.
%@ X = user-'loading.pl'.
%@ X = loaded.
%@ X = also_loaded.

save(File, Clauses) :-
    setup_call_cleanup(
        open(File, write, Out),
        forall(member(Clause, Clauses), portray_clause(Out, Clause)),
        close(Out)).

% loaded(+Clauses, -File, :Goal): runs Goal with Clauses consulted from File.
loaded(Clauses, File, Goal) :-
    tmp_file(loading, Base),
    file_name_extension(Base, pl, File),
    setup_call_cleanup(save(File, Clauses), ( consult(File), once(Goal) ), delete_file(File)).

% Loading again replaces the clauses, and drops predicates that are gone.
%?- loaded([a(1), gone], _F, ( save(_F, [a(2)]), consult(_F), findall(_X, a(_X), L) )).
%@ L = [2].
%?- catch(gone, error(E, _), true).
%@ E = existence_error(procedure, gone/0).
%?- loaded([(:- writeln(loading))], _F, ( ensure_loaded(_F), load_files(_F, [if(not_loaded)]),
%   source_file(_F) )).
%@ loading
%@ true.
%?- loaded([(:- dynamic(d/1)), d(1)], _F, ( consult(_F), findall(_X, d(_X), L) )).
%@ L = [1].

% A file replaces only its own clauses of a multifile predicate.
:- multifile plugin/1.
plugin(own).
%?- loaded([(:- multifile(plugin/1)), plugin(old)], _F, ( save(_F, [(:- multifile(plugin/1)),
%   plugin(new)]), consult(_F), setof(_X, plugin(_X), L) )).
%@ L = [new, own].

% make/0 loads only what has changed.
%?- loaded([(:- writeln(once))], _, make).
%@ once
%@ true.
%?- loaded([m(1)], _F, ( sleep(0.05), save(_F, [m(2)]), make, m(X) )).
%@ X = 2.
