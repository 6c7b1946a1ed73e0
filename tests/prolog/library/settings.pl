% Tests of library(settings).

:- setting(port, integer, env('HERBRAND_TEST_PORT', 80), 'The port').
:- setting(next_port, integer, setting(port) + 1, 'The one after it').
:- setting(home, atom, '/srv/' + env('HERBRAND_TEST_UNSET', www), 'Two\nlines').
:- setting(loop, integer, setting(loop), 'A mistake').

%?- setting(next_port, Port), setting(home, Home).
%@ Port = 81, Home = '/srv/www'.
%?- setenv('HERBRAND_TEST_PORT', '8000'), setting(next_port, Port), unsetenv('HERBRAND_TEST_PORT').
%@ Port = 8001.
%?- catch(setting(loop, _), error(Error, _), true).
%@ Error = domain_error(acyclic_setting, user:loop).
%?- catch(setting(other, _), error(Error, _), true).
%@ Error = existence_error(setting, user:other).
%?- catch(set_setting(port, high), error(Error, _), true), setting(port, Port).
%@ Error = type_error(integer, high), Port = 80.
%?- findall(Name, current_setting(Name), Names), setting_property(port, type(Type)).
%@ Names = [port, next_port, home, loop], Type = integer.

% Only a change is broadcast.
%?- listen(test, settings(Change), write(Change)),
%       with_output_to(string(Heard), ( set_setting(port, 80), set_setting(port, 1), restore_setting(port) )),
%       unlisten(test).
%@ Heard = "changed(user:port,80,1)changed(user:port,1,80)".
%?- set_setting_default(port, 90), setting_property(port, default(90)), setting(port, Port).
%@ Port = 90.

%?- tmp_file(settings, _File), set_setting(home, 'A b'), save_settings(_File), restore_setting(home),
%       read_file_to_terms(_File, Saved, []), load_settings(_File), setting(home, Home), delete_file(_File).
%@ Saved = [setting(user:home, 'A b')], Home = 'A b'.
%?- convert_setting_text(boolean, 'TRUE', A), convert_setting_text(list(atom), "[x]", B).
%@ A = true, B = [x].

% A value that could not be saved is refused.
%?- _Cyclic = f(_Cyclic), \+ \+ catch(set_setting(port, _Cyclic), error(domain_error(acyclic_term, _), _), true).
%@ true.
