% Finding routes in a graph that has cycles.

% road(One, Other, Minutes). Every road runs both ways.
road(harbour, market, 4).
road(harbour, mill, 15).
road(market, school, 3).
road(school, mill, 5).
road(mill, tower, 6).
road(island, lighthouse, 2).

step(From, To, Minutes) :- road(From, To, Minutes).
step(From, To, Minutes) :- road(To, From, Minutes).

% Depth-first search is Prolog's own strategy. The list of visited places keeps it out of cycles.
route(From, To, Route, Minutes) :-
    walk(From, To, [From], Route, Minutes).

walk(Goal, Goal, _, [Goal], 0).
walk(Here, Goal, Visited, [Here|Route], Minutes) :-
    step(Here, Next, First),
    \+ memberchk(Next, Visited),
    walk(Next, Goal, [Next|Visited], Route, Later),
    Minutes is First + Later.

%?- route(harbour, tower, Route, Minutes).
%@ Route = [harbour, market, school, mill, tower], Minutes = 18.
%@ Route = [harbour, mill, tower], Minutes = 21.
%?- route(harbour, island, Route, Minutes).
%@ false.

% To search in another order, keep the unfinished routes in a list, and choose which to extend.
% Each is Minutes-Trail, where Trail holds the latest place first.
search(Order, From, To, Route) :-
    explore([0-[From]], Order, To, Trail),
    reverse(Trail, Route).

explore([_-[Goal|Trail]|_], _, Goal, [Goal|Trail]) :- !.
explore([First|Waiting], Order, Goal, Trail) :-
    findall(Longer, extend(First, Longer), Extensions),
    append(Waiting, Extensions, Queue),
    arrange(Order, Queue, Arranged),
    explore(Arranged, Order, Goal, Trail).

extend(SoFar-[Here|Trail], Total-[Next, Here|Trail]) :-
    step(Here, Next, Minutes),
    \+ memberchk(Next, Trail),
    Total is SoFar + Minutes.

arrange(fewest_roads, Queue, Queue).                            % Breadth first.
arrange(quickest, Queue, Sorted) :- keysort(Queue, Sorted).     % Cheapest first.

%?- search(fewest_roads, harbour, tower, Route).
%@ Route = [harbour, mill, tower].
%?- search(quickest, harbour, tower, Route).
%@ Route = [harbour, market, school, mill, tower].
