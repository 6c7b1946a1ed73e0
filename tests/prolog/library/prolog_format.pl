% Tests of library(prolog_format).

%?- format_spec("a~`-t~2:d", Parts).
%@ Parts = [text("a"), escape(character(45), no_colon, t), escape(number(2), colon, d)].
%?- format_types('~a~*c~W~n', Types).
%@ Types = [atom, integer, integer, any, list].
