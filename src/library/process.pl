% Running other programs. Their arguments go to them as they are, through no shell.

:- module(process,
    [ process_create/3, process_wait/2, process_wait/3, process_kill/1, process_kill/2,
      process_group_kill/1, process_group_kill/2, process_id/1, process_id/2, is_process/1,
      process_release/1, process_which/2, process_set_method/1
    ]).

%! process_create(+Program, +Arguments, +Options) is det.
%  Starts Program, which is a file, or path(Name) for one in a folder of PATH. An argument is atomic,
%  file(Spec), or a list of those, which are joined. stdin/1, stdout/1 and stderr/1 take std, null,
%  stream(Stream), pipe(Stream) or pipe(Stream, Options). The other options are cwd(Folder),
%  environment([Name=Value, ...]), env/1 for the whole environment, detached(Bool), priority(Nice)
%  and process(Id). Without the last, the program is waited for, now or when its pipes are closed,
%  and a status other than 0 is a process_error.
process_create(Program, Arguments, Options) :-
    ( process_which(Program, File) -> true ; existence_error(source_sink, Program) ),
    must_be(list, Arguments),
    maplist(argument_text, Arguments, Texts),
    must_be(list, Options),
    maplist(check_option, Options),
    ( option(cwd(Spec), Options) -> folder(Spec, Folder) ; true ),
    environment(Options, Clears, Variables),
    option(detached(Detached), Options, false),
    option(priority(Priority), Options, _),
    maplist(connection(Options), [stdin, stdout, stderr], [In, Out, Error], Settings),
    ( option(process(Id), Options) -> must_be(var, Id), WaitedFor = true ; WaitedFor = false ),
    Command = command(File, Texts, Folder, Clears, Variables, Detached, Priority),
    '$process_start'(Command, streams(In, Out, Error), WaitedFor, Id),
    maplist(configure, Settings).

check_option(Option) :-
    must_be(nonvar, Option),
    (   ( Option = (Name = Value) -> true ; Option =.. [Name, Value] ),
        atom(Name),
        option_type(Name, Type)
    ->  must_be(Type, Value)
    ;   domain_error(process_option, Option)
    ).

option_type(stdin, nonvar).
option_type(stdout, nonvar).
option_type(stderr, nonvar).
option_type(cwd, nonvar).
option_type(env, list).
option_type(environment, list).
option_type(process, any).
option_type(detached, boolean).
option_type(priority, between(-20, 19)).
option_type(window, boolean).

argument_text(Argument, Text) :-
    (   is_list(Argument)
    ->  maplist(part_text, Argument, Parts),
        atomic_list_concat(Parts, Text)
    ;   part_text(Argument, Text)
    ).

part_text(Part, Text) :-
    (   nonvar(Part), Part = file(Spec)
    ->  ( atomic(Spec) -> Text = Spec ; absolute_file_name(Spec, Text, []) )
    ;   must_be(atomic, Part),
        Text = Part
    ).

folder(Spec, Folder) :-
    (   compound(Spec)
    ->  absolute_file_name(Spec, Folder, [file_type(directory)])
    ;   exists_directory(Spec)
    ->  atom_string(Folder, Spec)
    ;   existence_error(directory, Spec)
    ).

environment(Options, Clears, Variables) :-
    ( option(env(Whole), Options) -> Clears = true ; Clears = false, Whole = [] ),
    option(environment(Added), Options, []),
    append(Whole, Added, All),
    maplist(variable, All, Variables).

variable(Variable, Name=Text) :-
    must_be(nonvar, Variable),
    ( Variable = (Name = Value) -> argument_text(Value, Text) ; type_error(env_variable, Variable) ).

% The last argument is a pipe's stream with the properties that it is to get.
connection(Options, Name, Connection, Stream-Properties) :-
    Option =.. [Name, Given],
    option(Option, Options, std),
    (   Given = pipe(Stream, Properties)
    ->  must_be(list, Properties),
        % A wrong one is found on a spare stream, before there is a program to leave behind.
        setup_call_cleanup(open_null_stream(Spare), configure(Spare-Properties), close(Spare)),
        Connection = pipe(Stream)
    ;   memberchk(Given, [std, null, pipe(_), stream(_)])
    ->  Connection = Given,
        Properties = []
    ;   domain_error(process_stream, Given)
    ).

configure(Stream-Properties) :-
    maplist(set_stream(Stream), Properties).

%! process_which(+Program, -File) is semidet.
%  File is the absolute name of the program that process_create/3 would start.
process_which(Program, File) :-
    must_be(nonvar, Program),
    (   atomic(Program)
    ->  '$process_find'(Program, false, File)
    ;   Program = path(Name), atomic(Name), '$process_find'(Name, true, Found)
    ->  File = Found
    ;   absolute_file_name(Program, File, [access(execute), file_errors(fail)])
    ).

%! process_wait(+Id, -Status) is det.
%! process_wait(+Id, -Status, +Options) is det.
%  Waits for a program to end. Status is exit(Code) or killed(Signal). With the option
%  timeout(Seconds), it is timeout if the program still runs after that long.
process_wait(Id, Status) :-
    '$process_wait'(Id, infinite, Status).

process_wait(Id, Status, Options) :-
    option(timeout(Seconds), Options, infinite),
    ( ( Seconds == infinite ; Seconds == inf ) -> true ; must_be(number, Seconds) ),
    ( option(release(false), Options) -> domain_error(true, false) ; true ),
    '$process_wait'(Id, Seconds, Status).

%! process_release(+Id) is det.
%  Waits for a program to end, and forgets it.
process_release(Id) :-
    process_wait(Id, _).

%! process_kill(+Id) is det.
%! process_kill(+Id, +Signal) is det.
%  Sends a process a signal, by default term. Signal is a number, or a name such as int or 'SIGINT'.
process_kill(Id) :-
    process_kill(Id, term).

process_kill(Id, Signal) :-
    '$process_signal'(Id, process, Signal).

%! process_group_kill(+Id) is det.
%! process_group_kill(+Id, +Signal) is det.
%  The same for a detached program and all that it has started.
process_group_kill(Id) :-
    process_group_kill(Id, term).

process_group_kill(Id, Signal) :-
    '$process_signal'(Id, group, Signal).

%! process_id(-Id) is det.
%! process_id(+Process, -Id) is det.
%  Id is the system's number for this process, or for another, which is that number already.
process_id(Id) :-
    current_prolog_flag(pid, Id).

process_id(Id, Id).

%! is_process(@Term) is semidet.
%  Term could be the number of a process.
is_process(Term) :-
    integer(Term),
    Term > 0.

%! process_set_method(+Method) is det.
%  Checks that Method is spawn, fork or vfork. The choice could only change the speed, and is not used.
process_set_method(Method) :-
    must_be(oneof([spawn, fork, vfork]), Method).
