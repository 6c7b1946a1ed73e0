% Tests of library(xpath).

:- use_module(library(xpath)).

all(Path, Values) :-
    load_xml(string("<r><a id='1'> p <b>12</b></a><a id='2'><b>3</b><b>4</b></a></r>"), [Root], []),
    findall(Value, xpath(Root, Path, Value), Values).

%?- all(//b(number), All), all(//b(1, number), First), all(//b(last, number), Last).
%@ All = [12, 3, 4], First = [12, 3], Last = [12, 4].
%?- all(/r/a(@id='2')/b(text), Texts), all(a(normalize_space), Normal).
%@ Texts = ['3', '4'], Normal = ['p 12', '34'].
%?- all(//a(contains(text, p), @id(number)), Holds), all(*(b(number=4), @id), Has).
%@ Holds = [1], Has = ['2'].
