% Constraint Handling Rules, under the refined operational semantics of Duck, Stuckey, García de la
% Banda and Holzbaur (2004).
%
% The rules that one file gives one module are a *program*, which is compiled to clauses at the end
% of the file. The scheme is that of Van Weert, Wuille, Schrijvers and Demoen, "CHR for imperative
% host languages" (2008). A program is named by a key, an atom.
%
%   reading.pl     takes declarations out of the text, and reports faults at their places
%   rules.pl       takes a rule apart
%   types.pl       checks types, in rules and in calls
%   plan.pl        decides which heads are tried, and in what order
%   code.pl        writes the clauses, with search.pl for the heads and firing.pl for the rest
%   store.pl       holds the constraints while the clauses run
%   variables.pl   wakes a constraint when one of its variables is bound

:- module(chr,
    [ current_chr_constraint/1, find_chr_constraint/1, chr_show_store/1,
      chr_trace/0, chr_notrace/0, chr_leash/1,
      op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, ==>), op(1180, xfx, <=>),
      op(1150, fx, chr_constraint), op(1150, fx, chr_type), op(1150, fx, chr_declaration),
      op(1150, fx, chr_preprocessor), op(1150, fx, constraints), op(1150, fx, handler),
      op(1150, fx, rules), op(1150, fx, ?), op(1130, xfx, --->), op(1100, xfx, \), op(500, yfx, #)
    ]).

:- meta_predicate current_chr_constraint(:).

% kept_in(Name, Arity, Module, Key, Place) gives the place of a declared constraint in the store. The
% clause belongs to the program's file, and so goes when that is unloaded.
:- multifile kept_in/5, prolog:residual_goals//0.
:- dynamic is_tracing/0.

:- create_prolog_flag(chr_toplevel_show_store, true, [keep(true)]).

%! current_chr_constraint(:Constraint) is nondet.
%  Constraint is in the store of its module. Constraints come in the order of their declarations,
%  and those of one name from the newest to the oldest.
current_chr_constraint(Qualified) :-
    strip_module(Qualified, Context, Plain),
    ( nonvar(Plain), Plain = Module:Constraint -> true ; Module-Constraint = Context-Plain ),
    in_store(Module, Constraint).

%! find_chr_constraint(?Constraint) is nondet.
%  Constraint is in the store of some module.
find_chr_constraint(Constraint) :-
    in_store(_, Constraint).

in_store(Module, Constraint) :-
    ( var(Constraint) -> true ; functor(Constraint, Name, Arity) ),
    kept_in(Name, Arity, Module, Key, Place),
    stored(Key, Place, Suspensions),
    length(Arguments, Arity),
    suspension(Name, Arguments, State, Suspension),
    Found =.. [Name|Arguments],
    member(Suspension, Suspensions),
    var(State),
    Constraint = Found.

%! chr_show_store(+Module) is det.
%  Prints the constraints in the store of Module, one on each line.
chr_show_store(Module) :-
    must_be(atom, Module),
    forall(in_store(Module, Constraint), ( print(Constraint), nl )).

% The goals must share their variables with the answer, so findall/3 cannot collect them.
prolog:residual_goals -->
    { current_prolog_flag(chr_toplevel_show_store, true),
      findall(Key-Module-Place,
              ( kept_in(_, _, Module, Key, Place), option_value(Key, toplevel_show_store, on) ),
              Stocks)
    },
    foldl(stock_goals, Stocks).

stock_goals(Key-Module-Place) -->
    { stored(Key, Place, Suspensions), living(Suspensions, Living) },
    foldl(residual_goal(Module), Living).

residual_goal(Module, Suspension) -->
    { constraint_of(Suspension, Goal) },
    [Module:Goal].

%! chr_trace is det.
%! chr_notrace is det.
%  Starts or stops showing each rule that fires, on standard error. Rules that are compiled with
%  the option debug off are not shown.
chr_trace :-
    chr_notrace,
    assertz(is_tracing),
    switch_trace(on).

chr_notrace :-
    retractall(is_tracing),
    switch_trace(off).

switch_trace(Switch) :-
    forall(( kept_in(_, _, _, Key, _), nb_current(Key, Store) ), nb_setarg(2, Store, Switch)).

%! chr_leash(+Ports) is det.
%  The trace never stops to ask, so this warns unless Ports is none, off or [].
chr_leash(Ports) :-
    must_be(nonvar, Ports),
    (   memberchk(Ports, [none, off, []])
    ->  true
    ;   '$ignore_option'(Ports, chr_leash/1)
    ).

% Shows a rule as it was written, with the constraints that have matched in place of its heads.
show_firing(Key, Number, Suspensions) :-
    \+ \+ ( rule(Key, Number, rule(Heads, _, _, _, _), at(_, Term, _, Names)),
            exclude(names_part_of(Heads), Names, Locals),
            maplist(head_constraint, Heads, Constraints),
            maplist(constraint_of, Suspensions, Constraints),
            format(user_error, "CHR: ~@~n", [write_rule(Term, Locals)])
          ).

write_rule(Term, Names) :-
    (   compound(Term),
        Term =.. [Operator, Left, Right],
        memberchk(Operator, [@, pragma, <=>, ==>, \, '|'])
    ->  format("~@ ~w ~@", [write_rule(Left, Names), Operator, write_rule(Right, Names)])
    ;   write_term(Term, [variable_names(Names), quoted(true), spacing(next_argument)])
    ).

names_part_of(Heads, _ = Variable) :-
    member(head(Constraint, _, _, _), Heads),
    contains_var(Variable, Constraint).
