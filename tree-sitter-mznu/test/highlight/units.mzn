unit type velocity = distance/time;
% <- keyword.type
%    ^ keyword.type
%         ^ type.dimension
%                    ^ type.unit
unit distance: km = 1000@metre;
%    ^ type.dimension
%              ^ type.unit
%                   ^ number
%                       ^ punctuation.special
%                        ^ type.unit
var int@coord(minute): start;
%   ^ type.builtin
%       ^ keyword.coordinate
%             ^ type.unit
%                      ^ variable
array[p of PRODUCT] of int@(kg/p): weight;
%     ^ label.index
%       ^ keyword
%          ^ variable
%                           ^ type.unit
%                              ^ type.unit
constraint weight[i]@kg / n > 0@(best[i]);
%          ^ variable
%                    ^ type.unit
%                         ^ variable
%                                ^ variable
function int@$u: lap(int@s: s) = s@s;
%            ^ type.parameter
%                        ^ type.unit
%                           ^ variable.parameter
%                                ^ variable.parameter
%                                  ^ type.unit
unit: coord = coord(unit);
% <- variable
%     ^ variable
%             ^ function.call
%                   ^ variable
unit infer;
%    ^ keyword.type
unit infer: date = (1/2)@day from -from@day;
%    ^ type.dimension
%                   ^ number
%                            ^ keyword.type
%                                  ^ variable
array[I, 1..2] of int@[kg, dollar]: infer;
%                      ^ type.unit
%                          ^ type.unit
%                                   ^ variable
