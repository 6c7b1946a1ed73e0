% 6 Syntax.

:- include('support.inc').

% 6.3.1 Atomic terms: a minus sign before a number makes it negative.
%?- parse("- 7.", X), integer(X).
%@ X = -7.
%?- parse("'-'7.", X), integer(X).
%@ X = -7.
%?- parse("-(7).", _X), compound(_X).
%@ true.
%?- parse("+7.", _X), compound(_X).
%@ true.
%?- shape("-7^2.").
%@ ^(-7,2)
%@ true.
%?- shape("k-7.").
%@ -(k,7)
%@ true.
%?- shape("[ ].").
%@ []
%@ true.
%?- shape("{/**/}.").
%@ {}
%@ true.

% 6.3.1.3 An operator is an atom as an argument or in brackets, and is no operand.
%?- shape("f(*, :-, \\+).").
%@ f(*,:-,\+)
%@ true.
%?- shape("[mod|mod].").
%@ '.'(mod,mod)
%@ true.
%?- shape("(<) = (>).").
%@ =(<,>)
%@ true.
%?- malformed("k = mod.").
%@ true.
%?- malformed("< = k.").
%@ true.
%?- malformed("\\+ - .").
%@ true.

% 6.3.3 Functional notation.
%?- shape("'a b'(c).").
%@ 'a b'(c)
%@ true.
%?- shape("[](k).").
%@ [](k)
%@ true.
%?- shape("f((p :- q)).").
%@ f(:-(p,q))
%@ true.
%?- malformed("f(p :- q).").
%@ true.
%?- malformed("f (k).").
%@ true.
%?- malformed("f().").
%@ true.
%?- malformed("F(k).").
%@ true.
%?- malformed("f(k,).").
%@ true.

% 6.3.4 Operator notation.
%?- shape("p-q-r.").
%@ -(-(p,q),r)
%@ true.
%?- shape("p^q^r.").
%@ ^(p,^(q,r))
%@ true.
%?- shape("p :- q, r ; s -> t.").
%@ :-(p,;(','(q,r),->(s,t)))
%@ true.
%?- shape("\\+ (p, q).").
%@ \+(','(p,q))
%@ true.
%?- shape("\\+(p, q).").
%@ \+(p,q)
%@ true.
%?- shape("- - p.").
%@ -(-(p))
%@ true.
%?- shape("p 'mod' q.").
%@ mod(p,q)
%@ true.
%?- shape("p=(q).").
%@ =(p,q)
%@ true.
%?- malformed("p = q = r.").
%@ true.
%?- malformed("p = \\+ q.").
%@ true.
%?- malformed(":- :- p.").
%@ true.
%?- malformed("p ',' q.").
%@ true.
%?- malformed("(p | q).").
%@ true.
%?- malformed("dynamic p.").
%@ true.

% 6.3.5 Lists.
%?- shape("[p, q|r].").
%@ '.'(p,'.'(q,r))
%@ true.
%?- parse("'.'(p, []).", X).
%@ X = [p].
%?- malformed("[p|q|r].").
%@ true.
%?- malformed("[p|q, r].").
%@ true.
%?- malformed("[|p].").
%@ true.
%?- malformed("[p ; q].").
%@ true.

% 6.3.6 Curly brackets.
%?- shape("{p :- q}.").
%@ {}(:-(p,q))
%@ true.
%?- malformed("{p.").
%@ true.

% 6.3.7 Double-quoted lists.
%?- parse("\"a\"\"'\".", X).
%@ X = [97, 34, 39].
%?- parse("\"\".", X).
%@ X = [].
%?- malformed("`k`.").
%@ true.

% 6.4.1 Layout text.
%?- shape("/* /* */ p % q.\n.").
%@ p
%@ true.
%?- malformed("p /* q.").
%@ true.

% 6.4.2 Names.
%?- parse("'it''s'.", _X), atom_length(_X, N).
%@ N = 4.
%?- parse("'\\a\\b\\t\\n\\v\\f\\r'.", _X), atom_codes(_X, L).
%@ L = [7, 8, 9, 10, 11, 12, 13].
%?- parse("'\\x6b\\\\153\\'.", X).
%@ X = kk.
%?- parse("'up\\\non'.", X).
%@ X = upon.
%?- shape("f(!, ;, #$&).").
%@ f(!,;,#$&)
%@ true.
%?- malformed("'\\e'.").
%@ true.
%?- malformed("'\\x6b'.").
%@ true.
%?- malformed("'\\8\\'.").
%@ true.
%?- malformed("'a\nb'.").
%@ true.
%?- malformed("'a\tb'.").
%@ true.

% 6.4.3 Variables.
%?- parse("f(_, _, _a, _a, B).", X).
%@ X = f(_, _, _A, _A, _).

% 6.4.4 Integers.
%?- parse("[0b110, 0o17, 0xfF, 009].", X).
%@ X = [6, 15, 255, 9].
%?- parse("[0'k, 0''', 0' , 0'\\n, 0'\"].", X).
%@ X = [107, 39, 32, 10, 34].
%?- shape("0xamod 3.").
%@ mod(10,3)
%@ true.
%?- malformed("0b2.").
%@ true.
%?- malformed("0X1.").
%@ true.
%?- malformed("1_000.").
%@ true.
%?- malformed("8'17.").
%@ true.
%?- malformed("0''.").
%@ true.

% 6.4.5 Floats.
%?- parse("[2.5e2, 2.5E+1, 25.0e-2].", X).
%@ X = [250.0, 25.0, 0.25].
%?- malformed("2e2.").
%@ true.
%?- malformed(".5.").
%@ true.
%?- malformed("2.e2.").
%@ true.
%?- malformed("2.0e.").
%@ true.

% 6.4.8 The end token.
%?- shape("p.% q").
%@ p
%@ true.
%?- malformed("p.q.").
%@ true.
%?- malformed("p").
%@ true.
%?- malformed(".").
%@ true.
