% Tests of library(record).

:- use_module(library(record)).

:- record point(x:integer=0, y:integer=0), path(name, stops:list(point)=[]).

%?- default_point(Point), make_point([y(2)], Other).
%@ Point = point(0, 0), Other = point(0, 2).
%?- make_point([z(1), x(3)], Point, Rest).
%@ Point = point(3, 0), Rest = [z(1)].
%?- make_point([z(1)], _).
%@ false.
%?- point_y(point(1, 2), Y), findall(Name-Value, point_data(Name, point(1, 2), Value), Fields).
%@ Y = 2, Fields = [x-1, y-2].
%?- set_x_of_point(5, point(1, 2), A), set_point_field(y(6), A, B), set_point_fields([x(7)], B, C).
%@ A = point(5, 2), B = point(5, 6), C = point(7, 6).

% Only the second kind of assignment outlives backtracking.
%?- default_point(Point), \+ \+ ( set_x_of_point(1, Point), nb_set_y_of_point(2, Point) ).
%@ Point = point(0, 2).

% Types, of which a record is one.
%?- catch(set_x_of_point(a, point(1, 2), _), error(Error, _), true).
%@ Error = type_error(integer, a).
%?- is_path(path(_, [point(1, 2)])), \+ is_path(path(_, [point(a, 2)])), \+ is_path(_).
%@ true.
%?- catch(make_path([stops([here])], _), error(Error, _), true).
%@ Error = type_error((record user:point), here).

%?- current_record(point, Declaration).
%@ Declaration = point(x:integer=0, y:integer=0).
%?- aggregate_all(count, current_record_predicate(point, _), Count).
%@ Count = 16.
%?- catch(record(late(a)), error(context_error(Why, _), _), true).
%@ Why = nodirective.
