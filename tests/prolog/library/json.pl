% Tests of library(json).

:- include('../support/raises.pl').
:- use_module(library(http/json)).

shown(Term, Options) :-
    json_write(current_output, Term, Options),
    nl.

nested(Depth, Text) :-
    Length is 2 * Depth,
    format(string(Text), "~`[t~*|~`]t~*|", [Depth, Length]).

% Reading.
%?- atom_json_term('{"a": [1, -2.5e1, "s", null, true, false], "b": {}}', Term, []).
%@ Term = json([a=[1, -25.0, s, @(null), @(true), @(false)], b=json([])]).
%?- atom_json_dict('{"b": ["s", null, true], "a": {"1": 1}}', Term, [default_tag(d)]).
%@ Term = d{a:d{'1':1}, b:["s", null, true]}.
%?- atom_json_term('[]', Empty, []), atom_json_term("[1, ]", Comma, []), atom_json_term(`123456789012345678901234`, Long, []).
%@ Empty = [], Comma = [1], Long = 123456789012345678901234.
%?- atom_json_term('"\\u00e9\\ud83d\\ude00\\n\\/\\\\"', _Atom, []), atom_codes(_Atom, Codes).
%@ Codes = [233, 128512, 10, 47, 92].
%?- atom_json_term('["s", null, true]', Term, [value_string_as(string), null(nil), true(yes(1))]).
%@ Term = ["s", nil, yes(1)].
%?- atom_json_dict('{"type": "point", "x": {"type": 1}}', Term, [tag(type), default_tag(d)]).
%@ Term = point{x:d{type:1}}.
%?- atom_json_dict('[{}, {}]', [_One, _Other], []), _One \== _Other.
%@ true.
%?- open_string("12,[1] \"s\"truex 3", _In), json_read(_In, A), get_char(_In, B), json_read(_In, C), json_read(_In, D),
%   json_read_dict(_In, E), get_char(_In, F), json_read(_In, G), json_read(_In, H, [end_of_file(end)]).
%@ A = 12, B = (','), C = [1], D = s, E = true, F = x, G = 3, H = end.

%?- member(_Text, ['', '[1 2]', '{"a": 1', '{a: 1}', '"ab', tru, '-', '1.e3', '1e999', '"\\q"', '"\\u12"', '"\\ud83dx"']),
%   raises(atom_json_term(_Text, _, []), syntax_error(Error)).
%@ Error = json(unexpected_end_of_file).
%@ Error = json(illegal_array).
%@ Error = json(illegal_object).
%@ Error = json(illegal_json).
%@ Error = json(eof_in_string).
%@ Error = json(json_expected(true)).
%@ Error = illegal_number.
%@ Error = illegal_number.
%@ Error = float_overflow.
%@ Error = json(illegal_string_escape).
%@ Error = json(hexdigit_expected).
%@ Error = json(illegal_surrogate_pair).
%?- catch(atom_json_term('[1,\n  x]', _, []), error(_, stream(_, Line, Column, Count)), true).
%@ Line = 2, Column = 3, Count = 7.
%?- raises(atom_json_dict('{"a": 1, "a": 2}', _, []), Error).
%@ Error = duplicate_key(a).
%?- nested(10000, _Text), atom_json_term(_Text, _Term, []), atom_json_term(_Again, _Term, [width(0)]), atom_json_term(_Again, _Term, []),
%   raises(atom_json_term(_, [_Term], [width(0)]), Error).
%@ Error = resource_error(json_depth).
%?- nested(10001, _Text), raises(atom_json_term(_Text, _, []), Error).
%@ Error = resource_error(json_depth).

% Writing.
%?- shown(json([a=1, b-[x, "y"], c(json([])), d=[], e= @(null), f=null, g=1r4, h= #(f('A'))]), [width(0)]).
%@ {"a":1,"b": ["x", "y" ],"c": {},"d": [],"e":null,"f":"null","g":0.25,"h":"f('A')"}
%@ true.
%?- shown(json([a=[1, 2], b=[json([c=1]), json([d=[100, 200, 300]])]]), [width(16)]).
%@ {
%@   "a": [1, 2 ],
%@   "b": [
%@     {"c":1},
%@     {
%@       "d": [
%@ 	100,
%@ 	200,
%@ 	300
%@       ]
%@     }
%@   ]
%@ }
%@ true.
%?- atom_json_term(Text, json([a=[1]]), [width(4), step(4), tab(8), as(string)]).
%@ Text = "{\n    \"a\": [\n\t1\n    ]\n}".
%?- atom_json_dict(Text, point{x:null, 1:[true, a]}, [tag(type)]).
%@ Text = '{"type":"point","1": [true, "a" ],"x":null}'.
%?- shown('"\\</\n\x1\é', []).
%@ "\"\\<\/\n\u0001é"
%@ true.
%?- new_memory_file(_F), open_memory_file(_F, write, _Out, [encoding(ascii)]), json_write(_Out, 'é😀'), close(_Out),
%   memory_file_to_atom(_F, _Text), writeln(_Text).
%@ "\u00e9\ud83d\ude00"
%@ true.
%?- shown([f(x)], [serialize_unknown(true)]).
%@ ["f(x)" ]
%@ true.
%?- member(_Term, [[1, f(x)], [_], [a|b], json([a]), json(a)]), raises(shown(_Term, []), Error).
%@ Error = type_error(json_term, f(x)).
%@ Error = instantiation_error.
%@ Error = type_error(json_term, [a|b]).
%@ Error = type_error(pair, a).
%@ Error = type_error(list, a).
%?- _List = [1, _List], raises(shown(_List, []), type_error(Type, _)).
%@ Type = acyclic_term.

%?- include(is_json_term, [a, [1, "s"], json([a= @(null)]), json([a-1]), f(x), [_], @(x)], Terms).
%@ Terms = [a, [1, "s"], json([a= @(null)])].
