% The solver that library(clpq), library(clpr) and library(simplex) share. A *field* is clpq, for
% exact rationals, or clpr, for floats.
%
% This file ties Prolog's variables to the tableau. The files in solver/ follow it in the same
% module: rows, tableau, pivots, linear, nonlinear, optimum, projection and answers.
%
% A variable's attribute is its *node*, a term that setarg/3 changes:
%
%     node(Id, State, Lower, Upper, Column, Owner, Home)
%
%   Id            An integer that orders the terms of a row, or 0 if the node has been in none.
%   State         A row if the node is basic, at(Side, Numerator, Denominator) if it is not, and
%                 `gone` once nothing needs it.
%   Lower, Upper  `none`, or bound(Numerator, Denominator, Strictness).
%   Column        The nodes whose rows mention this one. It may hold others too, and repeats.
%   Owner         user(Variable, Waiting); `slack`; or `nonzero`, for a disequation.
%   Home          home(Token, Field, LastId), which gives out the Ids.
%
% Nodes refer to one another and not to variables, so the tableau stays whole however many
% variables one unification binds before their hooks run.

:- module(clpqr_solver,
    [ post/2, is_entailed/2, optimum/6, optimise/3, integer_optimum/6,
      clp_type/2, dump/3, request_order/2, projected_copy/3
    ]).

:- '$expect_attributes'.

%! clp_type(@Var, -Type) is semidet.
%  Var is constrained by the library Type, which is clpq or clpr.
clp_type(Var, Field) :-
    get_attr(Var, '$clpqr_solver', Node),
    arg(7, Node, home(_, Field, _)).

home(Field, Home) :-
    home_key(Field, Key),
    (   nb_current(Key, Found),
        Found = home(_, _, _)
    ->  Home = Found
    ;   Home = home(_, Field, 0),
        b_setval(Key, Home)
    ).

home_key(clpq, '$clpq').
home_key(clpr, '$clpr').

next_id(Home, Id) :-
    arg(3, Home, Last),
    Id is Last + 1,
    setarg(3, Home, Id).

new_node(State, Owner, Home, Node) :-
    next_id(Home, Id),
    Node = node(Id, State, none, none, [], Owner, Home).

node(Var, Home, Node) :-
    lone_node(Var, Home, Node),
    give_id(Home, Node).

give_id(Home, Node) :-
    ( arg(1, Node, 0) -> renumber(Home, Node) ; true ).

% A node needs no Id until it is in a row. So variables with just the same bounds are variants.
lone_node(Var, Home, Node) :-
    (   get_attr(Var, '$clpqr_solver', Found)
    ->  bring_home(Found, Var, Home),
        Node = Found
    ;   Node = node(0, at(0, 0, 1), none, none, [], user(Var, []), Home),
        put_attr(Var, '$clpqr_solver', Node)
    ).

% A copy of a variable has copies of the nodes, whose Ids are taken. It has a copy of the token too,
% which gives it away, and its nodes get new Ids in the same order before they are used.
bring_home(Node, Var, Home) :-
    arg(7, Node, home(Token, Field, _)),
    Home = home(HomeToken, HomeField, _),
    (   Token == HomeToken
    ->  true
    ;   Field == HomeField
    ->  connected([Node], Home, Nodes),
        sort(1, @=<, Nodes, Sorted),
        maplist(renumber(Home), Sorted)
    ;   mixed_fields(Var)
    ).

mixed_fields(Var) :-
    permission_error('mix CLP(Q) variables with', 'CLP(R) variables:', Var).

renumber(Home, Node) :-
    next_id(Home, Id),
    setarg(1, Node, Id).

% connected(+Roots, +Home, -Nodes): moves to Home all the nodes that rows link with Roots.
connected(Roots, Home, Nodes) :-
    foldl(reach(Home), Roots, [], Stack),
    spread(Stack, Home, Nodes).

reach(Home, Node, Stack0, Stack) :-
    (   lives_at(Home, Node)
    ->  Stack = Stack0
    ;   setarg(7, Node, Home),
        Stack = [Node|Stack0]
    ).

