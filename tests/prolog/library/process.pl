% Tests of library(process).

:- include('../support/raises.pl').

% Text is all that a program writes.
output(Program, Arguments, Options, Text) :-
    setup_call_cleanup(process_create(Program, Arguments, [stdout(pipe(Out))|Options]),
                       read_string(Out, _, Text),
                       close(Out)).

script(Line, Options, Text) :-
    output(path(sh), ['-c', Line], Options, Text).

%?- output(path(printf), ['<%s>', 'a b', '$HOME;*', 1, [x, file(y)], ''], [], Text).
%@ Text = "<a b><$HOME;*><1><xy><>".
%?- script('echo a; echo b >&2', [stderr(null)], Text).
%@ Text = "a\n".
%?- process_create(path(sh), ['-c', 'echo a; echo b >&2'], [stdout(pipe(_S)), stderr(pipe(_S))]), read_string(_S, _, Text), close(_S).
%@ Text = "a\nb\n".
%?- process_create(path(cat), [], [stdin(pipe(_In)), stdout(pipe(_Out, [type(binary)]))]),
%   write(_In, é), close(_In), read_stream_to_codes(_Out, Bytes), close(_Out).
%@ Bytes = [195, 169].
%?- setenv(set_here, 1), script('echo $set_here$added', [environment([added=2])], Added), script('echo $set_here$only', [env([only=3])], Only).
%@ Added = "12\n", Only = "3\n".
%?- script(pwd, [cwd(/)], Text).
%@ Text = "/\n".

% A stream is handed over at the place that it has reached.
%?- tmp_file_stream(text, _File, _Out), write(_Out, 'a\n'), process_create(path(echo), [b], [stdout(stream(_Out))]), close(_Out),
%   open(_File, read, _In), read_line_to_string(_In, First), output(path(cat), [], [stdin(stream(_In))], Rest), close(_In).
%@ First = "a", Rest = "b\n".

%?- process_create(path(sh), ['-c', 'exit 3'], [process(_Id)]), is_process(_Id), process_wait(_Id, Status),
%   raises(process_wait(_Id, _), existence_error(Kind, _)).
%@ Status = exit(3), Kind = process.
%?- raises(process_create(path(false), [], []), process_error(_, Now)), raises(script('exit 2', [], _), process_error(_, OnClose)).
%@ Now = exit(1), OnClose = exit(2).
%?- process_create(path(sleep), [60], [process(_Id)]), process_wait(_Id, Early, [timeout(0.01)]),
%   catch(call_with_time_limit(0.01, process_wait(_Id, _)), Ball, true), raises(process_kill(_Id, nothing), Error),
%   process_kill(_Id, 'SIGKILL'), process_wait(_Id, Late).
%@ Early = timeout, Ball = time_limit_exceeded, Error = domain_error(signal, nothing), Late = killed(9).
%?- process_create(path(sleep), [60], [process(_Id), detached(true), priority(19)]), process_group_kill(_Id), process_wait(_Id, Status).
%@ Status = killed(15).

%?- process_which(path(sh), _File), is_absolute_file_name(_File), output(_File, ['-c', 'echo a'], [], Text).
%@ Text = "a\n".
%?- raises(process_create(path('no such program'), [], []), Error).
%@ Error = existence_error(source_sink, path('no such program')).
%?- member(_Option, [stdout(file), colour(red), cwd('no such folder'), stdin(pipe(_, [encoding(none)]))]),
%   raises(process_create(path(true), [], [_Option]), Error).
%@ Error = domain_error(process_stream, file).
%@ Error = domain_error(process_option, colour(red)).
%@ Error = existence_error(directory, 'no such folder').
%@ Error = domain_error(encoding, none).
%?- open_string("", _In), raises(process_create(path(true), [], [stdin(stream(_In))]), domain_error(Domain, _)).
%@ Domain = file_stream.

% Closing a pipe waits for its command, whatever the status.
%?- tmp_file(pipe, _File), setenv(file, _File), open(pipe('sort > "$file"; exit 1'), write, _Out), write(_Out, 'b\na\n'), close(_Out),
%   open(pipe('cat "$file"'), read, _In), read_string(_In, _, Text), close(_In).
%@ Text = "a\nb\n".
