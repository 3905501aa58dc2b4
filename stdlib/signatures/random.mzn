% Random numbers
% A sample has the unit of its distribution's location or scale. Shapes, degrees of freedom and
% probabilities are plain.

function int@$u: uniform(int@$u: lowerbound, int@$u: upperbound);
function int@coord($u): uniform(int@coord($u): lowerbound, int@coord($u): upperbound);
function float@$u: uniform(float@$u: lowerbound, float@$u: upperbound);
function float@coord($u): uniform(float@coord($u): lowerbound, float@coord($u): upperbound);
function int@$u: uniform(set of int@$u: S);
function int@coord($u): uniform(set of int@coord($u): S);

% The centre may be a coordinate; the spread is a difference.
function float@$u: normal(int@$u: mean, float@$u: std);
function float@coord($u): normal(int@coord($u): mean, float@$u: std);
function float@$u: normal(float@$u: mean, float@$u: std);
function float@coord($u): normal(float@coord($u): mean, float@$u: std);
function float@$u: cauchy(int@$u: mean, float@$u: scale);
function float@coord($u): cauchy(int@coord($u): mean, float@$u: scale);
function float@$u: cauchy(float@$u: mean, float@$u: scale);
function float@coord($u): cauchy(float@coord($u): mean, float@$u: scale);

function float@$u: gamma(int: alpha, float@$u: beta);
function float@$u: gamma(float: alpha, float@$u: beta);
function float@$u: weibull(int: shape, float@$u: scale);
function float@$u: weibull(float: shape, float@$u: scale);
function int@$u: poisson(int@$u: mean);
function int@$u: poisson(float@$u: mean);
function int@$u: binomial(int@$u: t, float: p);

% A rate per hour gives a wait in hours.
function float@(1/$r): exponential(int@$r: lambda);
function float@(1/$r): exponential(float@$r: lambda);

% The parameters of `lognormal` describe a logarithm.
function float: lognormal(int: mean, float: std);
function float: lognormal(float: mean, float: std);

function float: chisquared(int: n);
function float: chisquared(float: n);
function float: tdistribution(int: n);
function float: tdistribution(float: n);
function float: fdistribution(int: d1, int: d2);
function float: fdistribution(float: d1, float: d2);
test bernoulli(float: p);

% Only the ratios of the weights matter, and the result is a position among them.
function int: discrete_distribution(array[int] of int@$u: weights);
