% Tests of library(readline).

%?- tmp_file(history, _F), maplist(rl_add_history, [a, "a", b]), rl_write_history(_F), rl_read_history(_F), rl_write_history(_F), read_file_to_string(_F, Text, []), delete_file(_F).
%@ Text = "a\nb\na\nb\n".
