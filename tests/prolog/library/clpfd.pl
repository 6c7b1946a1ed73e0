% What random problems do not reach: answers, errors, reflection, and the order of labeling.

:- use_module(library(clpfd)).

error_of(Goal, Error) :- catch(Goal, error(Error, _), true).
values(Options, Domain, Values) :- findall(X, ( X in Domain, labeling(Options, [X]) ), Values).
first(Options, Vars) :- once(( labeling(Options, Vars), sum_list(Vars, Sum), Sum mod 2 =:= 1 )).

%?- X #= Y + 2.
%@ Y+2#=X.
%?- X #> Y.
%@ Y#=<X+ -1.
%?- X #\= Y - 2.
%@ Y#\=X+2.
%?- X #= Y * Z.
%@ Y*Z#=X.
%?- X #>= 3 #<==> B.
%@ X#>=3#<==>B, B in 0..1.
%?- X #= 1 #\/ X #= 3 #\/ X in 7..9.
%@ X in 1\/3\/7..9.
%?- X * X #= 144.
%@ X in -12\/12.
%?- 2 ^ X #= 1024, Y ^ 3 #= -27.
%@ X = 10, Y = -3.
%?- X #> 10 ^ 30, X #< 10 ^ 30 + 3.
%@ X in 1000000000000000000000000000001..1000000000000000000000000000002.
%?- X in 1..200, X #\= 100, Y #= X + 1.
%@ X in 1..99\/101..200, X+1#=Y, Y in 2..100\/102..201.
%?- X #= X.
%@ X in inf..sup.
%?- X #> Y, X = Y.
%@ false.
%?- 2 * X #= 2 * _ + 1.
%@ false.
%?- X #= 5 /\ 3 + 1 << 2, Y #= msb(9) + ?(X).
%@ X = 5, Y = 8.
%?- _ #= 1 // 0.
%@ false.
%?- _ #= 2 ^ -1.
%@ false.
%?- 1 // Y #= 3 #<==> B, Y = 0.
%@ Y = B, B = 0.

% Propagation between infinite domains stops short of a contradiction, and labeling finds it.
%?- _X #> _Y, _Y #> _X, _X #> 0.
%@ true.
%?- _X #> _Y, _Y #> _X, _X in 1..1000.
%@ false.

%?- X in 1..3 \/ 7, X #\= _, fd_inf(X, Min), fd_sup(X, Max), fd_size(X, Size), fd_degree(X, Degree), fd_var(X), X = 7.
%@ X = Max, Max = 7, Min = Degree, Degree = 1, Size = 4.
%?- fd_dom(3, A), fd_dom(_, B), fd_size(_, C), \+ fd_var(_).
%@ A = 3..3, B = inf..sup, C = sup.
%?- _X in 1..3, copy_term(_X, Y, Goals).
%@ Goals = [clpfd:(Y in 1..3)].
%?- _X #> _Y, findall(_X-_Y, true, [A-B]), garbage_collect, A = 5.
%@ A = 5, B in inf..4.
%?- _X in 0..9, freeze(_X, Seen = _X), _X #> 8.
%@ Seen = 9.
%?- X in 1..3, dif(X, 2), indomain(X).
%@ X = 1.
%@ X = 3.

%?- values([down], 1..2 \/ 5, A), values([enum, down], 1..2 \/ 5, B), values([bisect], -2..1, C), values([max(1)], 1..2, D).
%@ A = B, B = [5, 2, 1], C = [-2, -1, 0, 1], D = [1, 2].
%?- X in 0..5, Y in 2..3, first([ff], [X, Y]).
%@ X = 1, Y = 2.
%?- X in 0..5, Y in 2..3, first([leftmost], [X, Y]).
%@ X = 0, Y = 3.
%?- X in 2..3, Y in 0..5, first([min], [X, Y]).
%@ X = 3, Y = 0.

