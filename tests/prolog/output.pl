% Writing terms and characters to the current output.

%?- write(f('A b', "s", [1, 2|c], {x}, '$VAR'(1))).
%@ f(A b,s,[1,2|c],{x},B)
%@ true.
%?- writeq(f('A b', "s", 'a\nb', [], '', '$VAR'(27))).
%@ f('A b',"s",'a\nb',[],'',B1)
%@ true.
%?- print('A'), nl, writeln('A'), write_canonical(['A', 1 + 2]).
%@ 'A'
%@ A
%@ ['A',+(1,2)]
%@ true.
%?- writeq([1 - (2 - 3), 1 - 2 - 3, - 1, -(-(a)), 1 - -1, 2 ** -1, (a :- b, c), f((a, b)), \+ a]).
%@ [1-(2-3),1-2-3,- 1,- -a,1- -1,2** -1,(a:-b,c),f((a,b)),\+a]
%@ true.
%?- writeq([1.0, 1.0e10, 0.1, -0.0, 100000000000000000000]).
%@ [1.0,10000000000.0,0.1,-0.0,100000000000000000000]
%@ true.
%?- put_char(a), tab(1 + 1), put_code(0'b), flush_output, nl.
%@ a  b
%@ true.
%?- catch(put_char(1), error(E, _), true).
%@ E = type_error(character, 1).

% Options.
%?- write_term(1 + 'A', [quoted(true), ignore_ops(true)]).
%@ +(1,'A')
%@ true.
%?- write_term('$VAR'(0), [numbervars(false)]), nl, write_term('$VAR'(0), [numbervars(true)]).
%@ $VAR(0)
%@ A
%@ true.
%?- write_term(f(a, b), [spacing(next_argument)]), nl, write_term(a + b, [priority(200)]).
%@ f(a, b)
%@ (a+b)
%@ true.
%?- write_term(f(_X), [variable_names(['Name' = _X])]).
%@ f(Name)
%@ true.
%?- write_term(f(g(h(i(j)))), [max_depth(3)]).
%@ f(g(h(...)))
%@ true.

% Capturing, and naming the stream.
%?- with_output_to(atom(A), ( write(a), with_output_to(string(S), write(b)), write(c) )).
%@ A = ac, S = "b".
%?- \+ with_output_to(atom(_), ( write(lost), fail )), write(kept).
%@ kept
%@ true.
%?- current_output(_S), is_stream(_S), write(_S, a), nl(_S).
%@ a
%@ true.
%?- catch(write(nowhere, a), error(E, _), true).
%@ E = existence_error(stream, nowhere).
