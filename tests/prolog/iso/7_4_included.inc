% Text for include/1 in 7_4_directives.pl. It uses an operator of the including file.

stage(included).
stage(left beside right).

:- op(200, xf, squared).
:- include('7_4_nested.inc').
