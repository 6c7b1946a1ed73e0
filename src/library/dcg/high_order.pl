% Grammar rules that repeat other rules, or make them optional. They both parse and generate.

:- module(dcg_high_order,
    [ sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3
    ]).

:- meta_predicate
    sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?),
    sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?),
    foreach(0, //, ?, ?),
    foreach(0, //, //, ?, ?).

%! sequence(:Element, ?List)// is nondet.
%  call(Element, X) for each X in List, the longest List first.
%      ?- phrase(sequence(digit, Digits), `12`).
sequence(Element, List) -->
    repeated(List, Element).

repeated([X|Xs], Element) --> call(Element, X), repeated(Xs, Element).
repeated([], _) --> [].

%! sequence(:Element, :Separator, ?List)// is nondet.
%  call(Element, X) for each X in List, with Separator between them. It commits to every
%  Separator that matches, so an element must follow.
%      ?- phrase(sequence(integer, `,`, List), `1,2`).
sequence(Element, Separator, List) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> (   { Xs = [_|_] }, Separator
        ->  !,
            separated(Xs, Element, Separator)
        ;   { Xs = [] }
        )
    ;   { List = [] }
    ).

separated([X|Xs], Element, Separator) -->
    call(Element, X),
    (   { Xs = [_|_] }, Separator
    ->  !,
        separated(Xs, Element, Separator)
    ;   { Xs = [] }
    ).

%! sequence(:Start, :Element, :Separator, :End, ?List)// is semidet.
%  The first match of sequence//3 between Start and End.
%      ?- phrase(sequence(`[`, integer, `,`, `]`, List), `[1,2]`).
sequence(Start, Element, Separator, End, List) -->
    Start,
    sequence(Element, Separator, List),
    End,
    !.

%! optional(:Match, :Default)// is nondet.
%  The first match of Match, or else Default.
%      ?- phrase(optional(integer(X), {X = 0}), ``).
optional(Match, Default) -->
    ( Match -> [] ; Default ).

%! foreach(:Generator, :Element)// is nondet.
%! foreach(:Generator, :Element, :Separator)// is nondet.
%  An instance of Element for each solution of Generator, with Separator between them. The
%  instances share the variables that are not in Generator.
%      ?- phrase(foreach(between(1, 3, X), integer(X), `,`), Codes).
foreach(Generator, Element) -->
    foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    {   term_variables(Generator, Own),
        term_variables(Own-Element, All),
        append(Own, Shared, All),
        copy_term_nat(instance(Own, Shared, Element), Pattern),
        findall(Own, Generator, Solutions)
    },
    instances(Solutions, Shared, Pattern, Separator).

instances([], _, _, _) --> [].
instances([Solution|Solutions], Shared, Pattern, Separator) -->
    { copy_term(Pattern, instance(Solution, Shared, Element)) },
    Element,
    ( { Solutions == [] } -> [] ; Separator ),
    instances(Solutions, Shared, Pattern, Separator).
