% Tests of library(oset).

%?- oset_power([a, b, c], Subsets).
%@ Subsets = [[], [a], [a, b], [a, b, c], [a, c], [b], [b, c], [c]].
%?- oset_dunion([[a, c], [b]], All), oset_dint([All, [b, d]], Both), oset_diff(All, Both, Rest).
%@ All = [a, b, c], Both = [b], Rest = [a, c].
