% What hooks may do to a clause, and what they may not.

goal_expansion(largest(9), true).
goal_expansion(both(X, X), true).
goal_expansion(square(X, Y), ( Product is X * X, Y = Product )).
goal_expansion(remote:_, fail).
goal_expansion(first(Goal), ( Goal -> true )).
goal_expansion(placed, Position, true, Position).
term_expansion(nested, [[part(1)], '$source_location'(file, 1):part(2)]).
term_expansion(positioned, Position, part(3), Position).

% What a hook binds holds only where its goal stood.
bounded(X, Kind) :- ( largest(X), Kind = largest ; Kind = any ).
twins(X, Y, Kind) :- ( both(X, Y) -> Kind = same ; Kind = different ).
run(Module, Goal) :- Module:Goal.

%?- bounded(X, Kind).
%@ X = 9, Kind = largest.
%@ Kind = any.
%?- bounded(1, Kind).
%@ Kind = any.
%?- twins(a, a, First), twins(a, b, Second).
%@ First = same, Second = different.
%?- clause(run(M, G), Body).
%@ Body = M:G.
%?- expand_goal(largest(X), Goal).
%@ Goal = (X=9, true).

% A variable that a hook brings in does not group solutions.
squares(Squares) :- bagof(Y, X^( member(X, [1, 2]), square(X, Y) ), Squares).
%?- squares(Squares).
%@ Squares = [1, 4].

guarded(X, Y), square(X, 4) => Y = two.
guarded(_, Y) => placed, Y = other.
%?- guarded(2, A), guarded(3, B).
%@ A = two, B = other.

nested.
positioned.
%?- findall(_X, part(_X), Parts).
%@ Parts = [1, 2, 3].

% A goal that becomes an if-then does not take the other branch of a disjunction as its else.
either(X) :- ( first(member(X, [1, 2])) ; X = 3 ).
%?- findall(_X, either(_X), Xs).
%@ Xs = [1, 3].

% A declaration counts before the predicate has clauses.
:- meta_predicate later(0).
early(X) :- later(largest(X)).
later(Goal) :- call(Goal).
%?- early(X).
%@ X = 9.

% A module has the hooks of those that it inherits from.
parent:goal_expansion(inherited(X), X = yes).
:- set_module(child:base(parent)).
%?- expand_goal(child:inherited(X), Goal), expand_goal(other:inherited(X), Other).
%@ Goal = child:(X=yes), Other = other:inherited(X).

% A hook that gives its goal back has expanded nothing, whatever it has bound.
unchanged:goal_expansion(level(Level), level(Level)) :- Level = fatal.
%?- expand_goal(unchanged:level(Level), Goal).
%@ Goal = unchanged:level(Level).

% A goal is expanded in the module that stands before it.
:- dynamic system:goal_expansion/2.
:- multifile system:goal_expansion/2.
system:goal_expansion(home_of_goal(Home), Home = Module) :- prolog_load_context(module, Module).

homes(One, Other) :- elsewhere:home_of_goal(One), home_of_goal(Other).

%?- homes(One, Other).
%@ One = elsewhere, Other = user.
