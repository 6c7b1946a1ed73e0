% 8.14 Term input and output.

:- include('support.inc').

% 8.14.1 read_term/2,3 and read/1,2.
%?- reading('p. q. % r.', (set_input(in), read(A), read_term(B, []), read(in, C))).
%@ A = p, B = q, C = end_of_file.
%?- reading('p. q.', (\+ read(in, z), read(in, T))).
%@ T = q.
%?- reading('p q. r.', (error(read(in, _), syntax_error(_)), read(in, T))).
%@ T = r.
%?- reading('p.%q', (read(in, _), get_char(in, C))).
%@ C = '%'.
%?- reading('p. q', (read(in, _), get_char(in, C))).
%@ C = ' '.
%?- parse("f(B, _, A, B).", f(1, 2, 3, _), [variables(L)]).
%@ L = [1, 2, 3].
%?- parse("f(B, _, _A, B).", f(1, 2, 3, _), [variable_names(L)]).
%@ L = ['B'=1, '_A'=3].
%?- parse("f(B, _, _A, B, C).", f(1, 2, 3, _, 4), [singletons(L)]).
%@ L = ['_A'=3, 'C'=4].
%?- parse("", T, [variables(L)]).
%@ T = end_of_file, L = [].
%?- parse("f(A).", _, [variables([])]).
%@ false.
%?- error(read(_, _), E).
%@ E = instantiation_error.
%?- error(parse("k.", _, [variables(_)|_]), E).
%@ E = instantiation_error.
%?- error(parse("k.", _, [_]), E).
%@ E = instantiation_error.
%?- error(parse("k.", _, k), E).
%@ E = type_error(list, k).
%?- error(parse("k.", _, [quoted(true)]), E).
%@ E = domain_error(read_option, quoted(true)).
%?- reading('p. q.', (error(read_term(in, _, [k]), _), read(in, T))).
%@ T = p.
%?- error(read(7, _), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(read(absent, _), E).
%@ E = existence_error(stream, absent).
%?- error(read(user_output, _), E).
%@ E = permission_error(input, stream, user_output).
%?- reading_bytes([1], denied(read(in, _), A, T)).
%@ A = input, T = binary_stream.
%?- reading(' ', (read(in, _), denied(read(in, _), A, T))).
%@ A = input, T = past_end_of_stream.

% 8.14.2 write_term/2,3, write/1,2, writeq/1,2 and write_canonical/1,2.
%?- write(['A b', '$VAR'(3), p+q]).
%@ [A b,D,p+q]
%@ true.
%?- writeq(['A b', '$VAR'(3), p+q]).
%@ ['A b',D,p+q]
%@ true.
%?- write_canonical(['A b', '$VAR'(3), p+q]).
%@ '.'('A b','.'('$VAR'(3),'.'(+(p,q),[])))
%@ true.
%?- write_term(['A b', '$VAR'(3), p+q], []).
%@ [A b,$VAR(3),p+q]
%@ true.
%?- write_term('$VAR'(3)+'A', [numbervars(true), quoted(true)]).
%@ D+'A'
%@ true.
%?- write_term({p+q}, [ignore_ops(true)]).
%@ {}(+(p,q))
%@ true.
%?- write_term('A', [quoted(true), quoted(false)]).
%@ A
%@ true.
%?- write_term(f(_X, _Y), [variable_names(['P'=_X, 'Q'=_Y, 'R'=_X, 'S'=k])]).
%@ f(P,Q)
%@ true.
%?- writing((writeq(out, 'A'), write(out, 'B'), write_canonical(out, -k), write_term(out, m, [])),
%       _T), write(_T).
%@ 'A'B-(k)m
%@ true.
%?- error(write(_, k), E).
%@ E = instantiation_error.
%?- error(write_term(k, [quoted(true)|_]), E).
%@ E = instantiation_error.
%?- error(write_term(k, [_]), E).
%@ E = instantiation_error.
%?- error(write_term(k, [quoted(_)]), E).
%@ E = instantiation_error.
%?- error(write_term(k, [variable_names([_=_])]), E).
%@ E = instantiation_error.
%?- error(write_term(k, [variable_names(_)]), E).
%@ E = instantiation_error.
%?- error(write_term(k, m), E).
%@ E = type_error(list, m).
%?- error(write_term(k, [quoted(yes)]), E).
%@ E = domain_error(write_option, quoted(yes)).
%?- error(write_term(k, [max_depth(3)]), E).
%@ E = domain_error(write_option, max_depth(3)).
%?- error(write_term(k, [variable_names([7=m])]), E).
%@ E = domain_error(write_option, variable_names([7=m])).
%?- error(write_term(k, [variable_names(m)]), E).
%@ E = domain_error(write_option, variable_names(m)).
%?- error(writeq(7, k), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(write_canonical(absent, k), E).
%@ E = existence_error(stream, absent).
%?- error(write(user_input, k), E).
%@ E = permission_error(output, stream, user_input).
%?- writing_bytes(denied(write(out, k), A, T), _).
%@ A = output, T = binary_stream.

% 8.14.3 op/3.
%?- op(300, xfy, [to, fro]), shape("p to q fro r.").
%@ to(p,fro(q,r))
%@ true.
%?- op(400, yfx, to), current_op(P, T, to).
%@ P = 400, T = yfx.
%?- op(100, fy, to), shape("to p to q.").
%@ to(to(p),q)
%@ true.
%?- op(0, xfx, to), current_op(P, T, to).
%@ P = 100, T = fy.
%?- op(1150, xfy, '|'), finally(shape("p | q."), op(0, xfy, '|')).
%@ '|'(p,q)
%@ true.
%?- error(op(_, xfx, k), E).
%@ E = instantiation_error.
%?- error(op(300, _, k), E).
%@ E = instantiation_error.
%?- error(op(300, xfx, [k|_]), E).
%@ E = instantiation_error.
%?- error(op(300, xfx, [k, _]), E).
%@ E = instantiation_error.
%?- error(op(high, xfx, k), E).
%@ E = type_error(integer, high).
%?- error(op(300, 7, k), E).
%@ E = type_error(atom, 7).
%?- error(op(300, xfx, f(k)), E).
%@ E = type_error(list, f(k)).
%?- error(op(300, xfx, [k, 7]), E).
%@ E = type_error(atom, 7).
%?- error(op(-1, xfx, k), E).
%@ E = domain_error(operator_priority, -1).
%?- error(op(1201, xfx, k), E).
%@ E = domain_error(operator_priority, 1201).
%?- error(op(300, yfy, k), E).
%@ E = domain_error(operator_specifier, yfy).
%?- error(op(1000, xfy, ','), E).
%@ E = permission_error(modify, operator, ',').
%?- error(op(0, xfy, [k, ',']), E).
%@ E = permission_error(modify, operator, ',').
%?- error(op(300, xf, mod), E).
%@ E = permission_error(create, operator, mod).
%?- error(op(1000, xfy, '|'), E).
%@ E = permission_error(create, operator, '|').
%?- error(op(1150, fx, '|'), E).
%@ E = permission_error(create, operator, '|').
%?- error(op(300, xfx, {}), E).
%@ E = permission_error(create, operator, {}).
%?- error(op(300, xfx, [[]]), E).
%@ E = permission_error(create, operator, []).

% 8.14.3 None of the calls that raised an error made an operator.
%?- current_op(_, _, k).
%@ false.

% 8.14.4 current_op/3.
%?- setof(_P-_T, current_op(_P, _T, -), L).
%@ L = [200-fy, 500-yfx].
%?- setof(_N, current_op(400, yfx, _N), L).
%@ L = [*, /, //, <<, >>, div, mod, rem].
%?- current_op(P, T, ',').
%@ P = 1000, T = xfy.
%?- op(77, xfx, [o1, o2]), findall(_N, (current_op(77, _, _N), op(0, xfx, [o1, o2])), [_, _]).
%@ true.
%?- error(current_op(1201, _, _), E).
%@ E = domain_error(operator_priority, 1201).
%?- error(current_op(high, _, _), E).
%@ E = domain_error(operator_priority, high).
%?- error(current_op(_, yfy, _), E).
%@ E = domain_error(operator_specifier, yfy).
%?- error(current_op(_, _, 7), E).
%@ E = type_error(atom, 7).

% 8.14.5 char_conversion/2 changes what read_term/3 sees outside quotes.
% converting(+From, +To, +Goal): From converts to To during Goal.
converting(From, To, Goal) :-
    char_conversion(From, To),
    finally(Goal, char_conversion(From, From)).

%?- converting(p, q, parse("f(p, 'p', \"p\").", T)).
%@ T = f(q, p, [112]).
%?- converting(p, q, converting(q, r, parse("p-q.", T))).
%@ T = q-r.
%?- converting(#, ',', parse("f(p#q).", T)).
%@ T = f(p, q).
%?- converting(#, '.', parse("p# q.", T)).
%@ T = p.
%?- converting(#, '%', parse("p # q.\n.", T)).
%@ T = p.
%?- converting(p, 'P', parse("p-P.", T)).
%@ T = _A-_A.
%?- converting(p, q, flagged(char_conversion, off, parse("p.", T))).
%@ T = p.
%?- converting(p, q, reading(p, get_char(in, C))).
%@ C = p.
%?- converting('1', '2', number_codes(N, "1")).
%@ N = 1.
%?- converting(#, k, load("converted(#, '#').")), converted(X, '#').
%@ X = k.
%?- error(char_conversion(_, k), E).
%@ E = instantiation_error.
%?- error(char_conversion(k, _), E).
%@ E = instantiation_error.
%?- error(char_conversion(kk, k), E).
%@ E = representation_error(character).
%?- error(char_conversion(k, 7), E).
%@ E = representation_error(character).

% 8.14.6 current_char_conversion/2.
%?- current_char_conversion(p, C).
%@ C = p.
%?- converting(p, q, setof(_C, current_char_conversion(_C, q), L)).
%@ L = [p, q].
%?- converting(p, q, converting(p, r, findall(_C, current_char_conversion(p, _C), L))).
%@ L = [r].
%?- error(current_char_conversion(kk, _), E).
%@ E = type_error(character, kk).
%?- error(current_char_conversion(_, 7), E).
%@ E = type_error(character, 7).
