% Tests of library(edinburgh).

% Calls Goal once while File is a temporary file that holds Text.
with_file(Text, File, Goal) :-
    tmp_file(test, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)),
    call_cleanup(once(Goal), delete_file(File)).

% A file stays open until it is closed, and closing goes back to the stream before.
%?- with_file('', _F, ( telling(_Old), tell(_F), put(0'a), tell(_Old), writeln(between),
%       tell(_F), put(b), told, append(_F), write(c), told, read_file_to_string(_F, Text, []) )).
%@ between
%@ Text = "abc".
%?- with_file('ab  cd', _F, ( see(_F), get0(A), see(user), see(_F), skip(b), get(C), skip(0'z),
%       get(End), seen, seeing(Now) )).
%@ A = 97, C = 99, End = -1, Now = user.
%?- findall(Next, ( member(Count, [4095, 4096, 50000]), format(atom(Text), '~*c;z', [Count, 0'ж]),
%       open_string(Text, In), skip(In, ;), get_char(In, Next), close(In) ), All).
%@ All = [z, z, z].
%?- catch(see('no such file'), error(E, _), true).
%@ E = existence_error(source_sink, 'no such file').
%?- catch(tell(_), error(E, _), true).
%@ E = instantiation_error.

%?- display(1 + 2 * 'A'), nl.
%@ +(1,*(2,'A'))
%@ true.
%?- unknown(Old, Old), fileerrors(Errors, Errors).
%@ Old = trace, Errors = true.
