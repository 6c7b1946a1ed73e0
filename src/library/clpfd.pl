% Constraints over integers. The solver is in Rust, in fd/, and the six comparisons are built in.
%
% This file has the interface and the domains. The files in clpfd/ follow it in the same module.

:- module(clpfd,
    [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/),
      op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\), op(700, xfx, #>), op(700, xfx, #<),
      op(700, xfx, #>=), op(700, xfx, #=<), op(700, xfx, #=), op(700, xfx, #\=),
      op(700, xfx, in), op(700, xfx, ins), op(700, xfx, in_set), op(450, xfx, ..),
      (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
      fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2, transpose/2,
      (#\)/1, (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#\)/2, (#/\)/2, zcompare/3,
      indomain/1, label/1, labeling/2,
      all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
      global_cardinality/2, global_cardinality/3, chain/2, lex_chain/1, circuit/1,
      serialized/2, cumulative/1, cumulative/2, disjoint2/1, automaton/3, automaton/8,
      (in_set)/2, fd_set/2, empty_fdset/1, list_to_fdset/2, fdset_to_list/2, range_to_fdset/2,
      fdset_to_range/2, fdset_member/2, fdset_size/2, fdset_union/3, fdset_intersection/3,
      fdset_subtract/3, fdset_complement/2, fdset_union/2, fdset_add_element/3, fdset_del_element/3,
      is_fdset/1, fdset_singleton/2, fdset_interval/3, empty_interval/2, fdset_parts/4, fdset_min/2,
      fdset_max/2, fdset_eq/2, fdset_subset/2, fdset_disjoint/2, fdset_intersect/2
    ]).

:- '$expect_attributes'.

attr_unify_hook(State, Other) :-
    '$fd_unified'(State, Other).

%! in(?Var, +Domain) is semidet.
%! ins(+Vars, +Domain) is semidet.
%  Var, or each of Vars, is in Domain: an integer, Min..Max, or Domain \/ Domain. Min may be inf,
%  and Max may be sup.
%      ?- X in 1..3 \/ 7..sup.
Var in Domain :-
    '$fd_in'([Var], Domain).

Vars ins Domain :-
    '$fd_in'(Vars, Domain).

%! fd_var(@Term) is semidet.
%  Term is a constrained variable.
fd_var(Term) :-
    get_attr(Term, '$clpfd', _).

%! fd_inf(?Var, -Min) is det.
%! fd_sup(?Var, -Max) is det.
%! fd_size(?Var, -Size) is det.
%! fd_dom(?Var, -Domain) is det.
%! fd_degree(?Var, -Count) is det.
%  The least value that Var may have, the greatest, how many there are, all of them, and how many
%  constraints wait on it.
fd_inf(Var, Min) :- '$fd_bounds'(Var, Min, _).
fd_sup(Var, Max) :- '$fd_bounds'(Var, _, Max).
fd_size(Var, Size) :- '$fd_size'(Var, Size).
fd_dom(Var, Domain) :- '$fd_domain'(Var, Domain).
fd_degree(Var, Count) :- '$fd_degree'(Var, Count).

%! transpose(+Rows, ?Columns) is semidet.
%  Columns are those of the matrix Rows.
transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    (   Rows = [First|_]
    ->  columns(First, Rows, Columns)
    ;   Columns = []
    ).

columns([], Rows, []) :-
    maplist(==([]), Rows).
columns([_|More], Rows, [Column|Columns]) :-
    heads_and_tails(Rows, Column, Rests),
    columns(More, Rests, Columns).

heads_and_tails([], [], []).
heads_and_tails([[Head|Tail]|Rows], [Head|Heads], [Tail|Tails]) :-
    heads_and_tails(Rows, Heads, Tails).

% Checks a list of variables and integers, and makes the variables constrained ones.
integers(Vars) :-
    Vars ins inf..sup.

comparison(#=).
comparison(#\=).
comparison(#<).
comparison(#>).
comparison(#=<).
comparison(#>=).
