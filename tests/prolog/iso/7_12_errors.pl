% 7.12 Errors.

:- include('support.inc').

% 7.12.1 An error replaces the goal by a throw of error/2.
%?- catch(atom_length(_, _), error(F, Context), true).
%@ F = instantiation_error, Context = atom_length/2.
%?- catch((_X = 1, atom_length(_, _), write(no)), _, var(_X)).
%@ true.

% 7.12.2 Each class of error.
%?- error(_ is _ + 1, E).
%@ E = instantiation_error.
%?- error(atom_length(f(k), _), E).
%@ E = type_error(atom, f(k)).
%?- error(op(1300, xfx, k), E).
%@ E = domain_error(operator_priority, 1300).
%?- error(absent(1, 2), E).
%@ E = existence_error(procedure, absent/2).
%?- error(get_char(user_output, _), E).
%@ E = permission_error(input, stream, user_output).
%?- error(char_code(_, -5), E).
%@ E = representation_error(character_code).
%?- error(_ is 5 mod 0, E).
%@ E = evaluation_error(zero_divisor).
%?- error(_ is 1 << (1 << 50), resource_error(_)).
%@ true.
%?- error(number_codes(_, "five"), syntax_error(_)).
%@ true.
%?- error(with_file('', _F, open(_F, read, k)), E).
%@ E = uninstantiation_error(k).

% 7.12 When several error conditions hold, any one of them may be reported.
one_of(Goal, Formals) :- error(Goal, Formal), memberchk(Formal, Formals).

%?- one_of(atom_length(_, k), [instantiation_error, type_error(integer, k)]).
%@ true.
%?- one_of(op(k, 7, m), [type_error(integer, k), type_error(atom, 7)]).
%@ true.
%?- one_of(get_char(absent, 7), [existence_error(stream, absent), type_error(in_character, 7)]).
%@ true.
%?- one_of(_ is k + _, [instantiation_error, type_error(evaluable, k/0)]).
%@ true.

% 7.12 An error comes before failure, and before any effect.
%?- error(sub_atom(fig, 9, k, _, _), E).
%@ E = type_error(integer, k).
%?- error(arg(0, k, _), E).
%@ E = type_error(compound, k).
%?- error(atom_concat(sun, 7, moon), E).
%@ E = type_error(atom, 7).
%?- error(clause(absent, 7), E).
%@ E = type_error(callable, 7).
%?- error(sort([], k), E).
%@ E = type_error(list, k).
%?- error(assertz((half_made :- 7)), _), \+ current_predicate(half_made/0).
%@ true.

% 7.12.2 The culprit is a copy of the term as it stood.
%?- error((_X = 1, atom_length(f(_X, _Y, _Y), _)), E).
%@ E = type_error(atom, f(1, _A, _A)).
