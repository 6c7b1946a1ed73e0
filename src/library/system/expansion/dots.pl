% Functional notation on dicts: the last stage of expansion.
%
% `Dict.key` is read as '$dot'(Dict, key). It gives way to a variable, and '.'(Dict, key, Variable)
% goes before the goal that it stood in. Each predicate here keeps a term that has no dot as it is,
% and notes from(Old, New) for one that it rebuilds, so that the loader can pass on its place.

%! '$expand_query'(+Goal, +Names, +Module, -Expanded, -Notes) is det.
%  A query with its quasi quotations parsed and its dots expanded.
'$expand_query'(Goal, Names, Module, Expanded, Notes) :-
    must_be(acyclic, Goal),
    Log = notes([]),
    ( has_quotation(Goal) -> unquoted(Goal, Names, Module, Plain) ; Plain = Goal ),
    dotless_goal(Plain, Module, Log, Expanded),
    arg(1, Log, Notes).

has_dot(Term) :-
    '$mentions'(Term, '$dot').

dotless(Term, Log, New) :-
    (   has_dot(Term)
    ->  '$source_module'(Module),
        dotless_clause(Term, Module, Log, New)
    ;   New = Term
    ).

dotless_clause(Term, Module, Log, New) :-
    (   Term = (Owner:Clause), atom(Owner), subsumes_term((_ :- _), Clause)
    ->  New = Owner:Inner,
        dotless_clause(Clause, Owner, Log, Inner)
    ;   Term =.. [Neck, Goal], memberchk(Neck, [:-, ?-])
    ->  dotless_goal(Goal, Module, Log, Expanded),
        New =.. [Neck, Expanded]
    ;   Term = (Head :- Body)
    ->  New = (NewHead :- NewBody),
        dotless_rule(Head, Body, Module, Log, NewHead, NewBody)
    ;   Term = (Left => Body), nonvar(Left), Left = (Head, Guard)
    ->  New = (NewHead, NewGuard => NewBody),
        dotless_goal(Guard, Module, Log, NewGuard),
        matching_rule(Head, Body, Module, Log, NewHead, NewBody)
    ;   Term = (Head => Body)
    ->  New = (NewHead => NewBody),
        matching_rule(Head, Body, Module, Log, NewHead, NewBody)
    ;   New = (NewHead :- NewBody),
        dotless_rule(Term, true, Module, Log, NewHead, NewBody)
    ).

% The head of a `=>` rule binds nothing, so its function gives the value in the body.
matching_rule(Head, Body, Module, Log, NewHead, NewBody) :-
    (   function_head(Head, Value, Result, Plain)
    ->  dotless_rule(Plain, (Body, Result = Value), Module, Log, NewHead, NewBody)
    ;   dotless_rule(Head, Body, Module, Log, NewHead, NewBody)
    ).

% The dots in a head are evaluated before the body, and those in the value of a function after it.
dotless_rule(Head, Body, Module, Log, NewHead, NewBody) :-
    (   function_head(Head, Value, Result, Plain)
    ->  lifted(Value, Log, Result, After, [])
    ;   subsumes_term('$dot'(_, _), Head)
    ->  type_error(callable, Head)
    ;   Plain = Head,
        After = []
    ),
    lifted(Plain, Log, NewHead, Goals, Rest),
    dotless_goal(Body, Module, Log, Expanded),
    ( Expanded == true -> Rest = After ; Rest = [Expanded|After] ),
    conjunction(Goals, NewBody).

% `Dict.name(Arguments) := Value` stands for name(Arguments, Dict, Result).
function_head(Definition, Value, Result, Head) :-
    subsumes_term(_ := _, Definition),
    Definition = (Function := Value),
    function(Function, Result, Head).

function(Function, Result, Head) :-
    nonvar(Function),
    (   Function = Module:Inner
    ->  Head = Module:Plain,
        function(Inner, Result, Plain)
    ;   Function = '$dot'(Dict, Call),
        must_be(compound, Call),
        ( Call = '$no_arguments'(Name) -> Given = [] ; Call =.. [Name|Given] ),
        append(Given, [Dict, Result], Arguments),
        Head =.. [Name|Arguments]
    ).

dotless_goal(Goal, Module, Log, New) :-
    (   \+ compound(Goal)
    ->  New = Goal
    ;   Goal = Owner:Inner, atom(Owner)
    ->  dotless_goal(Inner, Owner, Log, Expanded),
        New = Owner:Expanded
    ;   '$construct'(Goal, _), Goal =.. [Name, Left, Right], Name \== (:)
    ->  dotless_goal(Left, Module, Log, NewLeft),
        dotless_goal(Right, Module, Log, NewRight),
        New =.. [Name, NewLeft, NewRight]
    ;   has_dot(Goal)
    ->  dotless_call(Goal, Module, Log, Call, Goals, [Call]),
        conjunction(Goals, New)
    ;   New = Goal
    ),
    noted(Goal, New, Log).

dotless_call(Goal, Module, Log, Call) -->
    (   { is_known_goal(Goal), meta_declaration(Module, Goal, Declaration) }
    ->  { Goal =.. [Name|Arguments], Declaration =.. [_|Modes] },
        foldl(dotless_argument(Module, Log), Modes, Arguments, Expanded),
        { Call =.. [Name|Expanded], noted(Goal, Call, Log) }
    ;   lifted(Goal, Log, Call)
    ).

% A dot in a goal, or in the body of a lambda, is evaluated when that runs.
dotless_argument(Module, Log, Mode, Argument, New) -->
    (   { Mode == 0 }
    ->  { dotless_goal(Argument, Module, Log, New) }
    ;   { Mode == (^) }
    ->  { quantified(dotless_within(Module, Log), Argument, _, New) }
    ;   { integer(Mode), has_dot(Argument), is_whole_lambda(Argument, Mode) }
    ->  { Argument = (Front>>Body), New = (Front>>Expanded) },
        { dotless_goal(Body, Module, Log, Expanded) }
    ;   lifted(Argument, Log, New)
    ).

dotless_within(Module, Log, Goal, _, New) :-
    dotless_goal(Goal, Module, Log, New).

% The lambda has a parameter for each argument, so its body is a goal and no closure.
is_whole_lambda(Lambda, ArgumentCount) :-
    subsumes_term(_>>_, Lambda),
    Lambda = (Front>>_),
    ( subsumes_term(_/_, Front) -> Front = _/Parameters ; Parameters = Front ),
    is_list(Parameters),
    length(Parameters, ArgumentCount).

% New is Term with a variable for each dot. The list has the calls that bind them, innermost first.
lifted(Term, Log, New, Calls, Rest) :-
    (   compound(Term)
    ->  Term =.. [Name|Arguments],
        lifted_all(Arguments, Log, Plain, Calls, Later),
        (   Name == '$dot', Plain = [Dict, Function]
        ->  Call = '.'(Dict, Function, New),
            Later = [Call|Rest],
            note(Log, from(Term, Call))
        ;   Calls == Later
        ->  New = Term,
            Later = Rest
        ;   New =.. [Name|Plain],
            Later = Rest
        )
    ;   New = Term,
        Calls = Rest
    ).

lifted_all([], _, []) --> [].
lifted_all([Term|Terms], Log, [New|Others]) -->
    lifted(Term, Log, New),
    lifted_all(Terms, Log, Others).

noted(Old, New, Log) :-
    ( same_term(Old, New) -> true ; note(Log, from(Old, New)) ).

conjunction([], true).
conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, Rest),
        conjunction(Goals, Rest)
    ).
