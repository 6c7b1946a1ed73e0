% Asking about modules, and changing which others one sees.

:- module(module_system,
    [ import/1, module_property/2, import_module/2, default_module/2, add_import_module/3,
      delete_import_module/2, redefine_system_predicate/1, '$set_source_module'/1,
      '$current_source_module'/1, '$current_typein_module'/1, '$set_typein_module'/1
    ]).

% The module in front of an indicator would hide that of a meta-argument.
:- module_transparent import/1.

%! import(+Indicator) is det.
%  Makes Module:Name/Arity visible in the caller's module.
import(Indicator) :-
    context_module(Importer),
    '$import'(Indicator, Importer).

%! module_property(?Module, ?Property) is nondet.
%  Module has class/1, file/1, line_count/1, exports/1 or exported_operators/1. program_space/1 is
%  any limit on the bytes of its predicates, and program_size/1, which must be asked for, counts them.
module_property(Module, Property) :-
    ( var(Module) -> current_module(Module) ; must_be(atom, Module) ),
    '$module_properties'(Module, Properties),
    (   var(Property) -> '$member'(Property, Properties)
    ;   Property = program_size(Bytes) -> '$program_size'(Module, Bytes)
    ;   memberchk(Property, Properties)
    ).

%! import_module(+Module, ?Base) is nondet.
%  A name that Module does not define is looked for in Base next.
import_module(Module, Base) :-
    '$bases'(Module, Bases, Bases),
    '$member'(Base, Bases).

%! default_module(+Module, ?Default) is nondet.
%  Default is Module, or one that it sees.
default_module(Module, Default) :-
    findall(Each, sees(Module, Each), Repeated),
    list_to_set(Repeated, Seen),
    ( nonvar(Default) -> memberchk(Default, Seen) ; '$member'(Default, Seen) ).

sees(Module, Module).
sees(Module, Default) :-
    import_module(Module, Base),
    sees(Base, Default).

%! add_import_module(+Module, +Base, +Where) is det.
%  Has Module see Base too, at the start or at the end of the others.
add_import_module(Module, Base, Where) :-
    must_be(oneof([start, end]), Where),
    '$bases'(Module, Old, Old),
    (   memberchk(Base, Old), atom(Base)
    ->  New = Old
    ;   Where == start
    ->  New = [Base|Old]
    ;   append(Old, [Base], New)
    ),
    '$bases'(Module, _, New).

%! delete_import_module(+Module, +Base) is semidet.
%  Has Module no longer see Base. The built-ins stay visible.
delete_import_module(Module, Base) :-
    must_be(atom, Base),
    '$bases'(Module, Old, Old),
    selectchk(Base, Old, New),
    '$bases'(Module, _, New).

%! redefine_system_predicate(+Head) is det.
%  Not needed: a program may define any predicate outside the ISO core.
redefine_system_predicate(_).

% Programs call these internals of SWI-Prolog's, for want of public ones.

%! '$set_source_module'(+Module) is det.
'$set_source_module'(Module) :-
    '$set_source_module'(_, Module).

%! '$current_source_module'(-Module) is det.
'$current_source_module'(Module) :-
    '$source_module'(Module).

%! '$current_typein_module'(-Module) is det.
'$current_typein_module'(Module) :-
    '$typein_module'(Module).

%! '$set_typein_module'(+Module) is det.
'$set_typein_module'(Module) :-
    module(Module).
