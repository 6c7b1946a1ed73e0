% Finding code: aliases, packs, and the hooks of loading.

:- dynamic root/1.
:- tmp_file(paths, Root), make_directory(Root), assertz(root(Root)).

% Writes a file under the root, and gives the folder of that name there.
saved(Name, Text) :-
    under(Name, File),
    file_directory_name(File, Folder),
    make_directory_path(Folder),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).

under(Name, Path) :-
    root(Root),
    directory_file_path(Root, Name, Path).

file_search_path(app, Folder) :- under(src, Folder).
file_search_path(data, app(tables)).
file_search_path(circle, circle(more)).

% A pack that SWI-Prolog has installed is found without being attached.
%?- saved('share/swi-prolog/pack/greet/pack.pl', "name(greet). version('1.2.0')."),
%   saved('share/swi-prolog/pack/greet/prolog/greet.pl', ":- module(greet, [hello/1]). hello(pack)."),
%   under(share, _Share), setenv('XDG_DATA_HOME', _Share), use_module(library(greet)), hello(X),
%   pack_property(greet, version(V)).
%@ X = pack, V = '1.2.0'.

%?- saved('src/tables/units/metric.pl', "unit(metre)."), consult(data(units/metric)), unit(U).
%@ U = metre.
%?- absolute_file_name(data(units/metric), _P, [file_type(prolog), access(read)]),
%   under('src/tables/units/metric.pl', _P).
%@ true.
%?- unload_file(data(units/metric)), catch(unit(_), error(E, _), true).
%@ E = existence_error(procedure, unit/1).
%?- consult(data(missing)).
%@ error: consult/1: cannot find the file data(missing)
%?- consult(circle(file)).
%@ error: file_search_path/2: the alias in `circle(more)` is defined by itself
%?- use_module(library(odbc)).
%@ error: use_module/1: Herbrand does not have SWI-Prolog's library(odbc)
%?- autoload(library(odbc), [odbc_connect/3]).
%@ true.

% Only a folder that asserta/1 has added comes before the embedded libraries.
%?- saved('late/heaps.pl', ":- module(heaps, [mine/1]). mine(late)."), under(late, _F),
%   assertz(file_search_path(library, _F)), use_module(library(heaps)), \+ current_predicate(mine/1).
%@ true.
%?- saved('early/ugraphs.pl', ":- module(ugraphs, [mine/1]). mine(early)."), under(early, _F),
%   asserta(file_search_path(library, _F)), use_module(library(ugraphs)), mine(X).
%@ X = early.

%?- saved('own/pack.pl', "name(own)."), saved('own/prolog/own/part.pl', "part(1)."), under(own, _Pack),
%   pack_attach(_Pack, []), ensure_loaded(library(own/part)), part(X).
%@ X = 1.
%?- under(src, _F), catch(pack_attach(_F, []), error(existence_error(What, _), _), true).
%@ What = pack.

%?- saved('src/named.pl', ":- module(named, [inside/1]). inside(1)."),
%   load_files(app(named), [module(renamed)]), renamed:inside(X), inside(Y), \+ current_module(named).
%@ X = Y, Y = 1.
%?- saved('src/rules.kb', "rule(1)."), assertz(prolog_file_type(kb, prolog)), consult(app(rules)), rule(X).
%@ X = 1.
%?- saved('many/a.pl', "a(1)."), saved('many/b.pl', "b(2)."), under('many/*.pl', _All), consult(_All), a(X), b(Y).
%@ X = 1, Y = 2.
%?- assertz((prolog_load_file(_:made_up, _) :- assertz(made(1)))), consult(made_up), made(X).
%@ X = 1.
% A file replaces what was asserted, unless the predicate is declared dynamic.
%?- saved('src/sizes.pl', "size(2). shape(round)."), assertz(size(1)), dynamic(shape/1), assertz(shape(flat)),
%   consult(app(sizes)), findall(_X, ( size(_X) ; shape(_X) ), All).
%@ All = [2, flat, round].
%?- unload_file(app(sizes)), \+ current_predicate(size/1), shape(X).
%@ X = flat.
%?- saved('src/helped.pl', "goal_expansion(twice(X, Y), double(X, Y)) :- compile_aux_clauses([(double(A, B) :- B is 2 * A)]).
%   four(N) :- twice(2, N)."), consult(helped:app(helped)), helped:four(N), clause(helped:double(_, _), _, _Clause),
%   clause_property(_Clause, line_count(Line)), clause_property(_Clause, predicate(P)).
%@ N = 4, Line = 2, P = helped:double/2.
%?- compile_predicates([made/1]), made(X), \+ predicate_property(made(_), dynamic).
%@ X = 1.

%?- root(_Root), delete_directory_and_contents(_Root).
%@ true.
