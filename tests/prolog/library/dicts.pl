% library(dicts).

%?- dict_size(t{a:1, b:2}, Size), dict_keys(t{b:1, a:2}, Keys), dict_same_keys(t{a:1}, Other).
%@ Size = 2, Keys = [a, b], Other = _{a:_}.
%?- dicts_same_tag([t{}, t{a:1}], Tag), dicts_same_keys([t{a:1}, u{a:2}], Keys).
%@ Tag = t, Keys = [a].
%?- dicts_same_keys([t{a:1}, t{b:1}], _).
%@ false.
%?- dicts_to_same_keys([t{a:1}, t{b:2}], dict_fill(null), A), dicts_to_same_keys([t{a:1}, t{b:2}], dict_no_fill, B).
%@ A = [t{a:1, b:null}, t{a:null, b:2}], B = [t{a:1}, t{b:2}].
%?- dicts_join(id, [t{id:2, a:1}, t{id:1}, t{id:2, b:3}], Joined).
%@ Joined = [t{id:1}, t{a:1, b:3, id:2}].
%?- dicts_join(id, [t{id:1, a:1}], [t{id:1, b:2}, t{id:2}], Joined).
%@ Joined = [t{a:1, b:2, id:1}, t{id:2}].
%?- dicts_slice([c, a], [t{a:1, b:2}, u{c:3}], Sliced).
%@ Sliced = [t{a:1}, u{c:3}].
%?- dicts_to_compounds([_{a:1}, t{b:2}], Keys, dict_fill(0), Rows), dicts_to_compounds(Back, [x, y], dict_no_fill, Rows).
%@ Keys = [a, b], Rows = [row(1, 0), t(0, 2)], Back = [row{x:1, y:0}, t{x:0, y:2}].
%?- mapdict([_K, _X, _K-_X]>>true, t{a:1, b:2}, Mapped).
%@ Mapped = t{a:a-1, b:b-2}.
