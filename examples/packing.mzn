% Cut the panels of a tent from the shortest length of a roll of canvas.
include "units.mzn";
include "diffn.mzn";
include "cumulative.mzn";

% The weave has a direction, so a panel cannot be turned. A unit for each axis keeps the two apart:
% both are decimetres on a ruler, but no factor links them, so they never meet.
unit distance: across;
unit distance: along;

enum PANEL;
int@across: roll_width;
array[PANEL] of int@across: width;
array[PANEL] of int@along: height;

int@along: longest = sum(height);

% The corner of each panel is a position, and its sides are differences.
array[PANEL] of var (0..roll_width)@coord(across): x;
array[PANEL] of var (0..longest)@coord(along): y;
var 0..longest: used;

constraint forall(p in PANEL)(x[p] + width[p] <= roll_width@coord(across));
constraint forall(p in PANEL)(y[p] + height[p] <= used@coord(along));
constraint diffn(x, y, width, height);

% These follow from the above, and shorten the search.
int@(across*along): panel_area = sum(p in PANEL)(width[p] * height[p]);
constraint redundant_constraint(roll_width * used >= panel_area);
constraint redundant_constraint(cumulative(y, height, width, roll_width));

solve :: seq_search([int_search([used] ++ y, input_order, indomain_min), int_search(x, smallest, indomain_min)])
  minimize used;

output ["\(p) at (\(x[p]), \(y[p]))\n" | p in PANEL] ++ [
  "waste: \(100 - 100 * panel_area div (roll_width * used))%\n",
  "length: \(used) dm\n",
];
