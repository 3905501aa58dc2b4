include "units.mzn";
unit mass: sack = 25@kg;
enum PRODUCT = {Flour, Rice};
array[p of PRODUCT] of int@(kg/p): weight = [2, 5];
var int@coord(minute): start; % when the van leaves
predicate late(var int@coord(minute): due) =
  if due > 60@coord(minute) then
    true
  else
    forall(p in PRODUCT)(
      weight[p] > 0
    )
  endif;
int@kg: w = 1@sec;
output ["at \(start)\n"];
