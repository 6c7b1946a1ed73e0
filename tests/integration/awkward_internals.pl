% Short sequences of the `$` built-ins, with forged arguments. It takes its worst from awkward.pl.
%
% Most awkward terms are refused at once. So usual/1 says what kinds of argument a built-in expects,
% and a forgery is a term of that kind with a few parts replaced. A built-in that is not listed there
% is still called, with arguments of any kind.

:- use_module(library(clpfd)).
:- dynamic compiled/0, fact/1, warming_up/0.
:- table tabled/0, path/1.

fact(1).
fact(2) :- true, fact(1).

tabled :- compiled.

path(1).
path(N) :- path(M), M < 3, N is M + 1.

usual('$cut'(height)).
usual('$interpret'(goal, module, height, hook)).
usual('$call'(goal, module)).
usual('$call_untraced'(goal, module)).
usual('$trace'(goal, module)).
usual('$classify'(goal, module, variable)).
usual('$push_cleanup'(cleanup)).
usual('$clean_up'(list(cleanup-any), ending)).
usual('$wake'(list(cleanup-any), list(attributes-any))).
usual('$push_deadline'(count)).
usual('$limit_inferences'(count, variable)).
usual('$restore_inference_limit'(count)).
usual('$table'(head, list(any))).
usual('$referent'(reference, variable, variable)).
usual('$clause_text'(reference, variable, variable)).
usual('$capture_output'(sink, variable)).
usual('$captured'(stream, stream, sink)).
usual('$end_capture'(stream, stream)).
usual('$write_shown'(stream, any, list(any))).
usual('$format'(stream, count, count, list(count), template, list(any), template)).
usual('$format_direct'(goal, stream, goal)).
usual('$report_time'(reading)).
usual('$json_read'(stream, constants, json_shape, variable)).
usual('$json_write'(stream, any, constants, json_layout)).
usual('$hash'(algorithm, encoding, template, hash_method, hex(variable))).
usual('$memory_file_new'(variable, variable)).
usual('$memory_file_open'(memory_file, file_mode, encoding, true, variable)).
usual('$memory_file_text'(memory_file, encoding, count, count, variable)).
usual('$memory_file_replace'(memory_file, count, count, template)).
usual('$port'(port, count, goal, variable)).
usual('$fd_post'(constraint, list(fd))).
usual('$fd_reify'(comparison, fd, fd, fd)).
usual('$fd_in'(list(fd), domain)).
usual('$fd_unified'(fd_state, fd)).
usual('$fd_fix'(fd, count)).
usual('$fd_exclude'(fd, count)).
usual('$search'(goal, module, names)).
usual('$root'(resolvent, names, variable)).
usual('$select'(class, goal, frame, resolvent, at, variable)).
usual('$name_clause'(goal, goal, goal, reference, at, variable)).
usual('$step'(step, resolvent, at, variable)).
usual('$exit'(frame, at)).
usual('$offer'(any, at)).
usual('$spares'(committer, frame)).
usual('$refuted'(step, goal, at)).
usual('$checked'(goal, frame, at)).
usual('$rejected'(goal, goal, at)).
usual('$undelivered'(any, at)).
usual('$outran'(any, resolvent, at)).
usual('$no_proof'(class, goal, frame, resolvent, at)).
usual('$raised'(any, goal, frame, at)).
usual('$success'(names, list(goal), at)).

% The forms of each kind. Within a form, the name of a kind stands for a term of that kind.
kind(count, [0, 0, 1, 1, 2, 3, 5, 40, 1152921504606846975]).
kind(height, [count, variable, near_height, near_height, near_height, 4294967296]).
kind(module, [user, system, m]).
kind(goal, [ true, fail, !, fact(variable), path(variable), internal, internal, throw(any),
             (goal, goal), (goal ; goal), (goal -> goal ; goal), (goal *-> goal), module:goal ]).
