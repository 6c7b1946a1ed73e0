% Tests of library(prolog_code).

% Conjunctions and disjunctions.
%?- comma_list(((a, b), X), Goals), comma_list(Conjunction, [a, b, c]).
%@ Goals = [a, b, X], Conjunction = (a, b, c).
%?- semicolon_list((a ; b -> c ; d), Goals).
%@ Goals = [a, (b->c), d].
%?- comma_list(_, []).
%@ false.
%?- mkconj(true, a, A), mkconj((a, b), c, B), mkdisj(b, fail, C), mkdisj((a ; b), c, D).
%@ A = a, B = (a, b, c), C = b, D = (a;b;c).

% Heads and indicators.
%?- pi_head(Indicator, m:f(x)), pi_head(g//1, Head).
%@ Indicator = m:f/1, Head = g(_, _, _).
%?- catch(pi_head(f, _), error(E, _), true).
%@ E = type_error(predicate_indicator, f).
%?- head_name_arity(f(x), Name, Arity), most_general_goal(m:f(x), General).
%@ Name = f, Arity = 1, General = m:f(_).
%?- extend_goal(m:f(x), [y], A), extend_goal(Goal, [y], B).
%@ A = m:f(x, y), B = call(Goal, y).
%?- include(is_control_goal, [(a, b), \+ a, call(a), !, _], Goals).
%@ Goals = [(a, b), \+a].
%?- include(is_predicate_indicator, [a/1, m:a//1, a/b, _/1, a], Indicators).
%@ Indicators = [a/1, m:a//1].

%?- findall(Goal, ( body_term_calls((a, \+ b ; setof(_, _^c, _)), Goal), atom(Goal) ), Goals).
%@ Goals = [a, b, c].
%?- predicate_label(user:p/1, A), predicate_label(m:p//1, B), predicate_sort_key(m:p/1, Key).
%@ A = 'p/1', B = 'm:p//1', Key = p.
