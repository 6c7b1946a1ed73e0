% A logic puzzle, solved by filling in a partly known term.
%
% Four stalls stand in a row. Ida, Jon, Kim and Leo keep one each. They sell bread, cheese, fish
% and honey, under awnings that are blue, green, red and white.
%
%   1. The fish stall is at one end of the row.
%   2. Kim is directly to the left of the red awning.
%   3. Bread is sold under the green awning.
%   4. Ida is next to the fish stall.
%   5. Leo sells cheese.
%   6. The leftmost awning is blue.
%   7. Jon is somewhere to the left of the white awning.
%   8. Ida does not sell honey, and her awning is not white.
%   9. The white awning is next to the green one.
%
% Who sells honey?

% Each stall is stall(Keeper, Goods, Awning). A clue names what it knows and leaves the rest as _.
market(Row) :-
    Row = [stall(_, _, blue), _, _, _],                         % 6
    at_end(stall(_, fish, _), Row),                             % 1
    nextto(stall(kim, _, _), stall(_, _, red), Row),            % 2
    member(stall(_, bread, green), Row),                        % 3
    beside(stall(ida, Goods, Awning), stall(_, fish, _), Row),  % 4
    member(stall(leo, cheese, _), Row),                         % 5
    left_of(stall(jon, _, _), stall(_, _, white), Row),         % 7
    beside(stall(_, _, white), stall(_, _, green), Row),        % 9
    member(stall(_, honey, _), Row),
    % A negative clue can only test, not fill in, so it waits until everything is known.
    Goods \== honey,                                            % 8
    Awning \== white.

at_end(Stall, [Stall|_]).
at_end(Stall, Row) :-
    last(Row, Stall).

beside(One, Other, Row) :-
    nextto(One, Other, Row).
beside(One, Other, Row) :-
    nextto(Other, One, Row).

left_of(Left, Right, Row) :-
    append(_, [Left|Further], Row),
    member(Right, Further).

%?- market(Row).
%@ Row = [stall(jon, fish, blue), stall(ida, bread, green), stall(kim, honey, white), stall(leo, cheese, red)].
%?- market(_Row), member(stall(Keeper, honey, _), _Row).
%@ Keeper = kim.
