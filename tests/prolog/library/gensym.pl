% Tests of library(gensym).

% Each base has its own counter.
%?- gensym(a, A1), gensym(b, B1), gensym("a", A2).
%@ A1 = a1, B1 = b1, A2 = a2.
%?- reset_gensym(a), gensym(a, A), gensym(b, B).
%@ A = a1, B = b2.
%?- reset_gensym, gensym(b, B).
%@ B = b1.
%?- catch(gensym(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(gensym(f(x), _), error(E, _), true).
%@ E = type_error(atomic, f(x)).
