% Collecting answers with findall/3, bagof/3 and setof/3.

% harvest(Grower, Crop, Kilos).
harvest(uma, plums, 12).
harvest(tom, pears, 30).
harvest(uma, apples, 25).
harvest(val, plums, 8).
harvest(tom, apples, 40).

% findall/3 lists every answer in the order found, with duplicates.
%?- findall(_Crop, harvest(_, _Crop, _), Crops).
%@ Crops = [plums, pears, apples, plums, apples].

% bagof/3 gives a separate list for each value of the goal's other variables.
%?- bagof(_Crop-_Kilos, harvest(Grower, _Crop, _Kilos), Crops).
%@ Grower = tom, Crops = [pears-30, apples-40].
%@ Grower = uma, Crops = [plums-12, apples-25].
%@ Grower = val, Crops = [plums-8].

% Variable^Goal means "for some value of Variable", and stops that grouping.
%?- bagof(_Grower, _Kilos^harvest(_Grower, Crop, _Kilos), Growers).
%@ Crop = apples, Growers = [uma, tom].
%@ Crop = pears, Growers = [tom].
%@ Crop = plums, Growers = [uma, val].

% setof/3 also sorts the list and drops duplicates.
crops(Crops) :-
    setof(Crop, Grower^Kilos^harvest(Grower, Crop, Kilos), Crops).

%?- crops(Crops).
%@ Crops = [apples, pears, plums].

% When there is no answer, findall/3 gives the empty list, while bagof/3 and setof/3 fail.
%?- findall(_Kilos, harvest(val, pears, _Kilos), Weights).
%@ Weights = [].
%?- bagof(_Kilos, harvest(val, pears, _Kilos), Weights).
%@ false.

% Together they do the work of a database's "group by" and "order by".
total(Grower, Total) :-
    bagof(Kilos, Crop^harvest(Grower, Crop, Kilos), Weights),
    sum_list(Weights, Total).

ranking(Ranking) :-
    setof(Total-Grower, total(Grower, Total), Rising),
    reverse(Rising, Ranking).

%?- total(Grower, Total).
%@ Grower = tom, Total = 70.
%@ Grower = uma, Total = 37.
%@ Grower = val, Total = 8.
%?- ranking(Ranking).
%@ Ranking = [70-tom, 37-uma, 8-val].

% forall/2 tests every answer without collecting any.
%?- forall(harvest(_, apples, _Kilos), _Kilos > 20).
%@ true.
