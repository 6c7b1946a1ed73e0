% Pending constraints as goals, for answers and copy_term/3.
%
% The conjuncts that were posted are shown, and not the diagram of them all, whose formula can be
% exponentially longer. Those with the same leaves are put together, split into factors where they
% can be, and written in algebraic normal form (ANF): as an exclusive or of products.

% The caller undoes the mark that keeps a component from being shown twice.
attribute_goals(Var) -->
    { place(Var, _, _, Component) },
    (   { Component = component(_, Entries, Diagram, Formula), Diagram \== shown }
    ->  { setarg(3, Component, shown),
          pairs_values(Entries, Leaves),
          (   current_prolog_flag(clpb_residuals, bdd)
          ->  diagram_goals(Diagram, Leaves, Goals)
          ;   formula_goals(Formula, Goals)
          ),
          term_variables(Goals, Mentioned),
          include(attvar, Leaves, Vars),
          term_variables(Mentioned-Vars, All),
          append(Mentioned, Free, All)
        },
        foldl(qualified, Goals),
        foldl(boolean_goal, Free)
    ;   []
    ).

qualified(Goal) --> [clpb:Goal].

boolean_goal(Var) -->
    { shown_leaf(Var, Shown) },
    qualified(sat(Shown =:= Shown)).

shown_leaf(Leaf, Shown) :-
    ( var(Leaf), current_prolog_flag(clpb_monotonic, true) -> Shown = v(Leaf) ; Shown = Leaf ).

diagram_goals(bdd(Root, Nodes), Leaves, ['$clpb_bdd'(Lines)]) :-
    ByLevel =.. [levels|Leaves],
    findall(Node, between(2, Root, Node), BottomUp),
    reverse(BottomUp, TopDown),
    maplist(node_line(Nodes, ByLevel), TopDown, Lines).

node_line(Nodes, ByLevel, Node, Name-(v(Leaf, Index) -> HighName ; LowName)) :-
    arg(Node, Nodes, n(Level, Low, High)),
    arg(Level, ByLevel, Leaf),
    Index is Level - 1,
    maplist(node_name, [Node, High, Low], [Name, HighName, LowName]).

node_name(0, false) :- !.
node_name(1, true) :- !.
node_name(Node, node(Number)) :- Number is Node - 1.

