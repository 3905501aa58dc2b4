% Arithmetic
% Sums and magnitudes take differences. The least and the greatest of some values keep their unit,
% and take coordinates too.

function var int@$u: sum(array[$X] of var opt int@$u: x);
function var float@$u: sum(array[$X] of var opt float@$u: x);
function var int@$u: abs(var int@$u: x);
function var float@$u: abs(var float@$u: x);
function var opt int@$u: abs(var opt int@$u: x);
function var opt float@$u: abs(var opt float@$u: x);

function var $$E: min(var $$E: x, var $$E: y);
function var float@$u: min(var float@$u: x, var float@$u: y);
function var float@coord($u): min(var float@coord($u): x, var float@coord($u): y);
function $T: min($T: x, $T: y);
function var $$E: min(var set of $$E: s);
function var $$E: min(array[$X] of var opt $$E: x);
function var float@$u: min(array[$X] of var opt float@$u: x);
function var float@coord($u): min(array[$X] of var opt float@coord($u): x);
function $T: min(array[$X] of $T: x);
function var $$E: max(var $$E: x, var $$E: y);
function var float@$u: max(var float@$u: x, var float@$u: y);
function var float@coord($u): max(var float@coord($u): x, var float@coord($u): y);
function $T: max($T: x, $T: y);
function var $$E: max(var set of $$E: s);
function var $$E: max(array[$X] of var opt $$E: x);
function var float@$u: max(array[$X] of var opt float@$u: x);
function var float@coord($u): max(array[$X] of var opt float@coord($u): x);
function $T: max(array[$X] of $T: x);
function var opt $$E: min_weak(array[$X] of var opt $$E: x);
function var opt float@$u: min_weak(array[$X] of var opt float@$u: x);
function var opt float@coord($u): min_weak(array[$X] of var opt float@coord($u): x);
function var opt $$E: max_weak(array[$X] of var opt $$E: x);
function var opt float@$u: max_weak(array[$X] of var opt float@$u: x);
function var opt float@coord($u): max_weak(array[$X] of var opt float@coord($u): x);

% The unit of a product would depend on the length of the array, so its factors are plain numbers.
function var int: product(array[$X] of var opt int: x);
function var float: product(array[$X] of var opt float: x);

% Exponentials, logarithms and trigonometry have a meaning only for plain numbers.
function var float: exp(var float: x);
function var opt float: exp(var opt float: x);
function var float: ln(var float: x);
function var opt float: ln(var opt float: x);
function var float: log10(var float: x);
function var opt float: log10(var opt float: x);
function var float: log2(var float: x);
function var opt float: log2(var opt float: x);
function float: log(float: x, float: y);
function var float: sin(var float: x);
function var opt float: sin(var opt float: x);
function var float: cos(var float: x);
function var opt float: cos(var opt float: x);
function var float: tan(var float: x);
function var opt float: tan(var opt float: x);
function var float: asin(var float: x);
function var opt float: asin(var opt float: x);
function var float: acos(var float: x);
function var opt float: acos(var opt float: x);
function var float: atan(var float: x);
function var opt float: atan(var opt float: x);
function var float: sinh(var float: x);
function var opt float: sinh(var opt float: x);
function var float: cosh(var float: x);
function var opt float: cosh(var opt float: x);
function var float: tanh(var float: x);
function var opt float: tanh(var opt float: x);
function var float: asinh(var float: x);
function var opt float: asinh(var opt float: x);
function var float: acosh(var float: x);
function var opt float: acosh(var opt float: x);
function var float: atanh(var float: x);
function var opt float: atanh(var opt float: x);