%?- zcompare(Order, X, 3), X #> 5.
%@ Order = (>), X in 6..sup.
%?- zcompare(Order, X, 3), Order = (<).
%@ Order = (<), X in inf..2.
%?- transpose([[1, 2, 3], [4, 5, 6]], Columns), \+ transpose([[1], []], _).
%@ Columns = [[1, 4], [2, 5], [3, 6]].
%?- global_cardinality([X, Y], [1-1, 2-1], [cost(3, [[1, 5], [7, 2]])]).
%@ X = 1, Y = 2.
%?- tuples_in([[X, Y]], [[1, 2], [3, 4]]) #<==> B, X = 1, Y = 4.
%@ X = 1, Y = 4, B = 0.
%?- length(Word, 3), automaton(Word, [source(a), sink(c)], [arc(a, 0, a), arc(a, 1, b), arc(b, 2, c)]).
%@ Word = [0, 1, 2].
%?- [A, B] ins 0..2, cumulative([task(A, 2, _, 2, _), task(B, 2, _, 1, _)], [limit(2)]), label([A, B]).
%@ A = 0, B = 2.
%@ A = 2, B = 0.
%?- X in 0..2, disjoint2([r(X, 1, 0, 1), r(0, 2, 0, 2)]).
%@ X = 2.
%?- list_to_fdset([3, 1, 2, 7], _A), range_to_fdset(2..8, _B), fdset_subtract(_B, _A, _C), fdset_to_list(_C, List), X in_set _A.
%@ List = [4, 5, 6, 8], X in 1..3\/7.

