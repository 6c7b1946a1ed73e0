% Tests of library(persistency).

:- use_module(library(persistency)).

:- persistent score(player:atom, points:integer).

attached(File) :- tmp_file(scores, File), db_attach(File, []).

scores(Pairs) :- findall(Player-Points, score(Player, Points), Pairs).

%?- catch(assert_score(a, 1), error(Error, _), true), scores(Pairs).
%@ Error = existence_error(db_file, user), Pairs = [].

% The facts come back from the journal, which can be made shorter.
%?- attached(_File), assert_score(a, 1), asserta_score('B', 2), assert_score(c, 3), assert_score(c, 4),
%       retractall_score(c, _), once(retract_score(a, _)), assert_score(d, 5), db_detach, scores(Detached),
%       db_attach(_File, [sync(close)]), scores(Back), db_sync(gc),
%       read_file_to_terms(_File, [created(_)|Journal], []), db_detach.
%@ Detached = [], Back = ['B'-2, d-5], Journal = [assert(score('B', 2)), assert(score(d, 5))].
%?- attached(_), catch(assert_score(a, b), error(Error, _), true), db_detach.
%@ Error = type_error(integer, b).

% Another program's change is seen. An entry that is no declared fact is refused, and changes nothing.
add_to(File, Entry) :-
    setup_call_cleanup(open(File, append, Out), format(Out, "~q.~n", [Entry]), close(Out)).

%?- attached(_File), add_to(_File, assert(score(e, 6))), db_sync(Action),
%       add_to(_File, assert((score(_, _) :- halt))),
%       catch(db_sync(reload), error(domain_error(Domain, _), _), true), scores(Pairs), db_detach.
%@ Action = reload, Domain = journal_entry, Pairs = [e-6].
