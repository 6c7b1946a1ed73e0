% Tests of library(main).

main(Arguments) :- is_list(Arguments), writeln(called).

typed:opt_type(v, verbose, boolean).
typed:opt_type(verbose, verbose, boolean).
typed:opt_type(n, count, nonneg).
typed:opt_type(max_count, count, nonneg).
typed:opt_type(mode, mode, oneof([fast, safe])).
typed:opt_type(port, port, nonneg|boolean).
typed:opt_type(from, from, directory(read)).

problem(Arguments, Problem) :-
    catch(argv_options(typed:Arguments, _, _, [on_error(error)]),
          error(opt_error(Problem), _), true).

%?- main.
%@ called
%@ true.

% Without opt_type/3.
%?- argv_options([a, '--max-depth=3', '--name=x', '--fast', '--no-log', --, '--b'], Rest, Options).
%@ Rest = [a, '--b'], Options = [max_depth(3), name(x), fast(true), log(false)].

% With opt_type/3.
%?- argv_options(typed:['-vn5', a, '--max-count', '6', '--no-verbose', '--mode=fast'],
%       Rest, Options).
%@ Rest = [a], Options = [verbose(true), count(5), count(6), verbose(false), mode(fast)].
%?- argv_options(typed:[a, '-v'], Rest, Options, [options_after_arguments(false)]).
%@ Rest = [a, '-v'], Options = [].
%?- problem(['-x'], Problem).
%@ Problem = unknown_option(typed:x).
%?- problem(['-n'], Problem).
%@ Problem = missing_value(n, nonneg).
%?- problem(['-n', a], Problem).
%@ Problem = value_type(n, nonneg, a).
%?- argv_options(typed:['--port', '--port=80', '--no-port', '--from', '.'], [], Options).
%@ Options = [port(true), port(80), port(false), from('.')].
%?- catch(argv_options(typed:['--from=absent'], _, _, []), error(opt_error(Problem), _), true).
%@ Problem = value_type('from=absent', directory(read), absent).
