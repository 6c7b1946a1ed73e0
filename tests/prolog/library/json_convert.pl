% Tests of library(json_convert).

:- include('../support/raises.pl').
:- use_module(library(http/json_convert)).

:- json_object
    point(x:integer, y:integer) + [type=point],
    path(points:list(point/2), closed:boolean=false),
    label(text, size:(integer|null)).

%?- prolog_to_json(path([point(1, 2)], on), JSON), json_to_prolog(JSON, Term).
%@ JSON = json([points=[json([x=1, y=2, type=point])], closed= @(true)]), Term = path([point(1, 2)], true).
%?- json_to_prolog(json([points=[], other=1]), Term).
%@ Term = path([], false).
%?- json_to_prolog([json([y=2, x=1]), json([x=1, y=2, type=size]), json([at=json([text=a, size=1])])], Term).
%@ Term = [point(1, 2), json([x=1, y=2, type=size]), json([at=label(a, 1)])].
%?- prolog_to_json(label(a, _), JSON), json_to_prolog(JSON, label(Text, _Size)), var(_Size).
%@ JSON = json([text=a]), Text = a.
%?- raises(prolog_to_json(point(a, 1), _), Typed), raises(prolog_to_json(label(_, 1), _), Unbound).
%@ Typed = type_error(json_term, point(a, 1)), Unbound = instantiation_error.
