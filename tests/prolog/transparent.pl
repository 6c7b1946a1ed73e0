% Transparent predicates, import chains, and what a module says about itself.

:- use_module(support/contexts).

%?- who(M), elsewhere:who(N), contexts:who(O).
%@ M = user, N = elsewhere, O = contexts.
%?- who_indirectly(M), who_plainly(N).
%@ M = user, N = contexts.
%?- @(contexts:who(M), other).
%@ M = other.

% Its goals are its own module's, and what it hands to a meta-predicate is the caller's.
secret(user).
%?- secrets(Own, Called, Found).
%@ Own = contexts, Called = user, Found = [user].
%?- north:remember(1), north:noted(X), \+ current_predicate(contexts:noted/1).
%@ X = 1.

% A change reaches the contexts that have called it.
%?- changing(A), assertz(contexts:(changing(M) :- context_module(M))), findall(_X, changing(_X), All).
%@ A = first, All = [first, user].

%?- module_property(contexts, exported_operators(Ops)), module_property(contexts, class(Class)).
%@ Ops = [op(700, xfx, ===>)], Class = user.
%?- module_property(contexts, file(_F)), file_base_name(_F, Base), source_file_property(_F, module(M)).
%@ Base = 'contexts.pl', M = contexts.

% Only the exported operator has come, and the module's flags have stayed with it.
%?- writeq([===>(a, b), ~~(a, b)]), write_term(~~(a, b), [module(contexts)]), nl.
%@ [a===>b,~~(a,b)]a~~b
%@ true.
%?- \+ current_op(_, _, ~~), current_op(P, T, contexts:(~~)), text(Codes), X = "a".
%@ P = 200, T = xfx, Codes = [97], X = "a".
%?- term_string(T, "f(\"a\" ~~ b)", [module(contexts)]).
%@ T = f(~~([97], b)).
%?- op(0, xfx, bare:(===>)), \+ current_op(_, _, bare:(===>)), current_op(P, _, ===>).
%@ P = 700.
%?- set_prolog_flag(lenient:unknown, fail), \+ lenient:absent, catch(absent, error(E, _), true).
%@ E = existence_error(procedure, absent/0).

left:side(left).
right:side(right).
right:only(right).
%?- add_import_module(both, right, start), both:side(A), add_import_module(both, left, start),
%   both:side(B), both:only(C), findall(_M, import_module(both, _M), Bases).
%@ A = C, C = right, B = left, Bases = [left, right, user].
%?- delete_import_module(both, left), both:side(A), findall(_M, default_module(both, _M), Seen).
%@ A = right, Seen = [both, right, user, system].
%?- catch(add_import_module(right, both, end), error(E, _), true).
%@ E = permission_error(modify, module, right).
%?- taker:import(left:side/1), taker:side(X), predicate_property(taker:side(_), imported_from(M)).
%@ X = M, M = left.

%?- in_temporary_module(_M, assertz(brief(1)), _M:brief(X)), \+ current_module(_M).
%@ X = 1.
