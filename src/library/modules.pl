% Modules that last only as long as a goal runs.

:- module(modules, [in_temporary_module/3, current_temporary_module/1]).

:- meta_predicate in_temporary_module(?, 0, 0).

%! in_temporary_module(?Module, :Setup, :Goal) is nondet.
%  Calls Setup and Goal with a new Module as their context, and then removes that with all it holds.
in_temporary_module(Module, Setup, Goal) :-
    setup_call_cleanup(create(Module), run(Module, Setup, Goal), '$destroy_module'(Module)).

%! current_temporary_module(?Module) is nondet.
%  Module has been made by in_temporary_module/3, and is still there.
current_temporary_module(Module) :-
    module_property(Module, class(temporary)).

create(Module) :-
    (   var(Module)
    ->  once(( repeat, gensym('tmp-', Module), \+ current_module(Module) ))
    ;   current_module(Module)
    ->  permission_error(create, module, Module)
    ;   true
    ),
    set_module(Module:class(temporary)).

run(Module, Setup, Goal) :-
    once(@(Setup, Module)),
    @(Goal, Module).
