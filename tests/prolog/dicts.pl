% Dicts: their text, and functional notation.

:- meta_predicate error_of(0, -).
error_of(Goal, Error) :- catch(Goal, error(Error, _), true).

rewritten(Text, Written) :- term_string(Term, Text), numbervars(Term, 0, _), format(string(Written), "~q", [Term]).

% The order of the keys does not matter.
%?- X = point{y:2, x:1}, X = Tag{x:One, y:_}.
%@ X = point{x:1, y:2}, Tag = point, One = 1.
%?- X = 'a tag'{b:[1, 2], 'c d':(a, b), -1:t{}, []:{x}, table:(a :- b), mod: -1}.
%@ X = 'a tag'{-1:t{}, []:{x}, b:[1, 2], 'c d':(a, b), mod: -1, table:(a:-b)}.
%?- t{a:1} = t{a:1, b:2}.
%@ false.
%?- write_canonical(_{a:"s", b:f(_X, _X)}), nl.
%@ _{a:"s",b:f(A,A)}
%@ true.
%?- member(_Text, ["t{a:1, a:2}", "t{a}", "t{A:1}", "t{a:1,}", "t{1.5:a}", "t {a:1}"]), error_of(term_string(_, _Text), syntax_error(E)).
%@ E = duplicate_key(a).
%@ E = colon_expected.
%@ E = key_expected.
%@ E = key_expected.
%@ E = key_expected.
%@ E = operator_expected.

% An operator before a brace is still an operator, so such a tag needs quotes.
%?- (\+{a}) =.. L, (a={b}) =.. M, (table{a:1}) =.. N.
%@ L = [\+, {a}], M = [=, a, {b}], N = [table, {a:1}].
%?- dict_pairs(D, table, [a-1]), D == 'table'{a:1}.
%@ D = 'table'{a:1}.

% What is no dict is written as it is.
%?- X = '$dict'(t, b, 1, a, 2), Y = '$dict'(t, a), Z = '$dict'(f(x), a, 1).
%@ X = '$dict'(t, b, 1, a, 2), Y = '$dict'(t, a), Z = '$dict'(f(x), a, 1).

% read/1 evaluates nothing.
%?- member(_Text, ["X.a.put(b, Y.c).f()", "- a.table + X.'k 1'", "X.1 .2", "(a + b).(c + d)"]), rewritten(_Text, Written).
%@ Written = "A.a.put(b,B.c).f()".
%@ Written = "-a.table+A.'k 1'".
%@ Written = "A.1 .2".
%@ Written = "(a+b).(c+d)".
%?- term_string(_T, "item.title"), _T =.. ['.', Dict, Key].
%@ Dict = item, Key = title.

%?- _P = point{x:1, y:2}, Sum is _P.x + _P.y.
%@ Sum = 3.
%?- V = t{a:1, b:2}.K.
%@ V = 1, K = a.
%@ V = 2, K = b.
%?- _D = t{a:t{b:1}}, A = _D.get(a/b), B = _D.get(c, none), \+ _ = _D.get(a/c).
%@ A = 1, B = none.
%?- V = t{a:t{x:1}, b:t{y:2}, c:t{x:3}}.get(K/x).
%@ V = 1, K = a.
%@ V = 3, K = c.
%?- A = t{a:1}.put(b, 2).put([a = 0]), B = t{a:u{b:1}}.put(a/c, 2), C = t{a:1}.put(a/b, 2).
%@ A = t{a:0, b:2}, B = t{a:u{b:1, c:2}}, C = t{a:_{b:2}}.
%?- X = [a(1), b = 2].b.
%@ X = 2.
%?- error_of(_ = t{a:1}.b, E), error_of(_ = f(x).b, F), error_of(_ = _.b, G).
%@ E = existence_error(key, b, t{a:1}), F = type_error(dict, f(x)), G = instantiation_error.
%?- error_of(_ = _{}.area(), E).
%@ E = existence_error(dict_function, area/0, _{}).
%?- _P = _P/a, error_of(_ = t{}.get(_P), type_error(Type, _)).
%@ Type = acyclic_term.

