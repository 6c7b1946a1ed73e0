% Dynamic facts that are kept in a file, as a journal of the changes to them.
%
% The journal has the format of SWI-Prolog, and so its version: created(Time), then assert(Fact),
% asserta(Fact), retract(Fact) and retractall(Pattern, Count). A change goes to the journal before
% it is made, and the entries of a journal are data: none is ever called.

:- module(persistency,
    [ (persistent)/1, current_persistent_predicate/1, db_attach/2, db_attached/1, db_detach/0,
      db_sync/1, db_sync_all/1, op(1150, fx, persistent)
    ]).

:- meta_predicate
    current_persistent_predicate(:), db_attach(:, +), db_attached(:), db_sync(:).
:- module_transparent db_detach/0.

% declared(Module, Name, Arity) has a clause in each file that declares a persistent predicate.
:- multifile declared/3, system:term_expansion/2.

:- dynamic
    attached/3,             % attached(Module, Path, Sync)
    writing/2,              % writing(Module, Stream), while the journal is open
    in_step/2,              % in_step(Module, Stamp): the state of the file that the facts reflect
    removed/2.              % removed(Module, Count): so many facts in the journal are gone

%! persistent(+Declarations) is det.
%  As a directive, declares each fact in a comma list, whose arguments are Name:Type. For item/1 it
%  defines assert_item/1, asserta_item/1, retract_item/1 and retractall_item/1.
%      :- persistent score(player:atom, points:integer).
persistent(Declarations) :-
    throw(error(context_error(nodirective, persistent(Declarations)), _)).

clauses(Module, Declaration, [(:- dynamic(Name/Arity)), Registration|Clauses]) :-
    must_be(callable, Declaration),
    Declaration =.. [Name|Fields],
    maplist(field_type, Fields, Types),
    length(Fields, Arity),
    Registration = '$persistency':declared(Module, Name, Arity),
    findall((Head :- '$persistency':change(Action, Module, Fact, Types)),
            ( functor(Fact, Name, Arity),
              Fact =.. [_|Arguments],
              changer(Name, Action, Changer),
              Head =.. [Changer|Arguments]
            ),
            Clauses).

field_type(Field, Type) :-
    ( subsumes_term(_:_, Field) -> Field = _:Type ; Type = any ).

changer(Name, Action, Changer) :-
    member(Action, [assert, asserta, retract, retractall]),
    atomic_list_concat([Action, Name], '_', Changer).

%! current_persistent_predicate(:Indicator) is nondet.
%  Indicator is a persistent predicate, or one that changes it.
current_persistent_predicate(Module:Name/Arity) :-
    declared(Module, Own, Arity),
    ( Name = Own ; changer(Own, _, Name) ).

change(retract, Module, Fact, _) :- !,
    clause(Module:Fact, true, Reference),
    log(Module, retract(Fact)),
    erase(Reference),
    count_removed(Module, 1).
change(retractall, Module, Fact, _) :- !,
    aggregate_all(count, clause(Module:Fact, true), Count),
    ( Count =:= 0 -> true ; record_and_replay(Module, retractall(Fact, Count)) ).
change(Action, Module, Fact, Types) :-
    Fact =.. [_|Arguments],
    maplist(must_be, Types, Arguments),
    must_be(acyclic, Fact),
    Entry =.. [Action, Fact],
    record_and_replay(Module, Entry).

record_and_replay(Module, Entry) :-
    log(Module, Entry),
    replay(Entry, Module).

replay(created(_), _).
replay(assert(Fact), Module) :- assertz(Module:Fact).
replay(asserta(Fact), Module) :- asserta(Module:Fact).
replay(retract(Fact), Module) :- ignore(retract(Module:Fact)), count_removed(Module, 1).
replay(retractall(Fact, Count), Module) :- retractall(Module:Fact), count_removed(Module, Count).

count_removed(Module, More) :-
    ( retract(removed(Module, Old)) -> Count is Old + More ; Count = More ),
    assertz(removed(Module, Count)).

% Writing

log(Module, Entry) :-
    ( attached(Module, Path, Sync) -> true ; existence_error(db_file, Module) ),
    (   writing(Module, Out)
    ->  true
    ;   synchronise(reload, Module),
        open(Path, append, Out, [encoding(utf8)]),
        assertz(writing(Module, Out)),
        ( size_file(Path, 0) -> write_heading(Out) ; true )
    ),
    write_entry(Out, Entry),
    (   Sync == flush -> flush_output(Out)
    ;   Sync == close -> synchronise(close, Module)
    ;   true
    ).

write_heading(Out) :-
    get_time(Now),
    write_entry(Out, created(Now)).

write_entry(Out, Entry) :-
    format(Out, "~k.~n", [Entry]).

stamp(Path, Stamp) :-
    ( exists_file(Path) -> time_file(Path, Time), size_file(Path, Size), Stamp = Time-Size ; Stamp = none ).

note_in_step(Module, Path) :-
    stamp(Path, Stamp),
    retractall(in_step(Module, _)),
    assertz(in_step(Module, Stamp)).

% Reading

