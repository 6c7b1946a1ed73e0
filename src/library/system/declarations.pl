% Declarations that programs written for SWI-Prolog make, and that need little or nothing here.

:- module(declarations,
    [ (initialization)/2, (dynamic)/2, (thread_local)/1, (public)/1, (volatile)/1,
      set_prolog_stack/2, garbage_collect_atoms/0, trim_stacks/0, with_mutex/2, residual_goals/1
    ]).

:- meta_predicate
    initialization(0, +), dynamic(:, +), thread_local(:), with_mutex(+, 0), residual_goals(//).

%! initialization(:Goal, +When) is det.
%  Runs Goal now, or after_load. With program, it runs after the -g goals. With main, it runs in
%  place of the prompt, and then the run ends.
%  With prepare_state or restore_state it never runs, since there are no saved states.
initialization(Goal, When) :-
    must_be(oneof([now, after_load, main, program, prepare_state, restore_state, restore]), When),
    (   When == now
    ->  once(Goal)
    ;   When == main
    ->  '$set_main'(Goal)
    ;   When == program,
        '$postpone'(Goal)
    ->  true
    ;   memberchk(When, [after_load, program])
    ->  initialization(Goal)
    ;   When == prepare_state
    ->  '$prepare_state'(Goal)
    ;   '$restore_state'(Goal)
    ).

%! dynamic(:Indicators, +Options) is det.
%  As dynamic/1, with the options incremental(Bool), multifile(Bool) and discontiguous(Bool).
dynamic(Indicators, Options) :-
    include(is_chosen(Options), [incremental, multifile, discontiguous], Chosen),
    dynamic(Indicators as Chosen).

is_chosen(Options, Name) :-
    Option =.. [Name, true],
    option(Option, Options).

%! thread_local(:Indicators) is det.
%  The same as dynamic/1, since there is one thread.
thread_local(Indicators) :-
    dynamic(Indicators).

%! with_mutex(+Mutex, :Goal) is semidet.
%  The same as once/1, since there is one thread.
with_mutex(_, Goal) :-
    once(Goal).

%! set_prolog_stack(+Stack, +Setting) is det.
%  Has no effect, and warns if Setting is a limit.
set_prolog_stack(_, Setting) :-
    ( subsumes_term(limit(_), Setting) -> '$ignore_option'(Setting, set_prolog_stack/2) ; true ).

%! public(+Indicators) is det.
%! volatile(+Indicators) is det.
%! trim_stacks is det.
%! garbage_collect_atoms is det.
%  Accepted, and without effect.
public(_).
volatile(_).
trim_stacks.
garbage_collect_atoms.

%! residual_goals(:Collector) is det.
%  Has the prompt show the goals that the nonterminal Collector gives, with every answer.
residual_goals(Collector) :-
    multifile(prolog:residual_goals//0),
    Clause = (prolog:residual_goals(Goals, Rest) :- call(Collector, Goals, Rest)),
    ( prolog_load_context(source, _) -> compile_aux_clauses([Clause]) ; assertz(Clause) ).
