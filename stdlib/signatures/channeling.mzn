% Channeling
% The values on one side are the indices of the other, so they have the unit of its index set.

function array[$$J] of var $$I: inverse(array[$$I] of var $$J: f);
function array[$$J] of var opt $$I: inverse(array[$$I] of var opt $$J: f);
predicate inverse(array[$$I] of var opt $$J: f, array[$$J] of var opt $$I: invf);
predicate inverse_in_range(array[$$I] of var $$J: xs, array[$$J] of var $$I: ys);
predicate inverse_set(array[$$I] of var set of $$J: f, array[$$J] of var set of $$I: invf);
predicate int_set_channel(array[$$I] of var $$J: ints, array[$$J] of var set of $$I: sets);
predicate link_set_to_booleans(var set of $$I: s, array[$$I] of var bool: bs);
