% Times the workloads of one topic file, in Herbrand or in SWI-Prolog.
%
% A workload is a clause `workload(Name, N)` whose work is in proportion to N, or to N log N, for
% any N from 10 up. It makes its input, marks the part to be timed, and checks the result:
%
%     workload(reverse, N) :- numlist(1, N, L), timed(reverse(L, R)), R = [N|_].
%
%   timed(Goal)         times Goal
%   each(I, N, Goal)    times Goal for each I from 1 to N, and keeps the bindings of the last
%   repeated(N, Goal)   does the same where Goal has no use for I
%
% These are expanded in place, so that Goal is compiled as it would be in a program. A workload is
% called many times, so it starts by clearing whatever it left in the database.

:- use_module(library(apply)).
:- use_module(library(lists)).

:- discontiguous workload/2.
:- dynamic timed_goal/1, called/1.

goal_expansion(timed(Goal), (start_clock, ( Goal -> stop_clock ))) :-
    assertz(timed_goal(Goal)).
goal_expansion(each(I, N, Goal), timed((between(1, N, I), ( Goal -> I == N ; throw(failed(I)) )))).
goal_expansion(repeated(N, Goal), each(_, N, Goal)).

start_clock :-
    statistics(cputime, Now),
    nb_setval(clock, Now).

stop_clock :-
    statistics(cputime, Now),
    nb_getval(clock, Start),
    Seconds is Now - Start,
    nb_setval(clock, Seconds).

% Answers in a file, so that the workloads are free to write.
report(Request) :-
    absolute_file_name(report, File),
    catch(answer(Request, Lines), Error, Lines = ["error ~W"-[Error, [quoted(true), max_depth(5)]]]),
    open(File, write, Out),
    forall(member(Template-Arguments, Lines), ( format(Out, Template, Arguments), nl(Out) )),
    close(Out),
    halt(0).

answer(contents, Lines) :-
    findall("workload ~w"-[Name], clause(workload(Name, _), _), Lines, Calls),
    forall(timed_goal(Goal), note_calls(Goal)),
    findall("calls ~w/~w"-[Name, Arity], called(Name/Arity), Calls).
answer(times(Name, Size), ["~d ~9f ~9f"-[N, Small, Large]]) :-
    run(Name, 10, _),                   % This one also pays for loading libraries.
    size(Size, Name, N),
    best(5, Name, N, Small),
    Tenfold is 10 * N,
    best(3, Name, Tenfold, Large).

% The search also ends where the input takes much longer to make than the timed part takes.
size(exactly(N), _, N).
size(reaching(Target), Name, N) :-
    member(N, [10, 30, 100, 300, 1000, 3000, 10000, 30000, 100000]),
    Tenfold is 10 * N,
    statistics(cputime, Start),
    run(Name, Tenfold, Seconds),
    statistics(cputime, End),
    ( Seconds >= Target ; End - Start >= 4 * Target ; N == 100000 ),
    !.

best(Runs, Name, N, Best) :-
    findall(Seconds, ( between(1, Runs, _), run(Name, N, Seconds) ), Times),
    min_list(Times, Best).

run(Name, N, Seconds) :-
    (   \+ workload(Name, N)
    ->  throw(failed_at_size(N))
    ;   nb_getval(clock, Seconds)
    ).

% Records the predicates that Goal calls: itself, its goal arguments, and those in its clauses if
% the topic file defines it.
note_calls(Goal) :-
    (   \+ callable(Goal)
    ->  true
    ;   Goal = _:Inner
    ->  note_calls(Inner)
    ;   forall(inner_goal(Goal, Inner), note_calls(Inner)),
        functor(Goal, Name, Arity),
        (   called(Name/Arity)
        ->  true
        ;   assertz(called(Name/Arity)),
            forall(own_body(Name, Arity, Body), note_calls(Body))
        )
    ).

own_body(Name, Arity, Body) :-
    functor(Head, Name, Arity),
    source_file(workload(_, _), File),
    source_file(Head, File),
    clause(Head, Body).

inner_goal(Goal, Inner) :-
    member(Goal, [(Left, Right), (Left ; Right), (Left -> Right), (Left *-> Right)]),
    !,
    member(Inner, [Left, Right]).
inner_goal(Goal, Inner) :-
    predicate_property(Goal, meta_predicate(Modes)),
    arg(Position, Modes, Mode),
    arg(Position, Goal, Argument),
    callable(Argument),
    (   integer(Mode)
    ->  length(Extra, Mode),
        extend_goal(Argument, Extra, Inner)
    ;   Mode == (//)
    ->  dcg_translate_rule((rule --> Argument), (_ :- Inner))
    ;   Mode == (^)
    ->  Inner = Argument
    ).

% Inputs that several topics use.

% The numbers from 1 to N, in an order that looks random and is the same in every system.
shuffled(N, Numbers) :-
    findall(Key-I, ( between(1, N, I), scramble(I, Key) ), Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Numbers).

scramble(I, Key) :-
    Key is (I * I * 7919 + I * 104729) mod 1000003.

shuffled_pairs(N, Pairs) :-
    shuffled(N, Keys),
    pairs_keys_values(Pairs, Keys, Keys).

ascending_pairs(N, Pairs) :-
    findall(I-I, between(1, N, I), Pairs).

% N different atoms, in no order.
words(N, Words) :-
    shuffled(N, Numbers),
    maplist(atom_concat(w), Numbers, Words).

% N codes: words of four letters, each followed by a space.
prose(N, Codes) :-
    findall(Code,
            ( between(1, N, I), ( I mod 5 =:= 0 -> Code = 32 ; Code is 0'a + I mod 26 ) ),
            Codes).

copies(N, Term, List) :-
    findall(Term, between(1, N, _), List).

% A balanced tree of node/2 whose leaves are the elements of a list.
tree_of(Leaves, Tree) :-
    (   Leaves = [Tree]
    ->  true
    ;   paired(Leaves, Nodes),
        tree_of(Nodes, Tree)
    ).

paired([Left, Right|Trees], [node(Left, Right)|Nodes]) :-
    !,
    paired(Trees, Nodes).
paired(Trees, Trees).

number_tree(N, Tree) :-
    numlist(1, N, Numbers),
    tree_of(Numbers, Tree).

% The side of a square of about N cells.
side(N, Side) :-
    Side is round(sqrt(N)).

% Makes File hold what Goal writes.
write_file(File, Goal) :-
    with_output_to(string(Text), Goal),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).
