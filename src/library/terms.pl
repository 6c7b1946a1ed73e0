% Comparing, mapping and folding arbitrary terms.
%
% The walks treat the last argument of a term by a last call, so a long list needs no stack.

:- module(terms,
    [ variant/2, subsumes/2, subsumes_chk/2, term_subsumer/3, term_factorized/3, term_hash/4,
      same_functor/2, same_functor/3, same_functor/4, term_size/2,
      mapargs/3, mapsubterms/3, mapsubterms_var/3, foldsubterms/4, foldsubterms/5
    ]).

:- meta_predicate
    mapargs(2, ?, ?),
    mapsubterms(2, ?, ?),
    mapsubterms_var(2, ?, ?),
    foldsubterms(3, +, +, -),
    foldsubterms(4, +, ?, +, -).

%! variant(@Term1, @Term2) is semidet.
%  The same as =@=/2.
variant(Term1, Term2) :-
    Term1 =@= Term2.

%! term_size(@Term, -Cells) is det.
%  Term would take so many cells in SWI-Prolog. A subterm that is shared in memory counts once.
%      ?- term_size(f(a, [b]), Cells).
term_size(Term, Cells) :-
    '$term_size'(Term, Cells).

%! subsumes_chk(@General, @Specific) is semidet.
%  An older name for subsumes_term/2.
subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%! subsumes(?General, @Specific) is semidet.
%  Unifies the terms if that binds no variable of Specific.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%! term_subsumer(@Term1, @Term2, -General) is det.
%  General is the most specific term that subsumes both of two acyclic terms.
%      ?- term_subsumer(f(a, a, c), f(b, b, c), General).
term_subsumer(Term1, Term2, General) :-
    must_be(acyclic, Term1),
    must_be(acyclic, Term2),
    empty_assoc(None),
    generalise(Term1, Term2, Result, None, _),
    General = Result.

% Seen maps each pair of subterms that disagree to the variable that stands for it.
generalise(Term1, Term2, General, Seen0, Seen) :-
    (   compound(Term1),
        compound(Term2),
        same_functor(Term1, Term2)
    ->  Term1 =.. [Name|Arguments1],
        Term2 =.. [Name|Arguments2],
        foldl(generalise, Arguments1, Arguments2, Arguments, Seen0, Seen),
        General =.. [Name|Arguments]
    ;   Term1 == Term2
    ->  General = Term1,
        Seen = Seen0
    ;   get_assoc(Term1-Term2, Seen0, General)
    ->  Seen = Seen0
    ;   put_assoc(Term1-Term2, Seen0, General, Seen)
    ).

%! term_factorized(@Term, -Skeleton, -Substitution) is det.
%  Skeleton is Term with a variable for each compound subterm that occurs more than once, and
%  Substitution lists Variable = Value for them. Neither is cyclic, even if Term is.
%      ?- term_factorized(f(g(a), g(a)), Skeleton, Substitution).
term_factorized(Term, Skeleton, Substitution) :-
    empty_assoc(None),
    tally(Term, None, Seen),
    assoc_to_list(Seen, Entries),
    convlist(equation(Seen), Entries, Substitution),
    mapsubterms(stand_in(Seen), Term, Skeleton).

% Seen maps each compound subterm to Variable-Mark, where Mark is `repeated` or unbound.
tally(Term, Seen0, Seen) :-
    (   \+ compound(Term)
    ->  Seen = Seen0
    ;   get_assoc(Term, Seen0, _-Mark)
    ->  Mark = repeated,
        Seen = Seen0
    ;   put_assoc(Term, Seen0, _-_, Seen1),
        Term =.. [_|Arguments],
        foldl(tally, Arguments, Seen1, Seen)
    ).

stand_in(Seen, Term, Variable) :-
    get_assoc(Term, Seen, Variable-Mark),
    Mark == repeated.

equation(Seen, Term-(Variable-Mark), Variable = Value) :-
    Mark == repeated,
    mapargs(mapsubterms(stand_in(Seen)), Term, Value).

%! term_hash(@Term, +Depth, +Range, -Hash) is det.
%  Hash is less than Range and depends on the top Depth levels of Term. It stays unbound if they
%  hold a variable.
term_hash(Term, Depth, Range, Hash) :-
    must_be(nonneg, Depth),
    must_be(positive_integer, Range),
    top_levels(Depth, Term, Top),
    (   ground(Top)
    ->  term_hash(Top, Full),
        Hash is Full mod Range
    ;   true
    ).

