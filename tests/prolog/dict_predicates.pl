% The predicates on dicts, without their syntax.

dict(Pairs, Dict) :- dict_create(Dict, t, Pairs).

pairs(Dict, Pairs) :- dict_pairs(Dict, _, Pairs).

error_of(Goal, Error) :- catch(Goal, error(Error, _), true).

large(Size, Dict) :-
    findall(Key-N, ( between(1, Size, N), ( Key = N ; atom_concat(k, N, Key) ) ), Pairs),
    dict(Pairs, Dict).

% Integers come before atoms.
%?- dict([b = 2, a - 1, c : 3, d(4), 7 - x], _D), dict_pairs(_D, Tag, Pairs).
%@ Tag = t, Pairs = [7-x, a-1, b-2, c-3, d-4].
%?- dict([a-1, b-2], _D), dict([b-2, a-1], _E), _D == _E, is_dict(_D, Tag).
%@ Tag = t.
%?- member(_T, [_, t, [a-1], {a:1}]), is_dict(_T).
%@ false.

%?- dict([a-1, b-2], _D), get_dict(K, _D, V).
%@ K = a, V = 1 ;
%@ K = b, V = 2.
%?- dict([a-1], _D), get_dict(b, _D, _).
%@ false.
%?- large(500, _D), forall(get_dict(_K, _D, _V), get_dict(_K, _D, _V)), \+ get_dict(k0, _D, _), \+ get_dict(z, _D, _).
%@ true.

%?- dict([b-1], _D), put_dict(a, _D, 0, _E), put_dict([b=2, c=3], _E, _F), pairs(_D, D), pairs(_F, F).
%@ D = [b-1], F = [a-0, b-2, c-3].
%?- dict([a-1, b-2], _D), del_dict(a, _D, V, _E), pairs(_E, E).
%@ V = 1, E = [b-2].
%?- dict([a-1], _D), get_dict(a, _D, Old, _E, 2), pairs(_E, E).
%@ Old = 1, E = [a-2].

% A list of pairs can stand for a dict.
%?- [a = X] :< [a = 1, b = 2], \+ [c = _] :< [a = 1].
%@ X = 1.
%?- [a = X, c = 3] >:< [a = 1, b = 2].
%@ X = 1.
%?- select_dict([a = X], [a = 1, b = 2], _Rest), pairs(_Rest, Rest).
%@ X = 1, Rest = [b-2].

%?- dict([a-1, b-1], _D), ( b_set_dict(a, _D, 2), nb_set_dict(b, _D, f(2)), fail ; pairs(_D, Pairs) ).
%@ Pairs = [a-1, b-f(2)].

%?- error_of(dict([a-1, b-2, a-1], _), E).
%@ E = duplicate_key(a).
%?- error_of(dict(["a"-1], _), E), error_of(dict([a], _), F), error_of(dict(a, _), G).
%@ E = type_error('dict-key', "a"), F = type_error('key-value', a), G = type_error('dict-data', a).
%?- error_of(get_dict(a, [a-1], _), E), error_of(get_dict(a, _, _), F).
%@ E = type_error(dict, [a-1]), F = instantiation_error.
%?- dict([a-1], _D), error_of(get_dict_ex(b, _D, _), existence_error(Kind, Key, _D)).
%@ Kind = key, Key = b.

% A term that only has the name of a dict.
%?- forall(member(_T, ['$dict'(t, a), '$dict'(t, b, 1, a, 2), '$dict'(t, a, 1, a, 2), '$dict'(t, f(x), 1), '$dict'(t, _, 1)]),
%          ( \+ is_dict(_T),
%            forall(member(_G, [get_dict(c, _T, _), get_dict(_, _T, _), put_dict(c, _T, 1, _), pairs(_T, _), _T :< []]),
%                   catch(( _G, fail ), error(type_error(_, _T), _), true)) )).
%@ true.
