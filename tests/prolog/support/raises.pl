% Shared by the tests of several libraries.

% Error is the formal part of what Goal raises.
raises(Goal, Error) :-
    catch(( Goal, Error = none ), error(Error, _), true).
