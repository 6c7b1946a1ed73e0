% Tests of library(pprint).

narrow(Term) :- narrow(Term, []).
narrow(Term, Options) :- print_term(Term, [right_margin(16), nl(true)|Options]).

% A term that fits.
%?- print_term(f('A b', "s", [1, 2], _X, _, _X, a+b), [fullstop(true), nl(true)]).
%@ f('A b',"s",[1,2],A,_,A,a+b).
%@ true.
%?- narrow(f([a, b]), [write_options([spacing(next_argument)])]).
%@ f([a, b])
%@ true.

% Compounds and lists.
%?- narrow(tree(node(left, right), leaf)).
%@ tree(node(left,
%@ 	  right),
%@      leaf)
%@ true.
%?- narrow(tree(first, second), [indent_arguments(2)]).
%@ tree(
%@   first,
%@   second)
%@ true.
%?- narrow(tree(first, second), [indent_arguments(false)]).
%@ tree(first,second)
%@ true.
%?- narrow([first, [second, third, fourth]|rest]).
%@ [ first,
%@   [ second,
%@     third,
%@     fourth
%@   ]
%@ | rest
%@ ]
%@ true.

% Operators.
%?- narrow(key-[first, second]).
%@ key - [first,second]
%@ true.
%?- narrow(\+ pair(first, second)).
%@ \+pair(first,
%@        second)
%@ true.
%?- narrow(f((first, second, third))).
%@ f(( first,
%@     second,
%@     third
%@   ))
%@ true.

% Tabs indent unless they are turned off.
%?- with_output_to(string(Text), (current_output(_S), narrow(long_name(one, two), [output(_S)]))).
%@ Text = "long_name(one,\n\t  two)\n".
%?- narrow(long_name(first, second), [tab_width(0)]).
%@ long_name(first,
%@           second)
%@ true.

%?- _Term = f(_Term), narrow(_Term).
%@ _S1, % where
%@     _S1=f(_S1)
%@ true.

% Options.
%?- print_term(a+b, [operators(false), right_margin(Margin), nl(true)]).
%@ +(a,b)
%@ Margin = 72.
%?- narrow(a_long_name(first, second), [auto_indent_arguments(2)]).
%@ a_long_name(
%@   first,
%@   second)
%@ true.
