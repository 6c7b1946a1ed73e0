% Routes in a network with cycles, by tabling.
%
% Without their tables these predicates would never end: they are left-recursive, and every road
% runs both ways. A table gives each answer once, and a mode keeps only the best.

road(ford, mill, 4).
road(ford, quarry, 9).
road(mill, quarry, 3).
road(mill, abbey, 11).
road(quarry, abbey, 2).
road(island, jetty, 1).

link(A, B, Miles) :- road(A, B, Miles) ; road(B, A, Miles).

:- table reaches/2.
reaches(From, To) :- reaches(From, Via), link(Via, To, _).
reaches(From, To) :- link(From, To, _).

%?- setof(Place, reaches(ford, Place), Places).
%@ Places = [abbey, ford, mill, quarry].
%?- reaches(ford, island).
%@ false.

:- table distance(_, _, min).
distance(From, From, 0).
distance(From, To, Miles) :-
    distance(From, Via, Before),
    link(Via, To, Step),
    Miles is Before + Step.

%?- distance(ford, abbey, Miles).
%@ Miles = 9.

% A lattice mode names the predicate that makes one answer of two.
:- table route(_, _, lattice(shorter/3)).
route(To, To, 0-[To]).
route(From, To, Miles-[From|Places]) :-
    link(From, Via, Step),
    route(Via, To, After-Places),
    Miles is Step + After.

shorter(Miles-Places, Other-Others, Best) :-
    ( Miles =< Other -> Best = Miles-Places ; Best = Other-Others ).

%?- route(ford, abbey, Miles-Places).
%@ Miles = 9, Places = [ford, mill, quarry, abbey].
