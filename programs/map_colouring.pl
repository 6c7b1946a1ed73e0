% Generate and test: colour a map so that neighbouring regions differ.
%
%     +-----------------------+
%     |         north         |
%     +------+--------+-------+
%     | west | centre | east  |
%     +------+--------+-------+
%     |         south         |
%     +-----------------------+

regions([centre, north, east, south, west]).

border(north, west).
border(north, centre).
border(north, east).
border(west, centre).
border(centre, east).
border(south, west).
border(south, centre).
border(south, east).

neighbours(One, Other) :- border(One, Other).
neighbours(One, Other) :- border(Other, One).

% colouring(Palette, Map): Map is a list of Region-Colour pairs.
colouring(Palette, Map) :-
    regions(Regions),
    foldl(paint(Palette), Regions, [], Painted),
    reverse(Painted, Map).

% Guess a colour, then test it. If it clashes, Prolog backtracks to the latest guess.
paint(Palette, Region, Painted, [Region-Colour|Painted]) :-
    member(Colour, Palette),
    \+ ( neighbours(Region, Other), member(Other-Colour, Painted) ).

%?- colouring([red, green], Map).
%@ false.
%?- colouring([red, green, blue], Map), Map = [centre-red|_].
%@ Map = [centre-red, north-green, east-blue, south-green, west-blue].
%@ Map = [centre-red, north-blue, east-green, south-blue, west-green].
%?- findall(_Map, colouring([red, green, blue, gold], _Map), _Maps), length(_Maps, Count).
%@ Count = 72.
