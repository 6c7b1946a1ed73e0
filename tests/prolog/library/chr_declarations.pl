% Types, options, faulty programs and reloading.

:- use_module(library(chr)).

:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type colour ---> red ; green.
:- chr_type flag == list(colour).
:- chr_constraint paint(?flag), age(+natural), older(+natural).

older(N) <=> M is N - 2, age(M).

error_of(Goal, Error) :-
    catch(Goal, error(Error, _), true).

%?- paint([red, X]).
%@ paint([red, X]).
%?- error_of(paint([red, blue]), E).
%@ E = type_error(colour, blue).
%?- error_of(( paint([red|T]), T = green ), E).
%@ E = type_error(list(colour), green).
%?- error_of(older(1), E).
%@ E = type_error(natural, -1).

% Loads Text as the file of the module `trial`, and prints the first line of each message.
trial(Text) :-
    string_concat(":- module(trial, []). :- use_module(library(chr)). ", Text, All),
    load(trial, All).

load(Name, Text) :-
    setup_call_cleanup(open_string(Text, In), load_files(Name, [stream(In)]), close(In)).

message_hook(_, Kind, Lines) :-
    memberchk(Kind, [error, warning]),
    print_message_lines(current_output, '', Lines).

% A fault costs only its own rule or declaration.
%?- trial(":- chr_constraint a/1, 3, a/1, b(int). a <=> true. X, a(X) <=> true. a(1) <=> write(ok)."),
%   trial:a(1).
%@ `3` does not declare a constraint
%@ the constraint `a/1` is declared twice
%@ `int` is not a mode
%@ `X` cannot be the head of a rule
%@ `a/0` is not a declared constraint
%@ ok
%@ true.
%?- trial(":- chr_constraint a/0. a <=> 1. a \\ a ==> true. a # 1 <=> true. a <=> true pragma fast.").
%@ `1` is not a goal
%@ a propagation rule removes nothing, so it has no `\`
%@ `1` cannot mark a head
%@ there is no pragma `fast`
%@ true.
%?- trial(":- chr_constraint a/1. a(X) <=> true pragma passive(X). :- chr_option(debug, no).").
%@ no head of this rule is marked `X`
%@ `no` is not a value of the option `debug`
%@ true.
%?- trial(":- chr_type t == u. :- chr_type u == t. :- chr_type int ---> a. :- chr_constraint a(+v).").
%@ the alias `u` is defined by itself
%@ the type `int` is defined already
%@ there is no type `v`
%@ true.
%?- trial(":- chr_constraint a(?int), b(?float), c(?number). a(X) <=> c(X), b(X). a(x) <=> true.").
%@ type clash for the variable `X`
%@ `x` is not of type `int`
%@ true.
%?- trial(":- chr_constraint write/1, a/0. :- a.").
%@ `write/1` is built in, so it cannot be a constraint
%@ `a/0` has no rules until the end of the file
%@ unknown procedure trial:a/0
%@ true.

% A rule with the wrong arrow, or with none, stays a clause.
%?- trial(":- chr_constraint a/1, b/0, c/0. a(1) :- write(ok). b, c => true. c \\ b. r @ a(_). d."),
%   once(trial:a(1)).
%@ `a/1` is a constraint, but this is a Prolog clause
%@ `b/0` is a constraint, but this is a Prolog clause
%@ `c/0` is a constraint, but this is a Prolog clause
%@ `a/1` is a constraint, but this is a Prolog clause
%@ ok
%@ true.

% Options, and the declarations of older programs.
%?- trial(":- chr_constraint a(+int). :- chr_option(debug, off)."), trial:a(x).
%@ trial:a(x).
%?- trial(":- chr_option(check_guard_bindings, off). :- chr_constraint a/1. a(X) <=> X = 1 | true."),
%   trial:a(X).
%@ X = 1.
%?- trial(":- chr_option(check_guard_bindings, error). :- chr_constraint a/1. a(X) <=> X = 1 | true."),
%   error_of(trial:a(_), E).
%@ E = instantiation_error.
%?- trial("constraints a/1. handler h. option(type_declaration, a(int))."), error_of(trial:a(x), E).
%@ this form of declaration is out of date
%@ the declaration `handler` has no effect
%@ this form of declaration is out of date
%@ E = type_error(int, x).

% A constraint from before its file was loaded again still wakes.
%?- _Text = ":- chr_constraint a/1. a(1) <=> writeln(woken).",
%   trial(_Text), trial:a(X), trial(_Text), X = 1.
%@ woken
%@ X = 1.

% A second file may add constraints to a module, and takes them away when it is unloaded.
%?- load(more, ":- chr_constraint extra/1. extra(1) <=> age(1)."), extra(1), extra(2).
%@ age(1), extra(2).
%?- unload_file(more), error_of(extra(1), E), age(2).
%@ E = existence_error(procedure, extra/1), age(2).

% But it cannot add rules to the constraints of the first.
%?- load(late, "age(0) <=> true."), age(0).
%@ `age/1` is not a declared constraint
%@ age(0).

% A file that does not use the library keeps its terms.
%?- load(plain, "rain <=> wet. option(debug, on). rules(all)."), (A <=> B), option(C, D), rules(E).
%@ A = rain, B = wet, C = debug, D = on, E = all.
