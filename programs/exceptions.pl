% Throwing and catching.
%
% Failure means "no". An exception means "this question cannot be answered". throw/1 abandons the
% work in hand, and returns to the nearest catch(Goal, Catcher, Recovery) whose Catcher unifies.

% Built-in predicates throw error(What, Where).
%?- catch(_ is 1 // 0, error(What, _), true).
%@ What = evaluation_error(zero_divisor).
%?- catch(_ is _ + 1, error(What, _), true).
%@ What = instantiation_error.
%?- catch(_ is two + 1, error(What, _), true).
%@ What = type_error(evaluable, two/0).

% A program can throw any term. must_be/2 throws the standard errors for a bad argument.
withdraw(Amount, Balance, NewBalance) :-
    must_be(positive_integer, Amount),
    (   Amount =< Balance
    ->  NewBalance is Balance - Amount
    ;   Missing is Amount - Balance,
        throw(short_by(Missing))
    ).

%?- withdraw(30, 100, Balance).
%@ Balance = 70.
%?- catch(withdraw(130, 100, _), short_by(Missing), true).
%@ Missing = 30.

% Catch only what you can deal with. Here a refused payment leaves the balance as it was.
pay(Amount, Balance, NewBalance) :-
    catch(withdraw(Amount, Balance, NewBalance),
          short_by(Missing),
          ( format('Cannot pay ~w: ~w short~n', [Amount, Missing]),
            NewBalance = Balance
          )).

%?- foldl(pay, [60, 70, 25], 100, Balance).
%@ Cannot pay 70: 30 short
%@ Balance = 15.

% Any other exception passes through to the next catcher.
%?- catch(pay(lots, 100, _), error(What, _), true).
%@ What = type_error(positive_integer, lots).

% Catching undoes the bindings that the goal made. Only a copy of the thrown term survives.
%?- catch(( _X = 1, throw(saw(_X)) ), saw(Value), true), var(_X).
%@ Value = 1.
