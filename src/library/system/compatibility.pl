% Built-ins of SWI-Prolog's that steer parts of it which Herbrand does without, or that have a plain
% meaning here.

:- module(compatibility,
    [ prolog_current_choice/1, prolog_cut_to/1, notrace/1, abolish_private_tables/0,
      abolish_shared_tables/0, abolish_module_tables/1, version/0, version/1,
      compiling/0, noprofile/1, non_terminal/1, license/1, license/2, garbage_collect_clauses/0,
      trim_heap/0, set_prolog_gc_thread/1, '$hide'/1
    ]).

:- meta_predicate notrace(0).

:- dynamic banner/1.

%! prolog_current_choice(-Choice) is det.
%! prolog_cut_to(+Choice) is det.
%  Marks the newest choice point, and later removes those that have come since.
prolog_current_choice('$choice'(Height)) :-
    '$height'(Height).

prolog_cut_to(Choice) :-
    must_be(nonvar, Choice),
    ( Choice = '$choice'(Height), integer(Height) -> '$cut'(Height) ; type_error(choice, Choice) ).

%! notrace(:Goal) is semidet.
%  Calls Goal once, with the tracer off.
notrace(Goal) :-
    ( tracing -> setup_call_cleanup(notrace, once(Goal), trace) ; once(Goal) ).

%! abolish_private_tables is det.
%! abolish_shared_tables is det.
%  The same as abolish_all_tables/0, since there is one thread.
abolish_private_tables :-
    abolish_all_tables.

abolish_shared_tables :-
    abolish_all_tables.

%! abolish_module_tables(+Module) is det.
%  Forgets the answers in the complete tables of the predicates of Module.
abolish_module_tables(Module) :-
    must_be(atom, Module),
    forall(( predicate_property(Module:Head, tabled), \+ predicate_property(Module:Head, imported_from(_)) ),
           abolish_table_subgoals(Module:Head)).

%! version is det.
%! version(+Message) is det.
%  Prints Herbrand's version and each Message that the program has added.
version :-
    current_prolog_flag(herbrand, Version),
    print_message(banner, format('Herbrand ~w', [Version])),
    forall(banner(Message), print_message(banner, Message)).

version(Message) :-
    assertz(banner(Message)).

%! compiling is semidet.
%  Fails: a program is always loaded in order to run.
compiling :-
    fail.

%! noprofile(+Indicators) is det.
%! non_terminal(+Indicators) is det.
%! license(+Licence) is det.
%! license(+Licence, +Component) is det.
%! garbage_collect_clauses is det.
%! trim_heap is det.
%! set_prolog_gc_thread(+Status) is det.
%  Accepted, and without effect.
noprofile(_).
non_terminal(_).
license(_).
license(_, _).
garbage_collect_clauses.
trim_heap.
set_prolog_gc_thread(_).

%! '$hide'(+Indicator) is det.
%  SWI-Prolog's way to keep a predicate out of the tracer.
'$hide'(_).
