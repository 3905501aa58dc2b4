% Meet an island's demand for electricity through one day at the least cost.
% Power, energy and price each have their unit, so a forgotten length of time is an error.
include "units.mzn";

enum PLANT;
enum PERIOD;

array[PERIOD] of int@hour: lasts;
array[PERIOD] of int@MW: demand;
array[PERIOD] of int@kW: solar;

array[PLANT] of int@MW: least;
array[PLANT] of int@MW: most;
array[PLANT] of int@(dollar/MWh): price;
array[PLANT] of int@dollar: start_cost;
% The water behind the dam, or the fuel in the tank.
array[PLANT] of int@MWh: reserve;

array[PLANT, PERIOD] of var 0..max(most): supply;
array[PLANT, PERIOD] of var bool: running;

constraint forall(p in PLANT, t in PERIOD)(
  running[p, t] * least[p] <= supply[p, t] /\ supply[p, t] <= running[p, t] * most[p]
);

% The solar forecast is in kilowatts, so this compares kilowatts.
constraint forall(t in PERIOD)(sum(p in PLANT)(supply[p, t]) + solar[t] >= demand[t]);

array[PLANT] of var int@MWh: generated = [sum(t in PERIOD)(supply[p, t] * lasts[t]) | p in PLANT];
constraint forall(p in PLANT)(generated[p] <= reserve[p]);

function var int: starts(PLANT: p) =
  running[p, min(PERIOD)] + count(t in PERIOD where t > min(PERIOD))(running[p, t] /\ not running[p, enum_prev(t)]);

var int@dollar: cost = sum(p in PLANT)(price[p] * generated[p] + start_cost[p] * starts(p));

solve minimize cost;

output ["\(p): \(supply[p, ..]) MW, \(generated[p]) MWh\n" | p in PLANT] ++ ["cost: \(cost) dollars\n"];
