% Asking the program's hook exception/3 to mend what is undefined.

:- module(hooks, ['$undefined_global'/2]).

%! '$undefined_global'(+Name, ?Value) is semidet.
%  What nb_getval/2 does about a global variable that has no value.
'$undefined_global'(Name, Value) :-
    ( user:exception(undefined_global_variable, Name, Action) -> true ; Action = error ),
    Action \== fail,
    (   Action == retry,
        nb_current(Name, Found)
    ->  Value = Found
    ;   throw(error(existence_error(variable, Name), context(nb_getval/2, _)))
    ).