spread([], _, []).
spread([Node|Stack0], Home, [Node|Nodes]) :-
    Node = node(_, State, _, _, Column, _, _),
    (   State = row(_, _, Terms)
    ->  term_nodes(Terms, Linked)
    ;   include(may_mention(Node, Home), Column, Linked),
        setarg(5, Node, Linked)
    ),
    foldl(reach(Home), Linked, Stack0, Stack),
    spread(Stack, Home, Nodes).

lives_at(home(Token, _, _), Node) :-
    arg(7, Node, home(Own, _, _)),
    Own == Token.

may_mention(Node, Home, User) :-
    (   lives_at(Home, User)
    ->  true
    ;   arg(1, Node, Id),
        arg(2, User, row(_, _, Terms)),
        term_of(Terms, Id, Term),
        Term = t(Found, _, _),
        same_term(Found, Node)
    ).

attr_unify_hook(Node, Other) :-
    Node = node(_, State, _, _, _, user(_, Waiting), home(_, Field, _)),
    (   var(Other),
        \+ get_attr(Other, '$clpqr_solver', _)
    ->  (   State = row(Divisor, Constant, [])
        ->  quotient(Field, Constant, Divisor, Other),
            wake(Waiting)
        ;   put_attr(Other, '$clpqr_solver', Node)
        )
    ;   home(Field, Home),
        bring_home(Node, Other, Home),
        setarg(6, Node, slack),
        unified(Other, Node, Field, Home),
        wake(Waiting)
    ).

unified(Other, Node, Field, Home) :-
    (   var(Other)
    ->  give_id(Home, Node),
        node(Other, Home, OtherNode),
        unit(Field, One),
        Minus is -One,
        add_node(row(1, 0, []), One, Node, Left),
        add_node(Left, Minus, OtherNode, Row),
        solve(zero(Row))
    ;   Field == clpq
    ->  (   rational(Other, Numerator, Denominator)
        ->  solve(equal(Node, Numerator, Denominator))
        ;   type_error(rational, Other)
        )
    ;   ( float(Other) ; integer(Other) )
    ->  Value is float(Other),
        solve(equal(Node, Value, 1))
    ;   type_error(real, Other)
    ).

% Binds the variables of the nodes that have become constant. That may wake any goal, so it waits
% until the tableau is in order, and binds them all at once.
bind_fixed(Nodes) :-
    fixed_values(Nodes, Vars, Values, Waiting),
    Vars = Values,
    wake(Waiting).

fixed_values([], [], [], []).
fixed_values([Node|Nodes], Vars0, Values0, Waiting0) :-
    Node = node(_, row(Divisor, Constant, _), _, _, _, user(Var, Own), home(_, Field, _)),
    (   get_attr(Var, '$clpqr_solver', Current),
        same_term(Current, Node)
    ->  del_attr(Var, '$clpqr_solver'),
        quotient(Field, Constant, Divisor, Value),
        Vars0 = [Var|Vars],
        Values0 = [Value|Values],
        append(Own, Waiting, Waiting0)
    ;   % Done already, or Var has been unified and its hook is still to run.
        Vars0 = Vars,
        Values0 = Values,
        Waiting0 = Waiting
    ),
    fixed_values(Nodes, Vars, Values, Waiting).

% Goal runs once, when any of Vars is bound or unified with another. See resume/2 for the goals.
wait(Vars, Field, Goal) :-
    home(Field, Home),
    maplist(wait_on(Home, waiting(_Done, Field, Goal)), Vars).

wait_on(Home, Entry, Var) :-
    node(Var, Home, Node),
    arg(6, Node, user(_, Waiting)),
    setarg(6, Node, user(Var, [Entry|Waiting])).

wake([]).
wake([waiting(Done, Field, Goal)|Waiting]) :-
    (   var(Done)
    ->  Done = true,
        resume(Goal, Field)
    ;   true
    ),
    wake(Waiting).

resume(constraint(Relation, Expression), Field) :-
    post_polynomial(Relation, Expression, Field).
resume(objective(Goal), Field) :-
    call(Field:Goal).
resume(ordering(Vars), Field) :-
    request_order(Vars, Field).
