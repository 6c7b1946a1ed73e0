% Tests of library(error).

% Throwing.
%?- catch(instantiation_error(x), error(E, _), true).
%@ E = instantiation_error.
%?- catch(uninstantiation_error(x), error(E, _), true).
%@ E = uninstantiation_error(x).
%?- catch(type_error(integer, a), error(E, _), true).
%@ E = type_error(integer, a).
%?- catch(domain_error(weekday, sunday), error(E, _), true).
%@ E = domain_error(weekday, sunday).
%?- catch(existence_error(account, 42), error(E, _), true).
%@ E = existence_error(account, 42).
%?- catch(existence_error(key, c, [a-1]), error(E, _), true).
%@ E = existence_error(key, c, [a-1]).
%?- catch(permission_error(close, account, 42), error(E, _), true).
%@ E = permission_error(close, account, 42).
%?- catch(representation_error(max_arity), error(E, _), true).
%@ E = representation_error(max_arity).
%?- catch(resource_error(memory), error(E, _), true).
%@ E = resource_error(memory).
%?- catch(syntax_error(digit_expected), error(E, _), true).
%@ E = syntax_error(digit_expected).

% Which types a term has.
types(Term, Types) :-
    findall(Type, ( simple_type(Type), is_of_type(Type, Term) ), Types).

simple_type(Type) :-
    member(Type, [ var, atom, atomic, compound, callable, pair, boolean, number, float, integer,
                   nonneg, positive_integer, negative_integer, char, code, chars, codes, text,
                   list, list_or_partial_list, ground
                 ]).

%?- types(_, Types).
%@ Types = [var, list_or_partial_list].
%?- types(a, Types).
%@ Types = [atom, atomic, callable, char, text, ground].
%?- types(true, Types).
%@ Types = [atom, atomic, callable, boolean, text, ground].
%?- types(0, Types).
%@ Types = [atomic, number, integer, nonneg, code, ground].
%?- types(7, Types).
%@ Types = [atomic, number, integer, nonneg, positive_integer, code, ground].
%?- types(-7, Types).
%@ Types = [atomic, number, integer, negative_integer, ground].
%?- types(1.5, Types).
%@ Types = [atomic, number, float, ground].
%?- types(a-_, Types).
%@ Types = [compound, callable, pair].
%?- types([a, b], Types).
%@ Types = [compound, callable, chars, text, list, list_or_partial_list, ground].
%?- types([97], Types).
%@ Types = [compound, callable, codes, text, list, list_or_partial_list, ground].
%?- types([a|_], Types).
%@ Types = [compound, callable, list_or_partial_list].
%?- is_of_type(string, "text").
%@ true.
%?- is_of_type(stream, user_output).
%@ true.
%?- is_of_type(no_such_type, a).
%@ false.
%?- current_type(atom, _, _).
%@ true.

% Terms that pass.
%?- must_be(any, _).
%@ true.
%?- must_be(between(1, 3), 3).
%@ true.
%?- must_be(between(1, inf), 1000).
%@ true.
%?- must_be(between(0.0, 1.0), 1).
%@ true.
%?- must_be(oneof([a, b]), b).
%@ true.
%?- must_be(list(list(integer)), [[1], []]).
%@ true.

% Terms that are not bound enough.
%?- catch(must_be(integer, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(must_be(list, [a|_]), error(E, _), true).
%@ E = instantiation_error.
%?- catch(must_be(list(integer), [1, _]), error(E, _), true).
%@ E = instantiation_error.
%?- catch(must_be(ground, f(_)), error(E, _), true).
%@ E = instantiation_error.
%?- catch(must_be(_, a), error(E, _), true).
%@ E = instantiation_error.

% Terms of the wrong type.
%?- catch(must_be(var, a), error(E, _), true).
%@ E = uninstantiation_error(a).
%?- catch(must_be(atom, f(x)), error(E, _), true).
%@ E = type_error(atom, f(x)).
%?- catch(must_be(callable, 3), error(E, _), true).
%@ E = type_error(callable, 3).
%?- catch(must_be(boolean, yes), error(E, _), true).
%@ E = type_error(boolean, yes).
%?- catch(must_be(nonneg, -1), error(E, _), true).
%@ E = type_error(nonneg, -1).
%?- catch(must_be(positive_integer, 0), error(E, _), true).
%@ E = type_error(positive_integer, 0).
%?- catch(must_be(between(1, 3), 4), error(E, _), true).
%@ E = type_error(between(1, 3), 4).
%?- catch(must_be(between(1, 3), 2.0), error(E, _), true).
%@ E = type_error(between(1, 3), 2.0).
%?- catch(must_be(oneof([a, b]), c), error(E, _), true).
%@ E = type_error(oneof([a, b]), c).
%?- catch(must_be(list, [a|b]), error(E, _), true).
%@ E = type_error(list, [a|b]).
%?- catch(must_be(list_or_partial_list, a), error(E, _), true).
%@ E = type_error(list, a).
%?- catch(must_be(list(integer), [1, a]), error(E, _), true).
%@ E = type_error(integer, a).
%?- catch(must_be(chars, [a, bc]), error(E, _), true).
%@ E = type_error(char, bc).
%?- catch(must_be(codes, abc), error(E, _), true).
%@ E = type_error(list(code), abc).
%?- catch(must_be(cyclic, a), error(E, _), true).
%@ E = domain_error(cyclic_term, a).
%?- catch(must_be(no_such_type, a), error(E, _), true).
%@ E = existence_error(type, no_such_type).

% Cyclic terms.
%?- _X = f(_X), catch(must_be(acyclic, _X), error(domain_error(Domain, _), _), true).
%@ Domain = acyclic_term.
%?- _X = [a|_X], catch(must_be(list, _X), error(type_error(Type, _), _), true).
%@ Type = list.

% A program can add a type.
:- multifile error:has_type/2.
error:has_type(even, X) :- integer(X), X mod 2 =:= 0.

%?- must_be(list(even), [2, 4]), error:has_type(atom, a), catch(must_be(even, 1), error(Error, _), true).
%@ Error = type_error(even, 1).
