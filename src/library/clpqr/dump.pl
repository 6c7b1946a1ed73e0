% The constraints of library(clpq) and library(clpr), projected on some of their variables.

:- module(clpqr_dump, [dump/3, projecting_assert/1]).

:- use_module(library(clpqr/solver), [dump/3, projected_copy/3]).

:- meta_predicate projecting_assert(:).

%! projecting_assert(:Clause) is det.
%  Asserts Clause with the constraints on its variables as the first goals of its body.
projecting_assert(Qualified) :-
    strip_module(Qualified, Module, Clause0),
    projected_copy(Clause0, Clause, Goals0),
    (   Goals0 == []
    ->  assertz(Module:Clause)
    ;   ( Clause = (Head :- Body) -> append(Goals0, [Body], Goals) ; Head = Clause, Goals = Goals0 ),
        comma_list(Conjunction, Goals),
        assertz(Module:(Head :- Conjunction))
    ).