formula_goals(Formula, Goals) :-
    operands(Formula, and, Conjuncts, []),
    map_list_to_pairs(ordered_leaves, Conjuncts, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(group_expressions, Groups, Expressions, []),
    sort_by_age(Expressions, Ordered),
    maplist(sat_goal, Ordered, Goals).

sat_goal(Expression, sat(Expression)).

% Variables come by age, and then atoms by name, which so stand on the right of an equation.
ordered_leaves(Expression, Ordered) :-
    leaves(Expression, posted, Leaves, []),
    sort(Leaves, Distinct),
    partition(var, Distinct, Vars, Atoms),
    oldest_first(Vars, OldestFirst),
    append(OldestFirst, Atoms, Ordered).

% The standard order, but with variables compared by age.
sort_by_age(Terms, Sorted) :-
    term_variables(Terms, Vars),
    oldest_first(Vars, OldestFirst),
    same_length(Vars, Fresh),
    copy_term_nat(OldestFirst-Terms, Fresh-Copies),
    pairs_keys_values(Pairs, Copies, Terms),
    sort(1, @<, Pairs, Distinct),
    pairs_values(Distinct, Sorted).

% Conjuncts whose ANF is too long to read stay as they were posted.
group_expressions(Leaves-Conjuncts, Expressions, Rest) :-
    (   findall(Forms, normal_forms(Leaves, *(Conjuncts), Forms), [Forms])
    ->  maplist(shown_leaf, Leaves, Shown),
        maplist(form_expression(Shown), Forms, Own)
    ;   Own = Conjuncts
    ),
    append(Own, Rest, Expressions).

% Gives Leaves other levels, which the caller must undo.
normal_forms(Leaves, Expression, Forms) :-
    foldl(lend_level, Leaves, 1, _),
    new_table(8, Table),
    expression_node(Table, Expression, Node),
    factors([Node], [1], Table, Factors),
    maplist(normal_form(Table), Factors, Forms).

lend_level(Leaf, Level, Next) :-
    set_place(Leaf, place(_, Level, _)),
    Next is Level + 1.

% A function is split if it is the conjunction of what is left without one variable and of what is
% left without another. The search is quadratic, and so is made only among a few variables.
factors([], _, _, []).
factors([Node|Nodes], Seen, Table, Factors) :-
    (   memberchk(Node, Seen)
    ->  factors(Nodes, Seen, Table, Factors)
    ;   support(Node, Table, Levels),
        length(Levels, Count),
        Count =< 10,
        maplist(without_level(Node, Table), Levels, Weaker),
        append(_, [One|Later], Weaker),
        member(Other, Later),
        ite(One, Other, 0, Table, Both),
        Both == Node
    ->  factors([One, Other|Nodes], [Node|Seen], Table, Factors)
    ;   Factors = [Node|Rest],
        factors(Nodes, [Node|Seen], Table, Rest)
    ).

without_level(Node, Table, Level, Weaker) :-
    node(Level, 0, 1, Table, Cube),
    exists(Cube, Node, Table, Weaker).

support(Node, Table, Levels) :-
    finished(Node, Table, bdd(Root, Nodes)),
    findall(Level, ( between(2, Root, Each), arg(Each, Nodes, n(Level, _, _)) ), All),
    sort(All, Levels).

% Form is a sorted list of products, each a list of levels. Fails if it would have over 1,000.
normal_form(Table, Node, Form) :-
    products(Node, [], Table, 1000, _, Products, []),
    msort(Products, Form).

% The positive Davio expansion: "if X then High else Low" is Low # X * (Low # High).
products(0, _, _, Budget, Budget) --> !.
products(1, Above, _, Budget0, Budget) --> !,
    { Budget0 > 0, Budget is Budget0 - 1, reverse(Above, Product) },
    [Product].
products(Node, Above, Table, Budget0, Budget) -->
    { parts(Node, Table, Level, Low, High) },
    products(Low, Above, Table, Budget0, Budget1),
    { connect(differs, Low, High, Table, Difference) },
    products(Difference, [Level|Above], Table, Budget1, Budget).

% A form that starts with a lone variable is written as an equation for that.
form_expression(Leaves, Form, Expression) :-
    ByLevel =.. [levels|Leaves],
    maplist(product_expression(ByLevel), Form, Terms),
    (   Form = [[], [_], _|_]
    ->  Terms = [_, Var|Rest], chain(#, Rest, Sum), Expression = (Var =:= Sum)
    ;   Form = [[_], _|_]
    ->  Terms = [Var|Rest], chain(#, Rest, Sum), Expression = (Var =\= Sum)
    ;   chain(#, Terms, Expression)
    ).

product_expression(ByLevel, Levels, Product) :-
    maplist(leaf_at(ByLevel), Levels, Leaves),
    ( Leaves == [] -> Product = 1 ; chain(*, Leaves, Product) ).

leaf_at(ByLevel, Level, Leaf) :- arg(Level, ByLevel, Leaf).

chain(Operator, [First|Others], Chain) :-
    foldl(link(Operator), Others, First, Chain).

link(Operator, Right, Left, Term) :- Term =.. [Operator, Left, Right].

% The prompt calls this before it shows an answer. It leaves only what the constraints say of the
% query's own variables, unless that is too long to write.
project_attributes(Query, _) :-
    term_variables(Query, Vars),
    convlist(keyed_by_component, Vars, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_values(Groups, ByComponent),
    maplist(project, ByComponent).

% A component's own unbound flag tells it from any other.
keyed_by_component(Var, Merged-Var) :-
    place(Var, _, _, Component),
    Component = component(Merged, _, _, _).

project(Vars) :-
    Vars = [Var|_],
    place(Var, _, _, Component),
    Component = component(_, Entries, Diagram, _),
    pairs_values(Entries, Leaves),
    term_variables(Leaves, All),
    (   \+ same_length(Vars, All),
        without_others(Vars, Entries, Diagram, Roles, Projection),
        new_table(8, Table),
        maplist(level_node(Table), Roles, Replacements),
        substitution(Projection, Replacements, Table, Node),
        factors([Node], [1], Table, Factors),
        maplist(normal_form(Table), Factors, Forms)
    ->  maplist(form_expression(Leaves), Forms, Expressions),
        foldl(keep_or_release, Roles, Entries, Kept, []),
        give_levels(Kept, 1, component(_, Levelled, Current, *(Expressions)), Levelled),
        stack_conjunction([], True),
        constrained(True, *(Expressions), Current)
    ;   true
    ).

keep_or_release(Role, Age-Leaf) -->
    ( { Role == exists } -> { del_attr(Leaf, '$clpb') } ; [Age-Leaf] ).
