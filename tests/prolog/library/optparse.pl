% Tests of library(optparse).

options([ [opt(size), type(integer), default(3), shortflags([n]), longflags([size]), meta('N'),
           help('how many to take')],
          [opt(fast), type(boolean), default(false), shortflags([f]), longflags([fast, quick]),
           help([hurry, 'if need be'])],
          [opt(goal), default(true), longflags([goal])]
        ]).

parse(Arguments, Options, Rest) :- options(Table), opt_parse(Table, Arguments, Options, Rest).

%?- parse([a, '-n5', '-f', b], Options, Rest).
%@ Options = [goal(true), size(5), fast(true)], Rest = [a, b].
%?- parse(['--size', '-1', '--goal=p(a=b)', '--no-quick', '--size=2'], Options, _).
%@ Options = [goal(p(a=b)), fast(false), size(2)].
%?- options(_Table), opt_parse(_Table, ['-n1', '-n2'], Options, _,
%                              [duplicated_flags(keepfirst), output_functor(set)]).
%@ Options = [set(fast, false), set(goal, true), set(size, 1)].

%?- catch(parse(['-x'], _, _), error(Error, _), true).
%@ Error = existence_error(commandline_option, x).
%?- catch(parse(['-n', many], _, _), error(Error, _), true).
%@ Error = type_error(flag_value, integer).
%?- catch(opt_parse([[opt(a), shortflags([x])], [opt(b), longflags([x])]], [], _, _), error(Error, _), true).
%@ Error = domain_error(unique_atom, x).

:- multifile optparse:parse_type/3.
optparse:parse_type(words, Codes, Words) :- split_string(Codes, ",", "", Words).

%?- opt_parse([[opt(w), type(words), shortflags([w])]], ['-wa,b'], Options, _).
%@ Options = [w(["a", "b"])].

%?- options(_Table), opt_help(_Table, _Help), split_string(_Help, "\n", "", _Lines), member(Line, _Lines).
%@ Line = "--size   -n  N:integer=3    how many to take".
%@ Line = "--fast,".
%@ Line = "--quick  -f  boolean=false  hurry".
%@ Line = "                              if need be".
%@ Line = "--goal       term=true      ".
%@ Line = "".
