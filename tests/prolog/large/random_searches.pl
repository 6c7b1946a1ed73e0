% What the occurs check and copy_term/2 remember of large terms stays true.

:- include('random_searches.inc').

%?- walks([bind, bind, link, wrap, join, build, collect], 60).
%@ true.
