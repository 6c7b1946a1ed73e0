% 7.4 Prolog text and its directives.

:- include('support.inc').

% 7.4.2.1 dynamic/1 takes an indicator, a sequence or a list.
:- dynamic(empty/1).
:- dynamic((first/0, second/2)).
:- dynamic([listed/1, event/1, load_count/1]).
listed(1).

%?- empty(_) ; first ; second(_, _).
%@ false.
%?- clause(listed(X), B).
%@ X = 1, B = true.
%?- retract(listed(1)), \+ listed(_).
%@ true.

% 7.4.2.2 multifile/1 gathers clauses from several texts.
:- multifile(plugin/1).
plugin(main).

%?- findall(_X, plugin(_X), L).
%@ L = [main, loaded].
%?- error(assertz(plugin(late)), E).
%@ E = permission_error(modify, static_procedure, plugin/1).

% 7.4.2.3 discontiguous/1 lets clauses lie apart, and defines a procedure that has none.
:- discontiguous([apart/1, clauseless/0]).
apart(1).
between_them.
apart(2).

%?- apart(X).
%@ X = 1.
%@ X = 2.
%?- clauseless.
%@ false.

% 7.4.2.4 op/3 holds for the text that follows, and afterwards.
:- op(650, xfx, beside).
placed(cup beside pot).

%?- placed(beside(X, Y)).
%@ X = cup, Y = pot.
%?- current_op(P, T, beside).
%@ P = 650, T = xfx.

% 7.4.2.5 char_conversion/2 changes the unquoted text that follows, while the flag is on.
converted(before, &).
:- char_conversion('&', z).
converted(during, f(&, a&, '&', "&", 0'&)).
:- set_prolog_flag(char_conversion, off).
converted(off, &).
:- set_prolog_flag(char_conversion, on).
converted(on, &).
:- char_conversion('&', '&').
converted(after, &).

%?- converted(before, _X), converted(off, _X), converted(after, _X), _X == '&'.
%@ true.
%?- converted(during, X).
%@ X = f(z, az, &, [38], 38).
%?- converted(on, X).
%@ X = z.

% 7.4.2.5 The conversion may supply a neck, a digit or a variable.
%?- load(":- char_conversion('$', -). necked :$ true. :- char_conversion('$', '$')."), necked.
%@ true.
%?- load(":- char_conversion('$', '0'). ten(1$). :- char_conversion('$', '$')."), ten(X).
%@ X = 10.
%?- load(":- char_conversion('$', 'V'). same($, V). :- char_conversion('$', '$')."), same(1, X).
%@ X = 1.

% 7.4.2.6 initialization/1 runs its goal when the whole text is loaded.
:- initialization((defined_later(X), assertz(event(X)))).
defined_later(ready).

%?- event(X).
%@ X = ready.
%?- load(":- initialization(write(hello)).").
%@ hello
%@ true.

% 7.4.2.7 include/1 puts the text in place of the directive.
stage(before).
:- include('7_4_included.inc').
stage(side squared).

%?- findall(_X, stage(_X), L).
%@ L = [before, included, left beside right, nested, side squared].

% 7.4.2.8 ensure_loaded/1 loads a text once.
:- ensure_loaded('7_4_loaded.inc').
:- ensure_loaded('7_4_loaded.inc').

%?- findall(_X, load_count(_X), L).
%@ L = [one].

% 7.4.2.9 set_prolog_flag/2 holds for the text that follows.
:- set_prolog_flag(double_quotes, atom).
quoted("hi").
:- set_prolog_flag(double_quotes, chars).
quoted("hi").
:- set_prolog_flag(double_quotes, codes).
quoted("hi").

%?- quoted(X).
%@ X = hi.
%@ X = [h, i].
%@ X = [104, 105].

% 7.4.3 Clauses make a static, private procedure unless it is declared dynamic.
%?- error(assertz(between_them), E).
%@ E = permission_error(modify, static_procedure, between_them/0).
%?- error(clause(apart(_), _), E).
%@ E = permission_error(access, private_procedure, apart/1).
