% Truth values of constraints.

%! #\(+P) is semidet.
%! #/\(+P, +Q) is semidet.
%! #\/(+P, +Q) is semidet.
%! #\(+P, +Q) is semidet.
%! #==>(+P, +Q) is semidet.
%! #<==(+P, +Q) is semidet.
%! #<==>(+P, +Q) is semidet.
%  Not, and, or, exactly one, implies, is implied by, and is equivalent to. P and Q are comparisons,
%  goals of in/2 or tuples_in/2, truth values 0 and 1, or these connectives again.
%      ?- X #> 3 #<==> Large.
#\ P :- holds(#\ P).
P #/\ Q :- holds(P #/\ Q).
P #\/ Q :- holds(P #\/ Q).
P #\ Q :- holds(P #\ Q).
P #==> Q :- holds(P #==> Q).
P #<== Q :- holds(P #<== Q).
P #<==> Q :- holds(P #<==> Q).

holds(Formula) :-
    (   acyclic_term(Formula)
    ->  truth(Formula, 1)
    ;   domain_error(clpfd_reifiable_expression, Formula)
    ).

truth(Formula, Truth) :-
    ( var(Formula) ; Formula == 0 ; Formula == 1 ), !,
    Formula in 0..1,
    Truth = Formula.
truth(?(Var), Truth) :- !,
    marked_truth(Var, Truth).
truth(#(Var), Truth) :- !,
    marked_truth(Var, Truth).
truth(Var in Domain, Truth) :- !,
    Truth in 0..1,
    '$fd_post'(reified(Truth, Var in Domain), [Var, Truth]).
truth(Var in_set Set, Truth) :- !,
    fdset_to_range(Set, Domain),
    truth(Var in Domain, Truth).
truth(tuples_in(Tuples, Rows), Truth) :- !,
    must_be(list(list), Tuples),
    must_be(list(list(integer)), Rows),
    foldl(and_among(Rows), Tuples, 1, Formula),
    truth(Formula, Truth).
truth(#\ P, Truth) :- !,
    ( integer(Truth) -> Opposite is 1 - Truth ; connect(#\, Opposite, 1, Truth) ),
    truth(P, Opposite).
truth(P #<==> Q, Truth) :- Truth == 1, !,
    truth(P, Both),
    truth(Q, Both).
truth(P #\/ Q, Truth) :-
    membership(P #\/ Q, Var, Domain), !,
    truth(Var in Domain, Truth).
truth(P #<== Q, Truth) :- !,
    truth(Q #==> P, Truth).
truth(Formula, Truth) :-
    (   Formula =.. [Name, Left, Right], comparison(Name)
    ->  '$fd_reify'(Name, Left, Right, Truth)
    ;   Formula =.. [Name, P, Q], truth_table(Name, _)
    ->  connect(Name, Left, Right, Truth),
        truth(P, Left),
        truth(Q, Right)
    ;   domain_error(clpfd_reifiable_expression, Formula)
    ).

% A choice among values for one variable is a domain.
membership(Formula, Var, Domain) :-
    nonvar(Formula),
    (   Formula = (P #\/ Q)
    ->  membership(Q, Var, Right),
        membership(P, Same, Left),
        Same == Var,
        Domain = Left \/ Right
    ;   Formula = (Var in Domain)
    ->  var(Var)
    ;   Formula = (X #= Y),
        ( var(X) -> Var-Domain = X-Y ; Var-Domain = Y-X ),
        var(Var),
        integer(Domain)
    ).

marked_truth(Var, Truth) :-
    integers([Var]),
    truth(Var, Truth).

connect(Name, Left, Right, Truth) :-
    truth_table(Name, Table),
    [Left, Right, Truth] ins 0..1,
    '$fd_post'(connective(Table, Left, Right, Truth), [Left, Right, Truth]).

% The results for the operands 11, 10, 01 and 00.
truth_table(#/\, 0b1000).
truth_table(#\/, 0b1110).
truth_table(#\, 0b0110).
truth_table(#==>, 0b1011).
truth_table(#<==>, 0b1001).

and_among(Rows, Tuple, Before, Before #/\ Among) :-
    include(same_length(Tuple), Rows, Fitting),
    foldl(or_equal(Tuple), Fitting, 0, Among).

or_equal(Tuple, Row, Before, Before #\/ Equal) :-
    foldl(and_equal, Tuple, Row, 1, Equal).

and_equal(X, Y, Before, Before #/\ X #= Y).

%! zcompare(?Order, ?X, ?Y) is semidet.
%  As compare/3 on integers, but any argument may be bound later.
zcompare(Order, X, Y) :-
    (   nonvar(Order)
    ->  integers([X, Y]),
        in_order(Order, X, Y)
    ;   integer(X), integer(Y)
    ->  compare(Order, X, Y)
    ;   '$fd_post'(zcompare(Order, X, Y), [X, Y]),
        freeze(Order, clpfd:zcompare(Order, X, Y))
    ).

in_order(Order, X, Y) :-
    (   Order == (<) -> X #< Y
    ;   Order == (=) -> X #= Y
    ;   Order == (>) -> X #> Y
    ;   domain_error(order, Order)
    ).
