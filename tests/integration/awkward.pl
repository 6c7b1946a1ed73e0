% Calls a predicate with awkward arguments, and ends the run with status 3 if it takes too long.

awkward(_).
awkward(Variable) :- put_attr(Variable, unknown_module, 1).
awkward(Term) :-
    member(Term,
        [ no_such_thing, '', [], "text", user_input, user_output, true, =, 0, 1, -1, 2, 1200, 1114112,
          1.5, -0.0, 1.0e308, 1.0Inf, 1.5NaN, 4611686018427387904, -99999999999999999999999, -1r3, f(_),
          f(X, X), [_|_], [a|b], [a, 1], `codes`, [f(_)], [-1], [a-1], a/1, a/(-1), a/99999999999,
          _:_, m:a, 1:a, (a, 1), (a :- 1), (a --> 1), '$stream'(99), '$stream'(-1), '$VAR'(-1),
          '$clause'(0, 0, 0), atom(_), date(99999, -1, 0), '~', '~*c~999999999999t~|'
        ]).
awkward(Cyclic) :- Cyclic = f(Cyclic).
awkward(Cyclic) :- Cyclic = [a|Cyclic].
awkward(Cyclic) :- Cyclic = (true, Cyclic).
awkward(Cyclic) :- Cyclic = m:Cyclic.
awkward(Long) :- numlist(1, 3000, Long).
awkward(Shared) :- numlist(1, 40, Levels), foldl([_, T, T+T]>>true, Levels, a, Shared).

try(Name, Arity) :-
    set_random(seed(Name)),
    findall(Term, awkward(Term), Terms),
    Pool =.. [pool|Terms],
    length(Terms, Count),
    Calls is min(150, Count ^ Arity * 3),
    forall(between(1, Calls, _), try_once(Name, Arity, Pool, Count)),
    halt(0).

try_once(Name, Arity, Pool, Count) :-
    length(Arguments, Arity),
    maplist(pick(Pool, Count), Arguments),
    Goal =.. [Name|Arguments],
    % Waiting is the one thing that may rightly take any time.
    ( waits(Name) -> Patience = 0.01 ; Patience = 30 ),
    catch(call_with_time_limit(Patience, forall(limit(3, Goal), true)), Ball, true),
    (   Ball == time_limit_exceeded, \+ waits(Name), Name \== call_with_time_limit
    ->  write_term(user_error, Goal, [max_depth(5), quoted(true)]),
        halt(3)
    ;   true
    ).

waits(sleep).
waits(wait_for_input).

pick(Pool, Count, Term) :-
    Position is 1 + random(Count),
    arg(Position, Pool, Term).
