% Text for ensure_loaded/1 in 7_4_directives.pl.

:- multifile(plugin/1).
plugin(loaded).

:- initialization(assertz(load_count(one))).
