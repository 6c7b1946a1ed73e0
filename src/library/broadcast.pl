% Telling the parts of a program about an event, without knowing which of them care.

:- module(broadcast,
    [ listen/2, listen/3, unlisten/1, unlisten/2, unlisten/3, listening/3,
      broadcast/1, broadcast_request/1
    ]).

:- meta_predicate listen(+, 0), listen(+, +, 0), unlisten(+, +, 0).

% channel(Template, Listener, Goal), where Goal has its module.
:- dynamic channel/3.

%! listen(+Template, :Goal) is det.
%! listen(+Listener, +Template, :Goal) is det.
%  From now on, Goal is called for each event that unifies with Template. Listener is a name by
%  which to undo that, by default the module of Goal. Asking for the same again changes nothing.
%      ?- listen(greet(Name), format("Hello, ~w~n", [Name])), broadcast(greet(world)).
listen(Template, Module:Goal) :-
    listen(Module, Template, Module:Goal).

listen(Listener, Template, Goal) :-
    Channel = channel(Template, Listener, Goal),
    copy_term(Channel, Pattern),
    (   clause(Pattern, true, Reference),
        clause(Known, true, Reference),
        strip_module(Known, _, Plain),
        Plain =@= Channel
    ->  true
    ;   assertz(Channel)
    ).

%! unlisten(?Listener) is det.
%! unlisten(?Listener, ?Template) is det.
%! unlisten(?Listener, ?Template, :Goal) is det.
%  Undoes each call of listen/3 whose arguments unify with these.
unlisten(Listener) :-
    unlisten(Listener, _).

unlisten(Listener, Template) :-
    retractall(channel(Template, Listener, _)).

unlisten(Listener, Template, Goal) :-
    retractall(channel(Template, Listener, Goal)).

%! listening(?Listener, ?Template, ?Goal) is nondet.
%  Listener waits for Template, to call Goal, which is Module:Plain.
listening(Listener, Template, Goal) :-
    channel(Template, Listener, Goal).

%! broadcast(+Event) is det.
%  Runs the goal of each listener for Event through all its solutions, in the order of listen/3.
broadcast(Event) :-
    forall(broadcast_request(Event), true).

%! broadcast_request(?Event) is nondet.
%  The goal of some listener for Event succeeds, and may bind it.
broadcast_request(Event) :-
    channel(Event, _, Goal),
    call(Goal).