% A dot is evaluated just before the innermost goal around it.
person(person{name:ann, age:30}).
person(person{name:bob, age:7}).

name_of(Person, Person.name).
adults(Names) :- findall(Name, ( person(P), P.age >= 18, Name = P.name ), Names).
ages(Ages) :- setof(Age, P^( person(P), Age = P.age ), Ages).
older(People, Ages) :- maplist([P, Age]>>( Age is P.age + 1 ), People, Ages).
scaled(Scale, Xs, Ys) :- maplist(plus(Scale.step), Xs, Ys).
greeting(P) --> [P.name], ( { P.age < 18 } -> [junior] ; [] ).
kind(P, Kind), P.age < 18 => Kind = child(P.name).
kind(_, Kind) => Kind = adult.
runs(Task) :- Task.goal.

%?- person(_P), name_of(_P, Name), phrase(greeting(_P), Words), kind(_P, Kind).
%@ Name = ann, Words = [ann], Kind = adult.
%@ Name = bob, Words = [bob, junior], Kind = child(bob).
%?- adults(Names), ages(Ages).
%@ Names = [ann], Ages = [7, 30].
%?- older([t{age:1}, t{age:5}], Ages), scaled(t{step:10}, [1, 2], Ys).
%@ Ages = [2, 6], Ys = [11, 12].
%?- runs(t{goal:(X = 1)}).
%@ X = 1.
%?- clause(name_of(P, Name), Body).
%@ Body = '.'(P, name, Name).

:- dynamic noted/1.
:- Settings = t{depth:3}, assertz(noted(Settings.depth)).
%?- noted(X).
%@ X = 3.

% Functions belong to the module that the tag names.
shape:Shape.area() := Area :- Area is Shape.width * Shape.height.
shape:Shape.widened(Factor) := Shape.put(width, Width) :- Width is Shape.width * Factor.
shape:Shape.side() := Shape.width.
shape:Shape.side() := Shape.height.

%?- Area = shape{width:2, height:3, area:0}.widened(10).area().
%@ Area = 60.
%?- Side = shape{width:2, height:3}.side().
%@ Side = 2.
%@ Side = 3.

% A dict can stand for a list of options.
%?- write_term('a b', _{quoted:true}), nl, term_string(T, "\"a\"", _{double_quotes:codes}).
%@ 'a b'
%@ T = [97].
%?- option(a(A), t{a:1}), option(b(B), t{a:1}, 0), select_option(a(_), t{a:1, c:3}, Rest), merge_options(t{a:1}, [a(2), b(3)], Merged).
%@ A = 1, B = 0, Rest = t{c:3}, Merged = [a(1), b(3)].
%?- dict_options(t{a:1}, Options), dict_options(Dict, [b(1), a = 2, b(3)]), error_of(must_be(dict, []), E).
%@ Options = [a(1)], Dict = _{a:2, b:1}, E = type_error(dict, []).

% portray/1 is offered the values, and not the keys.
portray(secret) :- write(***).
%?- print(secret{secret:secret}), nl.
%@ secret{secret: ***}
%@ true.

%?- print_term(t{first:[1, 2], second:u{x:1}}, [right_margin(24), nl(true)]).
%@ t{ first: [1,2],
%@    second: u{x:1}
%@  }
%@ true.
%?- format(atom(_A), "~`at~40|", []), portray_clause((p :- q(t{first:_A, second:_A, third: -1}))).
%@ p :-
%@     q(t{ first:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,
%@          second:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,
%@          third: -1
%@        }).
%@ true.

% A function without arguments can arrive in a variable. A key of that name comes first.
sized:size(_, 3).
asked(Function, Dict, Dict.Function).
%?- asked(size(), sized{}, A), asked(size, sized{size: 1}, B).
%@ A = 3, B = 1.
