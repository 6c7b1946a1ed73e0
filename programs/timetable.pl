% An exam timetable: nobody sits two exams at once, there are two rooms, and it ends early.

:- use_module(library(clpfd)).

exams([algebra, biology, chemistry, drama, english, french]).

sits(ann, [algebra, biology, chemistry]).
sits(bea, [algebra, drama, english]).
sits(cal, [biology, english, french]).
sits(dan, [chemistry, french]).

% The teacher wants to mark one before setting the other.
before(chemistry, algebra).
before(french, drama).

% Timetables come in the order of their last slots.
timetable(Plan, Last) :-
    exams(Exams),
    pairs_keys_values(Plan, Exams, Slots),
    Slots ins 1..6,
    findall(Own, sits(_, Own), Students),
    maplist(no_clash(Plan), Students),
    findall([First, Second], before(First, Second), Orders),
    maplist(in_order(Plan), Orders),
    findall(Slot-_, between(1, 6, Slot), Uses),
    pairs_values(Uses, Rooms),
    Rooms ins 0..2,
    global_cardinality(Slots, Uses),
    foldl(later, Slots, 1, Last),
    labeling([min(Last)], Slots).

no_clash(Plan, Exams) :-
    maplist(slot(Plan), Exams, Slots),
    all_different(Slots).

in_order(Plan, Exams) :-
    maplist(slot(Plan), Exams, Slots),
    chain(Slots, #<).

slot(Plan, Exam, Slot) :-
    memberchk(Exam-Slot, Plan).

later(Slot, Before, After) :-
    After #= max(Slot, Before).

%?- once(timetable(Plan, Last)).
%@ Plan = [algebra-2, biology-3, chemistry-1, drama-3, english-1, french-2], Last = 3.
%?- aggregate_all(count, timetable(_, 4), Count).
%@ Count = 17.
