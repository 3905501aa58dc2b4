% Deliver to every shop within its time window, in vans of limited payload, over the least distance.
include "units.mzn";

enum SHOP;
enum PLACE = {depot} ++ At(SHOP);

int: vans;
int@tonne: payload;
int@(minute/km): pace;
int@minute: unloading;
int@coord(hour): departure;
int@coord(hour): curfew;

array[PLACE, PLACE] of int@km: road;
array[SHOP] of int@kg: order;
array[SHOP] of int@coord(hour): opens;
array[SHOP] of int@coord(hour): closes;

function var int@minute: drive(var PLACE: from, var PLACE: to) = road[from, to] * pace;

% Where the van comes from, when it starts to unload, and what it has delivered once it has finished.
array[SHOP] of var PLACE: previous;
array[SHOP] of var (departure..curfew)@coord(minute): arrival;
array[SHOP] of var (0..payload)@kg: delivered;

% Only the depot is left more than once. Time rises along a route, so there are no loops.
constraint forall(before in SHOP)(count(s in SHOP)(previous[s] = At(before)) <= 1);
constraint count(s in SHOP)(previous[s] = depot) <= vans;

constraint forall(s in SHOP)(
  previous[s] = depot -> delivered[s] = order[s] /\ arrival[s] >= departure + drive(depot, At(s))
);
constraint forall(before, s in SHOP)(
  previous[s] = At(before) ->
    delivered[s] = delivered[before] + order[s] /\
    arrival[s] >= arrival[before] + unloading + drive(At(before), At(s))
);

constraint forall(s in SHOP)(opens[s] <= arrival[s] /\ arrival[s] + unloading <= closes[s]);
constraint forall(s in SHOP)(arrival[s] + unloading + drive(At(s), depot) <= curfew);

% A shop that no van comes from ends a route.
array[SHOP] of var bool: is_last = [forall(next in SHOP)(previous[next] != At(s)) | s in SHOP];
var int@km: driven = sum(s in SHOP)(road[previous[s], At(s)] + is_last[s] * road[At(s), depot]);

solve :: int_search(previous, first_fail, indomain_min) minimize driven;

function string: route(SHOP: s) =
  "  \(s) after \(arrival[s] - departure) minutes, \(order[s]) kg\n"
    ++ concat(next in SHOP where fix(previous[next]) = At(s))(route(next));

output ["van:\n" ++ route(s) | s in SHOP where fix(previous[s]) = depot] ++ ["distance: \(driven) km\n"];
