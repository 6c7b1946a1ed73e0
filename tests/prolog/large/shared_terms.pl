% Terms that are small in memory and astronomically large when written out.

tower(0, _, Term, Term) :- !.
tower(N, Name, Base, Term) :-
    Next =.. [Name, Base, Base],
    M is N - 1,
    tower(M, Name, Next, Term).

%?- tower(60, ',', true, _Body), assertz((wide :- _Body)), clause(wide, _Stored), _Stored == _Body.
%@ true.

%?- tower(60, ',', _Goal, _Body), assertz((open(_Goal) :- _Body)),
%   clause(open(fail), _Stored), tower(60, ',', call(fail), _Expected), _Stored == _Expected.
%@ true.
