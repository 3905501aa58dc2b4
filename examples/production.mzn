% Plan a week in a furniture workshop for the most profit.
% Fine counts tell a number of chairs from a number of tables, and planks from screws.
include "units.mzn";

enum PRODUCT;
enum PART;

array[p of PRODUCT] of int@(dollar/p): profit;
array[p of PRODUCT] of int@(minute/p): labour;
array[p of PRODUCT] of int@p: ordered;
array[p of PRODUCT] of int@p: demand;
array[p of PRODUCT, r of PART] of int@(r/p): needs;
array[r of PART] of int@r: stock;
int@hour: working_time;
int@PRODUCT: storage;

array[p of PRODUCT] of var (0..max(demand))@p: made;

constraint forall(p in PRODUCT)(ordered[p] <= made[p] /\ made[p] <= demand[p]);

% Parts per product, times that same product, leaves parts.
constraint forall(r in PART)(sum(p in PRODUCT)(needs[p, r] * made[p]) <= stock[r]);

constraint sum(p in PRODUCT)(labour[p] * made[p]) <= working_time;

% Taken whole, the array counts products of any kind.
constraint sum(made) <= storage;

var int@dollar: earned = sum(p in PRODUCT)(profit[p] * made[p]);

solve maximize earned;

output ["\(p): \(made[p])\n" | p in PRODUCT] ++ ["profit: \(earned) dollars\n"];
