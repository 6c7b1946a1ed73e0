% Asking about predicates and flags, and declaring them.

:- dynamic stock/2, (empty/0, [listed/1]), phrase_of//1.
:- discontiguous apart/1.
:- multifile shared/1.
:- meta_predicate twice(0).
:- thread_local own/1.
:- dynamic([optional/1], [incremental(false)]).

stock(nut, 1).
stock(bolt, 2).
apart(1).
twice(Goal) :- Goal, Goal.
apart(2).

holds(Head, Properties) :-
    include(predicate_property(Head),
            [defined, dynamic, static, built_in, multifile, discontiguous], Properties).

%?- holds(stock(_, _), L).
%@ L = [defined, dynamic].
%?- holds(apart(_), L).
%@ L = [defined, static, discontiguous].
%?- holds(atom_length(_, _), L).
%@ L = [defined, static, built_in].
%?- holds((_, _), L).
%@ L = [defined, static, built_in].
%?- holds(findall(_, _, _), L).
%@ L = [defined, static, built_in].
%?- holds(append(_, _, _), L).
%@ L = [defined, static].
%?- holds(absent, L).
%@ L = [].
%?- predicate_property(shared(_), multifile).
%@ true.
%?- forall(member(_H, [empty, listed(_), phrase_of(_, _, _), own(_), optional(_)]),
%   predicate_property(_H, dynamic)).
%@ true.
%?- predicate_property(stock(_, _), number_of_clauses(N)), predicate_property(empty,
%   number_of_clauses(M)).
%@ N = 2, M = 0.
%?- predicate_property(twice(_), meta_predicate(A)), predicate_property(forall(_, _),
%   meta_predicate(B)).
%@ A = twice(0), B = forall(0, 0).
%?- member(_H, [catch(_, _, _), call(_), call(_, _, _), phrase(_, _), assertz(_, _), (_ ; _), !, atom(_)]),
%   predicate_property(_H, meta_predicate(Modes)).
%@ Modes = catch(0, ?, 0).
%@ Modes = call(0).
%@ Modes = call(2, ?, ?).
%@ Modes = phrase(//, ?).
%@ Modes = assertz(:, -).
%@ Modes = (0;0).
%?- append([], [], _), current_module(lists), findall(_M, ( current_module(_M), sub_atom(_M, 0, _, _, $) ), Private).
%@ Private = [].
%?- assertz(brief:p), assertz(brief:q), abolish(brief:p/0), current_module(brief), abolish(brief:q/0), \+ current_module(brief).
%@ true.
%?- predicate_property(append(_, _, _), imported_from(M)).
%@ M = lists.
%?- predicate_property(twice(_), line_count(N)), source_file(twice(_), _F), file_base_name(_F, B).
%@ N = 13, B = 'reflection.pl'.

%?- current_predicate(stock/N), current_predicate(apart, H).
%@ N = 2, H = apart(_).
%?- current_predicate(absent/_).
%@ false.
%?- current_predicate(empty/0).
%@ true.
%?- current_module(user), \+ current_module(absent).
%@ true.
%?- clause(twice(a), B, _).
%@ B = (call(a), call(a)).
%?- catch(dynamic(stock), error(E, _), true).
%@ E = type_error(predicate_indicator, stock).
%?- catch(dynamic(atom_length/2), error(E, _), true).
%@ E = permission_error(modify, static_procedure, atom_length/2).
%?- with_mutex(lock, member(X, [1, 2])).
%@ X = 1.

% Flags.
%?- create_prolog_flag(colour, red, []), set_prolog_flag(colour, blue),
%   current_prolog_flag(colour, X).
%@ X = blue.
%?- create_prolog_flag(colour, green, [keep(true)]), current_prolog_flag(colour, X).
%@ X = blue.
%?- current_prolog_flag(absent, _).
%@ false.
%?- current_prolog_flag(bounded, B), current_prolog_flag(double_quotes, Q).
%@ B = false, Q = string.
%?- catch(set_prolog_flag(bounded, true), error(E, _), true).
%@ E = permission_error(modify, flag, bounded).
%?- catch(set_prolog_flag(_, true), error(E, _), true).
%@ E = instantiation_error.

% A built-in is found by its name, but is not enumerated.
%?- forall(member(_P, [succ/2, (',')/2, call/3, forall/2, memberchk/2]), current_predicate(_P)).
%@ true.
%?- current_predicate(succ/Arity).
%@ Arity = 2.
%?- current_predicate(last/2) ; current_predicate((:-)/2) ; current_predicate(succ, _).
%@ false.
%?- current_predicate(_Name/2), _Name == succ.
%@ false.
%?- clause((a :- b), _) ; clause(stock(_, _), 3).
%@ false.

% A meta-interpreter can follow a library's clauses, down to its private predicates.
solve(true) :- !.
solve((First, Second)) :- !, solve(First), solve(Second).
solve(Goal) :- predicate_property(Goal, built_in), !, call(Goal).
solve(Goal) :- clause(Goal, Body), solve(Body).

%?- solve(( append(_, [Last], [a, b]), member(X, [1, 2]), memberchk(Last, [b]) )).
%@ Last = b, X = 1.
%@ Last = b, X = 2.
%?- solve(maplist(succ, [1, 2], List)).
%@ List = [2, 3].
%?- forall(member(_P, [exported, implementation_module(lists), number_of_rules(1)]),
%          predicate_property(append(_, _, _), _P)).
%@ true.

% Options of declarations.
:- dynamic open_ended/1 as (multifile, discontiguous).
:- dynamic([spread/1], [multifile(true), discontiguous(false)]).

%?- holds(open_ended(_), A), holds(spread(_), B).
%@ A = [defined, dynamic, multifile, discontiguous], B = [defined, dynamic, multifile].
%?- initialization(writeln(restored), restore_state).
%@ true.

% A built-in that SWI-Prolog lacks does not hide the absence of a program's own predicate.
%?- current_predicate(tree/_) ; current_predicate(mgu/3) ; current_predicate(mode/1).
%@ false.

%?- predicate_property(no_such(_), implementation_module(A)),
%   predicate_property(other:no_such(_), implementation_module(B)).
%@ A = user, B = other.
%?- use_module(library(assoc)), current_predicate(assoc:is_assoc/1), \+ current_predicate(assoc:no_such/1).
%@ true.
