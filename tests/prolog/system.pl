% Flags, statistics and help.

% Flags.
%?- current_prolog_flag(bounded, false), current_prolog_flag(occurs_check, O).
%@ O = false.
%?- current_prolog_flag(max_integer, M).
%@ M = 9223372036854775807.
%?- current_prolog_flag(no_such_flag, _).
%@ false.
%?- catch(set_prolog_flag(occurs_check, maybe), error(E, _), true).
%@ E = domain_error(flag_value, occurs_check+maybe).
%?- catch(set_prolog_flag(bounded, true), error(E, _), true).
%@ E = permission_error(modify, flag, bounded).
%?- catch(set_prolog_flag(_, true), error(E, _), true).
%@ E = instantiation_error.

% The double_quotes flag holds for the clauses that follow it.
:- set_prolog_flag(double_quotes, codes).
quoted("a").
:- set_prolog_flag(double_quotes, chars).
quoted("a").
:- set_prolog_flag(double_quotes, atom).
quoted("a").
:- set_prolog_flag(double_quotes, string).
quoted("a").
quoted(`b`).
%?- quoted(X).
%@ X = [97].
%@ X = [a].
%@ X = a.
%@ X = "a".
%@ X = [98].

% Statistics.
%?- statistics(cputime, _T), float(_T), statistics(runtime, [_R, _]), integer(_R),
%       statistics(walltime, [_, _]).
%@ true.
%?- statistics(inferences, _A), quoted(a), statistics(inferences, _B), _B > _A.
%@ true.
%?- statistics(garbage_collection, [_A|_]), garbage_collect,
%       statistics(garbage_collection, [_B|_]), _B > _A.
%@ true.
%?- statistics(globalused, _Before), numlist(1, 10_000, _List), statistics(global_stack, [_After, _Free]),
%   _After >= _Before + 100_000, statistics(memory, [_All, _]), _All > _After, _Free > 0, length(_List, _).
%@ true.
%?- statistics(heapused, _Before), numlist(1, 10_000, _List), assertz(large(_List)),
%   statistics(program, [_After, _]), _After >= _Before + 100_000.
%@ true.
%?- statistics(predicates, _Before), assertz(brand_new), statistics(predicates, _After), _After > _Before.
%@ true.
%?- statistics(epoch, _Start), get_time(_Now), _Start =< _Now, _Start > _Now - 3600.
%@ true.
%?- catch(statistics(nonsense, _), error(E, _), true).
%@ E = domain_error(key, nonsense).

% Help.
%?- help(atom_length).
%@ atom_length(+Atom, ?Length)
%@     Atom has Length characters.
%@ true.
