% 7.10.5 Writing a term.

:- include('support.inc').

:- op(200, xf, done).
:- op(700, fx, maybe).
:- op(300, yfx, 'In').

% 7.10.5 Variables and numbers.
%?- with_output_to(codes(_Cs), (writeq(f(_X, _, _X)), write(' .'))), parse(_Cs, T).
%@ T = f(_A, _, _A).
%?- writeq([-3, 0.1, 100.0, 1.0e100, 1.5e-10]).
%@ [-3,0.1,100.0,1.0e100,1.5e-10]
%@ true.

% 7.10.5 An atom is quoted if it would not read back otherwise.
%?- writeq([k_1, 'K', '_k', '1k', '', 'a b']).
%@ [k_1,'K','_k','1k','','a b']
%@ true.
%?- writeq([[], {}, !, ;, ',', '|']).
%@ [[],{},!,;,',','|']
%@ true.
%?- writeq(['.', .., '/*', */, '%', \]).
%@ ['.',..,'/*',*/,'%',\]
%@ true.
%?- writeq('a\n\t\\\a').
%@ 'a\n\t\\\a'
%@ true.
%?- writeq('o''k').
%@ 'o''k'
%@ true.
%?- writeq('\1\').
%@ '\1\'
%@ true.

% 7.10.5 Operators get the brackets that their priorities need.
%?- writeq([(p-q)-r, p-(q-r), (p^q)^r, p*(q+r)]).
%@ [p-q-r,p-(q-r),(p^q)^r,p*(q+r)]
%@ true.
%?- writeq((p :- q, r ; s -> t)).
%@ p:-q,r;s->t
%@ true.
%?- writeq(f((p, q), (p :- q), p = q)).
%@ f((p,q),(p:-q),p=q)
%@ true.
%?- writeq([(p, q)|(r ; s)]).
%@ [(p,q)|(r;s)]
%@ true.
%?- writeq((p = q) = r).
%@ (p=q)=r
%@ true.
%?- writeq(maybe (maybe p)).
%@ maybe (maybe p)
%@ true.
%?- writeq((p done) done).
%@ (p done)done
%@ true.
%?- writeq(\+ (p, q)).
%@ \+ (p,q)
%@ true.
%?- writeq(-(p, q, r)).
%@ -(p,q,r)
%@ true.

% 7.10.5 Spaces keep tokens apart.
%?- writeq(p mod q).
%@ p mod q
%@ true.
%?- writeq(p - (-q)).
%@ p- -q
%@ true.
%?- writeq(4 - (-4)).
%@ 4- -4
%@ true.
%?- writeq(-(4)).
%@ - (4)
%@ true.
%?- writeq(-(-4)).
%@ - -4
%@ true.
%?- writeq(-(4^2)).
%@ - (4^2)
%@ true.
%?- writeq((-4)^2).
%@ -4^2
%@ true.
%?- writeq(-(-(p))).
%@ - -p
%@ true.
%?- writeq('A' 'In' 'B').
%@ 'A' 'In' 'B'
%@ true.
%?- writeq(0 'In' 'B').
%@ 0 'In' 'B'
%@ true.

% 7.10.5 An operator as an operand is bracketed.
%?- writeq((<) - (>)).
%@ (<)-(>)
%@ true.
%?- writeq(-(*)).
%@ - (*)
%@ true.
%?- writeq(f(:-, [mod|+])).
%@ f(:-,[mod|+])
%@ true.

% 7.10.5 Lists, curly brackets and numbered variables.
%?- writeq('.'(p, '.'(q, r))).
%@ [p,q|r]
%@ true.
%?- writeq(['.'(p), {p, q}, {}(p, q)]).
%@ ['.'(p),{p,q},{}(p,q)]
%@ true.
%?- writeq(['$VAR'(2), '$VAR'(25), '$VAR'(53)]).
%@ [C,Z,B2]
%@ true.
%?- writeq(['$VAR'(-1), '$VAR'('K'), '$VAR'(1.0)]).
%@ ['$VAR'(-1),'$VAR'('K'),'$VAR'(1.0)]
%@ true.
