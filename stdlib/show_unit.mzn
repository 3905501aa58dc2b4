% mznu's own function, which becomes a call of `show` and the name of the unit.

function string: show_unit(any $T: x);
function string: show_unit(array[$X] of any $T: x);
