% Names from older versions of SWI-Prolog, which older programs still call.

:- module(backcomp,
    [ concat/3, concat_atom/2, concat_atom/3, string_to_list/2, string_to_atom/2, substring/4,
      sformat/2, sformat/3, flush/0, write_ln/1, read_variables/2, read_variables/3,
      read_pending_input/3, 'C'/3, checklist/2, sublist/3, merge/3, merge_set/3, proper_list/1,
      free_variables/2, hash_term/2, feature/2, set_feature/2,
      setup_and_call_cleanup/3, setup_and_call_cleanup/4,
      read_clause/1, read_clause/2, convert_time/2, convert_time/8, current_module/2,
      export_list/2, current_thread/2, at_initialization/1, index/1, hash/1
    ]).

:- meta_predicate
    at_initialization(0),
    checklist(1, +),
    sublist(1, +, -),
    setup_and_call_cleanup(0, 0, 0),
    setup_and_call_cleanup(0, 0, ?, 0).

%! concat(?Front, ?Back, ?Atom) is nondet.
%  The old name of atom_concat/3.
concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).

%! concat_atom(?Parts, ?Atom) is nondet.
%! concat_atom(?Parts, +Separator, ?Atom) is semidet.
%  The old names of atomic_list_concat/2,3. Two parts are joined as by atom_concat/3.
concat_atom(Parts, Atom) :-
    (   Parts = [Front, Back]
    ->  atom_concat(Front, Back, Atom)
    ;   atomic_list_concat(Parts, Atom)
    ).

concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! string_to_list(?String, ?Codes) is det.
%  The old name of string_codes/2.
string_to_list(String, Codes) :- string_codes(String, Codes).

%! string_to_atom(?String, ?Atom) is det.
%  atom_string/2 with its arguments exchanged.
string_to_atom(String, Atom) :- atom_string(Atom, String).

%! substring(+String, +Start, +Length, -Part) is semidet.
%  Part has Length characters of String, from the position Start. The first position is 1.
substring(String, Start, Length, Part) :-
    Before is Start - 1,
    sub_string(String, Before, Length, _, Part).

%! sformat(-String, +Format) is det.
%! sformat(-String, +Format, +Arguments) is det.
%  String is what format/2 would write.
sformat(String, Format) :- format(string(String), Format, []).

sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).

%! flush is det.
%  The old name of flush_output/0.
flush :- flush_output.

%! write_ln(+Term) is det.
%  The old name of writeln/1.
write_ln(Term) :- writeln(Term).

%! read_variables(-Term, -Bindings) is det.
%! read_variables(+Stream, -Term, -Bindings) is det.
%  Reads Term, and the names of its variables.
read_variables(Term, Bindings) :- read_term(Term, [variable_names(Bindings)]).

read_variables(Stream, Term, Bindings) :- read_term(Stream, Term, [variable_names(Bindings)]).

%! read_pending_input(+Stream, -Codes, ?Tail) is det.
%  The old name of read_pending_codes/3.
read_pending_input(Stream, Codes, Tail) :- read_pending_codes(Stream, Codes, Tail).

%! 'C'(?List, ?Terminal, ?Rest) is semidet.
%  Terminal connects List to Rest, as in the classic translation of grammar rules.
'C'([Terminal|Rest], Terminal, Rest).

%! checklist(:Goal, ?List) is nondet.
%  The old name of maplist/2.
checklist(Goal, List) :- maplist(Goal, List).

%! sublist(:Goal, +List, -Included) is det.
%  The old name of include/3.
sublist(Goal, List, Included) :- include(Goal, List, Included).

%! merge(+Xs, +Ys, -Merged) is det.
%  Merged has the elements of two sorted lists in order, duplicates included.
%      ?- merge([1, 3], [2, 3], Merged).
merge([], Ys, Ys).
merge([X|Xs], Ys, Merged) :-
    merge_after(Ys, X, Xs, Merged).

merge_after([], X, Xs, [X|Xs]).
merge_after([Y|Ys], X, Xs, [Least|Merged]) :-
    (   X @=< Y
    ->  Least = X,
        merge(Xs, [Y|Ys], Merged)
    ;   Least = Y,
        merge_after(Ys, X, Xs, Merged)
    ).

%! merge_set(+Xs, +Ys, -Union) is det.
%  The old name of ord_union/3.
merge_set(Xs, Ys, Union) :- ord_union(Xs, Ys, Union).

%! proper_list(@Term) is semidet.
%  The old name of is_list/1.
proper_list(Term) :- is_list(Term).

%! free_variables(@Term, -Variables) is det.
%  The old name of term_variables/2.
free_variables(Term, Variables) :- term_variables(Term, Variables).

%! hash_term(@Term, -Hash) is det.
%  The old name of term_hash/2.
hash_term(Term, Hash) :- term_hash(Term, Hash).

%! feature(?Flag, ?Value) is nondet.
%  The old name of current_prolog_flag/2.
feature(Flag, Value) :- current_prolog_flag(Flag, Value).

%! set_feature(+Flag, +Value) is det.
%  The old name of set_prolog_flag/2.
set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

%! setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%! setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%  The old names of setup_call_cleanup/3 and setup_call_catcher_cleanup/4.
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).

setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).

%! read_clause(-Term) is det.
%! read_clause(+Stream, -Term) is det.
%  As read/1 and read/2, but warns of variables that occur once.
read_clause(Term) :- read_clause(current_input, Term).

read_clause(Stream, Term) :- read_clause(Stream, Term, []).

%! convert_time(+Stamp, -String) is det.
%! convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Milliseconds) is det.
%  The local time of Stamp, as text or in parts.
convert_time(Stamp, String) :- format_time(string(String), '%a %b %e %H:%M:%S %Y', Stamp).

convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Milliseconds) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, _, _, _), local),
    Second is truncate(Seconds),
    Milliseconds is truncate(1000 * (Seconds - Second)).

%! current_module(?Module, ?File) is nondet.
%! export_list(+Module, -Indicators) is det.
%  The properties file and exports of module_property/2.
current_module(Module, File) :- module_property(Module, file(File)).

export_list(Module, Indicators) :- module_property(Module, exports(Indicators)).

%! current_thread(?Thread, ?Status) is semidet.
%  The property status of thread_property/2.
current_thread(Thread, Status) :- once(thread_property(Thread, status(Status))).

%! at_initialization(:Goal) is det.
%  The old form of initialization/2 with restore.
at_initialization(Goal) :- initialization(Goal, restore).

%! index(+Head) is det.
%! hash(+Indicator) is det.
%  Accepted, and not needed: indexes are built for the calls that are made.
index(_).
hash(_).
