% Tests of the hooks of library(json).

:- use_module(library(json)).

json:json_write_hook(money(Amount), Out, _, _) :-
    format(Out, "~2f", [Amount]).

json:json_dict_pairs(Dict, Pairs) :-
    is_dict(Dict, Tag),
    Tag == backwards,
    dict_pairs(Dict, _, Sorted),
    reverse(Sorted, Pairs).

%?- atom_json_dict(Text, [money(3), backwards{a:1, b:money(0.5)}, json([c-money(1)])], []).
%@ Text = '[3.00,  {"b":0.50,"a":1},  {"c":1.00} ]'.
%?- _List = [money(1)|_List], catch(atom_json_term(_, _List, []), error(type_error(Type, _), _), true).
%@ Type = acyclic_term.
