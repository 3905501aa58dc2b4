% Heat a house through a winter's day at the least cost, on a tariff that changes by the hour.
% All is in floats and linear, so it needs a MIP solver: `--solver coin-bc`. No factor is written by hand.
include "units.mzn";

int: steps;
set of int: STEP = 1..steps;
float@minute: step;

% The forecast is American, and the thermostat European.
array[STEP] of float@coord(fahrenheit): outside;
float@coord(celsius): coldest;
float@coord(celsius): warmest;
float@coord(celsius): morning;

float@(W/K): leakage;
float@(MJ/K): heat_capacity;

% The heat pump is off, or runs at some share of its rating.
float@(Btu/hour): rating;
float@percent: least_load;
float@percent: efficiency;

array[STEP] of float@(euro/MWh): price;
float@percent: tax;

array[STEP] of var bool: running;
array[STEP] of var 0.0@kW..rating@kW: heat;
array[0..steps] of var coldest..warmest: inside;

constraint forall(t in STEP)(running[t] * least_load * rating <= heat[t] /\ heat[t] <= running[t] * rating);

constraint inside[0] = morning /\ inside[steps] >= morning;
constraint forall(t in STEP)(
  let { var float@kW: loss = leakage * (inside[t - 1] - outside[t]) }
  in inside[t] = inside[t - 1] + (heat[t] - loss) * step / heat_capacity
);

array[STEP] of var float@kWh: bought = [heat[t] * step / efficiency | t in STEP];
var float@euro: cost = (1 + tax) * sum(t in STEP)(price[t] * bought[t]);

solve minimize cost;

output [show_float(4, 1, heat[t]) ++ " kW, " ++ show_float(4, 1, inside[t]) ++ " C\n" | t in STEP];
output ["cost: ", show_float(0, 2, cost), " euro\n"];