kind(head, [fact(variable), path(count), path(variable), tabled, module:head]).
kind(hook, [plain, each(goal), watching(goal)]).
kind(cleanup, [on(variable, goal)]).
kind(ending, [true, fail, throw(any)]).
kind(attributes, [att('$freeze', goal, []), att('$clpfd', fd_state, [])]).
kind(stream, [user_output, user_input, variable, '$stream'(count)]).
kind(sink, [atom(variable), string(variable), codes(variable, variable)]).
kind(template, ["", "~w~t~5|~w", "~@", "~t~*+", "~n"]).
kind(reading, [-(count, count, count)]).
kind(constants, [-(null, true, any)]).
kind(json_shape, [true-json, false-(variable-any)]).
kind(json_layout, [layout(count, count, count, count, variable, true)]).
kind(algorithm, [md5, sha1, sha512]).
kind(hash_method, [plain, hmac(template), resume(template, variable)]).
kind(encoding, [utf8, octet, utf16le]).
kind(memory_file, ['$memory_file'(count)]).
kind(file_mode, [read, append, insert]).
kind(port, ['Call', 'Exit', 'Redo', 'Fail', 'Exception']).
kind(comparison, [#=, #\=, #<, #>=]).
kind(domain, [count..count, inf..count, count..sup, domain\/domain]).
kind(constraint,
    [ all_different(list(fd), list(fd)), all_distinct(list(fd), list(fd)), circuit(list(fd)),
      element(fd, list(fd), fd), tuple(list(fd), list(list(count))), lex(list(fd), list(fd)),
      global_cardinality(list(fd), list(count-fd)), reified(fd, fd in domain),
      reified(fd, constraint), connective(count, fd, fd, fd), zcompare(variable, fd, fd),
      cumulative(list(task(fd, fd, fd, fd, any)), count), fd is fd << fd, fd is fd // fd,
      fd is fd*fd, fd is fd^fd, fd is fd mod fd, propagator
    ]).
kind(names, [list('X' = variable)]).
kind(at, [at(count, names, list(any)), at(0, [], [])]).
kind(call, [call(count, goal, goal, none), call(count, goal, goal, frame), own_caller]).
kind(frame, [frame(height, count, call, count), frame(height, count, call, inside(count, count))]).
kind(committer, [!, (->), (*->), once]).
kind(purpose, [negation, forall, collect, apply, test]).
kind(commit, [commit(committer, frame, goal)]).
kind(resolvent, [list(goal-frame), [aside(purpose, frame, any)|resolvent], [commit|resolvent]]).
kind(step, [ clause(frame), builtin(goal, frame, more), result(goal, frame, more, at), opened(goal),
             once(goal), cut(frame), aside(purpose, goal, frame, at), commit, else(frame, goal), if, or ]).
kind(class, [program(module, goal), builtin, library, tabled, opened(goal), forall(goal, goal)]).

% The goals that a sequence has between its built-ins, to give them something to damage.
filler(shared(A, B, _),
    [ member(_, [1, 2]), between(1, 3, _), fact(_), clause(fact(_), _), !, fail, throw(ball),
      garbage_collect, '$height'(A), current_output(B), freeze(A, true), A = B, path(_)
    ]).

% What a sequence runs inside. It is put in two of these, and then called or compiled.
contexts(G,
    [ G, G, G, G, (G, fail), (G, !), (G ; true), \+ G, catch(G, _, true), findall(G, G, _),
      ( G -> true ; true ), ( G *-> fail ; true ), ( G *-> true ; true ), forall(G, G),
      (freeze(X, G), X = 1), (fact(_), G), (between(1, 2, _), G),
      setup_call_cleanup(G, true, true), setup_call_cleanup(true, G, G), once(call_cleanup(G, true)),
      call_with_inference_limit(G, 1000, _), call_with_depth_limit(G, 5, _),
      call_with_time_limit(1000, G), with_output_to(string(_), G), format("~@", [G]),
      initialization(G), (trace, G), tree(G)
    ]).

% The reports of a search do nothing unless one is being explained.
runners(Name/Arity, G, Runners) :-
    functor(Usual, Name, Arity),
    (   usual(Usual), arg(_, Usual, Kind), memberchk(Kind, [at, frame, resolvent])
    ->  Runners = [tree((fact(_), G)), proof((fact(_), G)), why_not((fact(_), G)), tree(compiled)]
    ;   Runners = [G, G, compiled, compiled, (compiled, fail), tabled]
    ).

%! prepare(-Stale) is det.
%  Stale lists what usual/1 describes and the system does not have.
prepare(Stale) :-
    findall(Term, awkward(Term), Terms),
    nb_setval(awkward, Terms),
    findall(Name/Arity, '$internal_predicate'(Name, Arity), All),
    nb_setval(internal, All),
    findall(Name/Arity, ( usual(Goal), functor(Goal, Name, Arity) ), Described),
    subtract(Described, All, Stale).

%! sequence(+Name, +Arity, +Seed) is nondet.
%  Tells the host of a sequence that has this built-in in it, and runs it.
sequence(Name, Arity, Seed) :-
    term_hash(Name/Arity-Seed, Hash),
    set_random(seed(Hash)),
    Shared = shared(_, _, _),
    forged_goal(Name/Arity, 3, Shared, Own),
    random_member(Count, [0, 0, 1, 2, 3, 4]),
    length(Others, Count),
    maplist(other_goal(Shared), Others),
    random_permutation([Own|Others], Goals),
    comma_list(Sequence, Goals),
    foldl(in_context, [inner, outer], Sequence, Body),
    runners(Name/Arity, Body, Runners),
    random_member(Goal, Runners),
    format(string(Text), "~W", [Goal-Body, [max_depth(9), quoted(true)]]),
    announce(Text),
    abolish_all_tables,
    retractall(compiled),
    % A cyclic body is refused, and a shared one is long.
    catch(assertz((compiled :- warming_up -> true ; Body)), error(_, _), true),
    % An asserted rule is compiled once it has run a few times.
    setup_call_cleanup(assertz(warming_up), forall(between(1, 16, _), ignore(compiled)), retract(warming_up)),
    call(Goal).

in_context(_, Inner, Outer) :-
    contexts(Inner, Contexts),
    random_member(Outer, Contexts).

other_goal(Shared, Goal) :-
    (   maybe(0.3)
    ->  filler(Shared, Fillers),
        random_member(Goal, Fillers)
    ;   form(internal, 3, Shared, Goal)
    ).

forged_goal(Name/Arity, Depth, Shared, Goal) :-
    functor(Usual, Name, Arity),
    ( usual(Usual) -> true ; term_variables(Usual, Kinds), maplist(=(any), Kinds) ),
    mapargs(forged(Depth, Shared), Usual, Goal).

forged(Depth, Shared, Form, Term) :-
    Below is Depth - 1,
    (   ( Depth < -2 ; maybe(0.08) )
    ->  nb_getval(awkward, Terms),
        random_member(Term, Terms)
    ;   form(Form, Below, Shared, Term)
    ).

form(any, Depth, Shared, Term) :- !,
    (   maybe(0.4)
    ->  forged(-9, Shared, any, Term)
    ;   random_member(Kind, [variable, variable, count, module, goal, stream, fd, list(any)]),
        form(Kind, Depth, Shared, Term)
    ).
form(variable, _, Shared, Variable) :- !,
    random_between(1, 5, Position),
    ignore(arg(Position, Shared, Variable)).
form(internal, Depth, Shared, Goal) :- !,
    nb_getval(internal, All),
    % Those that work on the engine's stacks come up more often.
    Stacks = [ '$cut'/1, '$push_cleanup'/1, '$exit_cleanup'/0, '$open_bag'/1, '$close_bag'/2,
               '$hold_limits'/0, '$release_limits'/0, '$interpret'/4, '$step'/4 ],
    ( maybe -> random_member(Indicator, Stacks) ; random_member(Indicator, All) ),
    forged_goal(Indicator, Depth, Shared, Goal).
form(list(Kind), Depth, Shared, List) :- !,
    random_between(0, 3, Length),
    length(Elements, Length),
    maplist(forged(Depth, Shared, Kind), Elements),
    ( maybe(0.1) -> append(Elements, List, List) ; List = Elements ).
form(near_height, _, _, Height) :- !,
    '$height'(Now),
    Height is Now + random(8) - 1.
form(own_caller, Depth, Shared, Call) :- !,
    form(call(count, goal, goal, none), Depth, Shared, call(Node, Goal, Body, _)),
    Call = call(Node, Goal, Body, frame(0, Node, Call, 0)).
form(reference, _, _, Reference) :- !,
    once(clause(fact(_), _, Reference)).
form(fd, Depth, Shared, Term) :- !,
    random_member(Kind, [variable, variable, count]),
    form(Kind, Depth, Shared, Term),
    ( maybe, var(Term), Term in 0..3 -> true ; true ).
form(fd_state, Depth, Shared, State) :- !,
    X in 0..9, Y in 0..9, X #< Y, X #\= Y + 2, all_different([X, Y, _]), '#<==>'(X #= 3, _),
    get_attr(X, '$clpfd', Real),
    damaged(Depth, Shared, Real, State).
form(propagator, Depth, Shared, Constraint) :- !,
    X + 2 * Y #=< Z, X #\= Y + 1, Z in 0..9,
    get_attr(X, '$clpfd', State),
    findall(Found, ( sub_term(Cell, State), subsumes_term([_|_], Cell), Cell = [_|Found], compound(Found) ), All),
    random_member(Real, All),
    damaged(Depth, Shared, Real, Constraint).
form(Kind, Depth, Shared, Term) :-
    kind(Kind, Forms),
    !,
    random_member(Form, Forms),
    form(Form, Depth, Shared, Term).
form(Form, Depth, Shared, Term) :-
    ( compound(Form) -> mapargs(forged(Depth, Shared), Form, Term) ; Term = Form ).

% A copy of a real term, with a few parts replaced.
damaged(Depth, Shared, Real, Term) :-
    (   maybe(0.1)
    ->  form(any, Depth, Shared, Term)
    ;   compound(Real)
    ->  mapargs(damaged(Depth, Shared), Real, Term)
    ;   Term = Real
    ).

%! is_sound is semidet.
%  The engine still does what it should, and no limit or bag is left from an earlier query.
is_sound :-
    % Like open/3, these leave their effect for later queries.
    nodebug,
    forall(( stream_property(Stream, output), \+ stream_property(Stream, alias(_)) ), close(Stream)),
    \+ '$add_to_bag'(stray),
    '$limit_inferences'(1000000, Outer),
    Outer == [],
    '$restore_inference_limit'(Outer),
    findall(X-Ys, ( member(X, [1, 2]), findall(Y, between(1, X, Y), Ys) ), [1-[1], 2-[1, 2]]),
    Log = log(0),
    catch(setup_call_cleanup(true, ( member(_, [1, 2]), throw(own) ), nb_setarg(1, Log, 1)), own, true),
    Log == log(1),
    call_with_inference_limit(( repeat, fail ), 100, inference_limit_exceeded),
    with_output_to(string("a"), write(a)),
    A #> B, [A, B] ins 0..1, A-B == 1-0.
