% Checking types and assertions, and throwing the standard errors.

:- use_module(library(error)).
:- use_module(library(debug)).

workload(must_be, N) :- each(I, N, ( must_be(integer, I), must_be(positive_integer, I), must_be(atom, a) )).
workload(must_be_in_range, N) :- each(I, N, ( must_be(between(1, N), I), must_be(oneof([a, b]), b), must_be(boolean, true) )).
workload(must_be_list, N) :- numlist(1, N, L), timed(( must_be(list, L), must_be(list(integer), L) )).
workload(must_be_text, N) :- prose(N, L), timed(( must_be(codes, L), must_be(text, L) )).
workload(is_of_type, N) :- each(I, N, ( is_of_type(nonneg, I), \+ is_of_type(callable, I) )).
workload(current_type, N) :- repeated(N, current_type(integer, _, _)).
workload(must_be_failing, N) :- repeated(N, raises(must_be(integer, a))).
workload(errors, N) :-
    repeated(N, ( raises(instantiation_error(_)), raises(uninstantiation_error(a)), raises(type_error(t, a)),
                  raises(domain_error(d, a)), raises(existence_error(k, a)), raises(existence_error(k, a, p)),
                  raises(permission_error(m, k, a)), raises(representation_error(l)), raises(resource_error(r)),
                  raises(syntax_error(s)) )).
workload(assertion, N) :- each(I, N, assertion(I > 0)).

:- meta_predicate raises(0).

raises(Goal) :- catch(( Goal, fail ), error(_, _), true).