%?- error_of(_ #= a + 1, E).
%@ E = domain_error(clpfd_expression, a).
%?- error_of(_ #= 4 / 2, E).
%@ E = domain_error(clpfd_expression, 4/2).
%?- error_of(_ in a, E).
%@ E = domain_error(clpfd_domain, a).
%?- error_of(_ in 1.._, E).
%@ E = instantiation_error.
%?- error_of(a in 1..2, E).
%@ E = type_error(integer, a).
%?- error_of(( _X in 1..2, _X = a ), E).
%@ E = type_error(integer, a).
%?- error_of(( _X #> 0, label([_X]) ), E).
%@ E = instantiation_error.
%?- error_of(labeling([fast], []), E).
%@ E = domain_error(labeling_option, fast).
%?- error_of(labeling([ff, ffc], []), E).
%@ E = domain_error(consistent_labeling_options, [ff, ffc]).
%?- error_of(all_different(a), E).
%@ E = type_error(list, a).
%?- error_of(a #\/ _, E).
%@ E = domain_error(clpfd_reifiable_expression, a).
%?- error_of(sum([], =, 0), E).
%@ E = domain_error(scalar_product_relation, =).
%?- error_of(chain([], #\=), E).
%@ E = domain_error(chain_relation, #\=).
%?- _X = _X + 1, error_of(_X #= 0, domain_error(Domain, _)).
%@ Domain = clpfd_expression.

% Compiled comparisons have a short cut for integers, which must mean the same.
next(X, Y) :- Y #= X + 1.
share(X, Y, Z) :- X // Y #= Z.

%?- next(1, A), next(B, 5), next(1 + 1, C), next(2, 2 + D), \+ next(1, 3).
%@ A = 2, B = 4, C = 3, D = 1.
%?- error_of(next(1.0, _), E).
%@ E = domain_error(clpfd_expression, 1.0).
%?- share(7, 2, Z), \+ share(7, 0, _).
%@ Z = 3.

% More on sets.
%?- fdset_union([1..2, 7..9, 4..4], _Set), fdset_parts(_Set, Min, Max, Rest), fdset_max(_Set, Top).
%@ Min = 1, Max = 2, Rest = 4\/7..9, Top = 9.
%?- fdset_singleton(_One, 3), fdset_add_element(_One, 4, _Two), fdset_interval(_Two, Min, Max),
%       fdset_subset(_One, _Two), fdset_del_element(_Two, 3, _Other), fdset_disjoint(_One, _Other),
%       is_fdset(_Two), \+ is_fdset(a), empty_interval(2, 1).
%@ Min = 3, Max = 4.

% An automaton that counts the ones, and adds up their weights.
weighed(Bits, Weights, Count, Sum) :-
    automaton(Weights, W, Bits, [source(s), sink(s)], [arc(s, 0, s), arc(s, 1, s, [C+1, S+W])],
              [C, S], [0, 0], [Count, Sum]).

%?- weighed([1, 0, 1], [2, 3, 4], Count, Sum).
%@ Count = 2, Sum = 6.
%?- length(Bits, 3), weighed(Bits, [2, 3, 4], 2, 7), label(Bits).
%@ Bits = [0, 1, 1].

% The bounds of a remainder narrow those of its dividend, and the other way round.
%?- _X in 13..39, _X mod 10 #= _M, _M #=< 2, fd_dom(_X, Domain).
%@ Domain = 20..32.
%?- _X in -14.. -12, _X mod 10 #= _M, fd_dom(_M, Domain).
%@ Domain = 6..8.
%?- _X in 0..20, _X * _X #= _Y, _Y mod 10 #= 6, clpfd:contracting([_X]), fd_dom(_X, Domain).
%@ Domain = 4\/6\/14\/16.

% A quotient bounds its divisor, and a shift each of its three parts.
%?- 12 // X #= 4, -12 // Y #= 4, 12 div _Z #= -4, fd_dom(_Z, Domain).
%@ X = 3, Y = -3, Domain = -3.. -3.
%?- _X in 0..9, _Y #= _X << 1, _Y #< 3, maplist(fd_dom, [_X, _Y], Domains).
%@ Domains = [0..1, 0..2].
%?- 1 << X #= 1024, 100 >> _Y #> 10, _Y #>= 0, fd_sup(_Y, Most).
%@ X = 10, Most = 3.
%?- [_X, _Y] ins 0..9, _Z #= _X xor _Y, fd_dom(_Z, Domain).
%@ Domain = 0..15.

% Tasks are pushed past the times at which others must run, and too much work fails before any search.
%?- _A in 0..1, _B in 0..9, cumulative([task(_A, 4, _, 2, a), task(_B, 2, _, 2, b)], [limit(3)]), fd_inf(_B, Start).
%@ Start = 4.
%?- [A, B, C] ins 0..3, cumulative([task(A, 2, _, 1, a), task(B, 2, _, 1, b), task(C, 2, _, 1, c)]).
%@ false.
%?- cumulative([task(0, 3, _, 2, a), task(1, 1, _, Use, b)], [limit(3)]), Use #> 0.
%@ Use = 1.

% The constraints that are not propagators show in answers too, each once.
%?- X #\= Y, X #\= Y + 1, fd_degree(X, Degree).
%@ Degree = 2, X#\=Y+1, X#\=Y.
%?- X #\= Y + 1, X = Y.
%@ X = Y, Y in inf..sup.
%?- X #\= Y, X #\= Y + 1, X = Y.
%@ false.
%?- all_different([X, Y, 3]), X #\= 1 #<==> B.
%@ X in inf..2\/4..sup, X#\=1#<==>B, all_different([X, Y, 3]), Y in inf..2\/4..sup, B in 0..1.
%?- all_different([X, Y]), X = 1.
%@ X = 1, Y in inf..0\/2..sup.
%?- _X #\= _Y, all_different([_Y, Z]), _X is 10 ^ 30, \+ _Y = _X, _Y is _X + 1, \+ Z = _Y, Z = 0.
%@ Z = 0.
%?- _X #> _Y, frozen(_X, _), _X = 1, _Y = 2.
%@ false.
%?- B #<==> X #= 1, B = X.
%@ B = X, X in 0..1, X#=1#<==>X.