top_levels(Depth, Term, Top) :-
    (   Depth =:= 0
    ->  Top = []
    ;   compound(Term)
    ->  Below is Depth - 1,
        functor(Term, Name, Arity),
        functor(Top, Name, Arity),
        argument_levels(Arity, Below, Term, Top)
    ;   Top = Term
    ).

% mapargs/3 would do, but its two lists take nearly half the time of a hash.
argument_levels(Position, Depth, Term, Top) :-
    (   Position =:= 0
    ->  true
    ;   arg(Position, Term, Argument),
        top_levels(Depth, Argument, Kept),
        arg(Position, Top, Kept),
        Before is Position - 1,
        argument_levels(Before, Depth, Term, Top)
    ).

%! same_functor(?Term1, ?Term2) is semidet.
%! same_functor(?Term1, ?Term2, ?Arity) is semidet.
%! same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
%  Both terms have this Name and Arity. Give one of the terms, or else Name and Arity.
%      ?- same_functor(f(a, b), Term).
same_functor(Term1, Term2) :-
    same_functor(Term1, Term2, _, _).

same_functor(Term1, Term2, Arity) :-
    same_functor(Term1, Term2, _, Arity).

same_functor(Term1, Term2, Name, Arity) :-
    (   nonvar(Term1)
    ->  functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ;   functor(Term2, Name, Arity),
        functor(Term1, Name, Arity)
    ).

%! mapargs(:Goal, ?Term1, ?Term2) is nondet.
%  The terms have the same functor, and Goal holds for the arguments at each position.
%      ?- mapargs(succ, f(1, 2), Term).
mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    Term1 =.. [_|Arguments1],
    Term2 =.. [_|Arguments2],
    maplist(Goal, Arguments1, Arguments2).

%! mapsubterms(:Goal, +Term1, -Term2) is det.
%  Term2 is Term1 with each outermost subterm X for which call(Goal, X, Y) succeeds replaced
%  by Y. Variables are left as they are.
%      ?- mapsubterms([a, b]>>true, f(a, g(a)), Term).
mapsubterms(Goal, Term1, Term2) :-
    rewrite(map_bound(Goal), Term1, Term2, none, _).

%! mapsubterms_var(:Goal, +Term1, -Term2) is det.
%  As mapsubterms/3, but Goal is called on variables too.
mapsubterms_var(Goal, Term1, Term2) :-
    rewrite(map(Goal), Term1, Term2, none, _).

%! foldsubterms(:Goal, +Term, +Start, -End) is det.
%  Threads a state through each outermost subterm X of Term for which call(Goal, X, Before, After)
%  succeeds, from left to right.
%      ?- foldsubterms([X, S0, S]>>(integer(X), S is S0 + X), f(1, g(2)), 0, Sum).
foldsubterms(Goal, Term, Start, End) :-
    rewrite(fold(Goal), Term, _, Start, End).

%! foldsubterms(:Goal, +Term1, ?Term2, +Start, -End) is det.
%  As foldsubterms/4, by call(Goal, X, Y, Before, After), and Term2 has Y in place of X.
foldsubterms(Goal, Term1, Term2, Start, End) :-
    rewrite(map_fold(Goal), Term1, Term2, Start, End).

rewrite(Rule, Term1, Term2, Before, After) :-
    (   applies(Rule, Term1, Term2, Before, Next)
    ->  After = Next
    ;   compound(Term1)
    ->  same_functor(Term1, Term2, _, Arity),
        rewrite_arguments(1, Arity, Rule, Term1, Term2, Before, After)
    ;   Term2 = Term1,
        After = Before
    ).

rewrite_arguments(Index, Arity, Rule, Term1, Term2, Before, After) :-
    arg(Index, Term1, X),
    arg(Index, Term2, Y),
    (   Index =:= Arity
    ->  rewrite(Rule, X, Y, Before, After)
    ;   rewrite(Rule, X, Y, Before, Between),
        Next is Index + 1,
        rewrite_arguments(Next, Arity, Rule, Term1, Term2, Between, After)
    ).

applies(map_bound(Goal), X, Y, State, State) :- nonvar(X), call(Goal, X, Y).
applies(map(Goal), X, Y, State, State) :- call(Goal, X, Y).
applies(fold(Goal), X, _, Before, After) :- call(Goal, X, Before, After).
applies(map_fold(Goal), X, Y, Before, After) :- call(Goal, X, Y, Before, After).