%! db_attach(:File, +Options) is det.
%  Keeps the module's persistent facts in File, and takes those that it has. After each change the
%  file is treated as sync(flush, close or none) says, by default the first.
db_attach(Module:File, Options) :-
    option(sync(Sync), Options, flush),
    must_be(oneof([flush, close, none]), Sync),
    absolute_file_name(File, Path),
    (   attached(Module, Other, _)
    ->  ( Other == Path -> retractall(attached(Module, _, _)) ; permission_error(attach, db, File) )
    ;   load_journal(Module, Path)
    ),
    assertz(attached(Module, Path, Sync)).

% A damaged journal is an error before any fact has changed.
load_journal(Module, Path) :-
    (   exists_file(Path)
    ->  read_file_to_terms(Path, Entries, [encoding(utf8), double_quotes(string)])
    ;   Entries = []
    ),
    maplist(must_be_entry(Module), Entries),
    forget_facts(Module),
    forall(member(Entry, Entries), replay(Entry, Module)),
    note_in_step(Module, Path).

must_be_entry(Module, Entry) :-
    (   subsumes_term(created(_), Entry)
    ->  true
    ;   memberchk(Entry, [assert(Fact), asserta(Fact), retract(Fact), retractall(Fact, _)]),
        callable(Fact),
        functor(Fact, Name, Arity),
        declared(Module, Name, Arity)
    ->  true
    ;   domain_error(journal_entry, Entry)
    ).

forget_facts(Module) :-
    forall(persistent_head(Module, Head), retractall(Module:Head)),
    retractall(removed(Module, _)).

persistent_head(Module, Head) :-
    declared(Module, Name, Arity),
    functor(Head, Name, Arity).

%! db_attached(:File) is semidet.
%  The module keeps its facts in File, an absolute path.
db_attached(Module:File) :-
    attached(Module, File, _).

%! db_detach is det.
%  Closes the journal of the caller's module, and forgets its persistent facts.
db_detach :-
    context_module(Module),
    db_sync(Module:detach).

%! db_sync(:Action) is det.
%! db_sync_all(+Action) is det.
%  For the module's journal, or for all. With reload or update, reads it again if another program has
%  changed it. With gc(Percentage), rewrites it if more than that share of its facts are gone; gc is
%  gc(50), and gc(always) does not count. The others are close, detach and nop. An unbound Action
%  becomes reload, gc or close, whichever is first needed, or else nop.
db_sync(Module:Action) :-
    (   var(Action)
    ->  once(needed(Action, Module))
    ;   ( Action = gc(Share), number(Share) )
    ->  true
    ;   must_be(oneof([reload, update, gc, gc(always), close, detach, nop]), Action)
    ),
    ( attached(Module, _, _) -> synchronise(Action, Module) ; true ).

db_sync_all(Action) :-
    forall(attached(Module, _, _), db_sync(Module:Action)).

needed(reload, Module) :- is_stale(Module).
needed(gc, Module) :- is_wasteful(Module, 50).
needed(close, Module) :- writing(Module, _).
needed(nop, _).

% While the journal is open, the changes to it are taken to be this program's.
is_stale(Module) :-
    \+ writing(Module, _),
    attached(Module, Path, _),
    stamp(Path, Stamp),
    \+ in_step(Module, Stamp).

is_wasteful(Module, Percentage) :-
    removed(Module, Removed),
    aggregate_all(count, ( persistent_head(Module, Head), clause(Module:Head, true) ), Kept),
    100 * Removed > Percentage * (Removed + Kept).

synchronise(nop, _).
synchronise(update, Module) :-
    synchronise(reload, Module).
synchronise(reload, Module) :-
    ( is_stale(Module), attached(Module, Path, _) -> load_journal(Module, Path) ; true ).
synchronise(close, Module) :-
    (   retract(writing(Module, Out)), attached(Module, Path, _)
    ->  close(Out),
        note_in_step(Module, Path)
    ;   true
    ).
synchronise(detach, Module) :-
    synchronise(close, Module),
    retractall(attached(Module, _, _)),
    forget_facts(Module).
synchronise(gc, Module) :-
    synchronise(gc(50), Module).
synchronise(gc(Share), Module) :-
    synchronise(reload, Module),
    ( ( Share == always ; is_wasteful(Module, Share) ) -> rewrite_journal(Module) ; true ).

% The old file stays until the new one is whole.
rewrite_journal(Module) :-
    synchronise(close, Module),
    once(attached(Module, Path, _)),
    atom_concat(Path, '.new', Draft),
    setup_call_cleanup(open(Draft, write, Out, [encoding(utf8)]),
                       ( write_heading(Out),
                         forall(( persistent_head(Module, Fact), clause(Module:Fact, true) ),
                                write_entry(Out, assert(Fact)))
                       ),
                       close(Out)),
    rename_file(Draft, Path),
    retractall(removed(Module, _)),
    note_in_step(Module, Path).

system:term_expansion((:- Directive), Clauses) :-
    '$declared_items'(Directive, persistency:(persistent), Module, Declarations),
    maplist(clauses(Module), Declarations, Nested),
    append(Nested, Clauses).
