% The flags that are honoured, and those of the program.

with(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

error(Goal, Error) :- catch(Goal, error(Error, _), true).

% Syntax.
%?- with(var_prefix, true, (term_string(T, "f(Ab)"), writeq(T))).
%@ f(Ab)
%@ T = f('Ab').
%?- with(allow_variable_name_as_functor, true, term_string(T, "Ab(c)")).
%@ T = 'Ab'(c).
%?- with(character_escapes, false, term_string(T, "'\\n'")).
%@ T = '\\n'.

% Writing.
%?- with(print_write_options, [max_depth(3)], (print(['A', b, c]), format(" ~p", ['B']))).
%@ [A,b|...] B
%@ true.
%?- with(character_escapes_unicode, false, print('\1\')).
%@ '\x1\'
%@ true.
%?- put_attr(_X, m, 1), with(write_attributes, dots, format(atom(_A), "~w", [_X])),
%   sub_atom(_A, _, 5, 0, End).
%@ End = '{...}'.

% The flag iso takes away only a few extensions.
%?- with(iso, true, (X is 4 / 2, Y is gcd(4, 6), compare(Order, 2.0, 1))).
%@ X = 2.0, Y = 2, Order = (<).
%?- with(iso, true, error(atom_length(1, _), E)).
%@ E = type_error(atom, 1).
%?- with(iso, true, error(clause(error(_, _), _), E)).
%@ E = permission_error(access, private_procedure, error/2).
%?- with(iso, true, error(term_string(_, "f(a :- b)"), E)).
%@ E = syntax_error(operator_clash).
%?- with(iso, true, error(write_term(a, [colour(red)]), E)).
%@ E = domain_error(write_option, colour(red)).

% Others of the system.
%?- with(argv, [prog, a], current_prolog_flag(argv, Words)).
%@ Words = [prog, a].
%?- current_prolog_flag(user:unknown, U), current_prolog_flag(version_data, V).
%@ U = error, V = swi(9, 2, 9, []).
%?- current_prolog_flag(max_tagged_integer, _M), _M =:= max_tagged_integer.
%@ true.
%?- error(set_prolog_flag(gc, sometimes), E).
%@ E = type_error(bool, sometimes).
%?- with(user_flags, error, error(set_prolog_flag(unheard_of, 1), E)).
%@ E = existence_error(prolog_flag, unheard_of).

% A flag of the program keeps the type that is declared for it.
%?- set_prolog_flag(loose, 1), set_prolog_flag(loose, many), current_prolog_flag(loose, V).
%@ V = many.
%?- create_prolog_flag(count, 1, [type(integer)]), error(set_prolog_flag(count, many), E).
%@ E = type_error(integer, many).
%?- error(set_prolog_flag(shape, f(_)), E).
%@ E = instantiation_error.
%?- create_prolog_flag(any, a, [type(term)]), set_prolog_flag(any, f(1)), current_prolog_flag(any, V).
%@ V = f(1).
%?- create_prolog_flag(side, l, [type(oneof([l, r]))]), error(set_prolog_flag(side, up), E).
%@ E = domain_error(oneof([l, r]), up).
%?- create_prolog_flag(fixed, 1, [access(read_only)]), error(set_prolog_flag(fixed, 2), E).
%@ E = permission_error(modify, flag, fixed).
%?- set_prolog_flag(size, 1), create_prolog_flag(size, 2.0, [type(float), keep(true)]),
%   current_prolog_flag(size, V).
%@ V = 1.0.
%?- error(create_prolog_flag(odd, a, [type(colour)]), E).
%@ E = domain_error(prolog_flag_type, colour).
