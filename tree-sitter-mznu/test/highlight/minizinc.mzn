include "globals.mzn";
% <- keyword.import
%        ^ string
/** About it. */ enum Job = {Cut} ++ Extra(1..2); /* More. */
%   ^ comment.documentation
%                ^ keyword.type
%                     ^ type
%                            ^ constant
%                                 ^ operator
%                                    ^ constructor
%                                                    ^ comment
type Task = record(var opt Job: job, any $T: tag);
%    ^ type
%           ^ type.builtin
%                  ^ keyword.modifier
%                          ^ type
%                               ^ variable.member
%                                    ^ type.builtin
%                                        ^ type.parameter
predicate fits(Task: t) :: total = t.job != <> xor true;
% <- keyword.function
%         ^ function
%                    ^ variable.parameter
%                          ^ attribute
%                                  ^ variable.parameter
%                                    ^ variable.member
%                                           ^ constant.builtin
%                                              ^ keyword.operator
%                                                  ^ boolean
constraint forall(i in Job where i > Cut)(if t then 1.5 else 2 endif);
% <- keyword
%          ^ function.call
%                ^ punctuation.bracket
%                 ^ variable
%                          ^ keyword
%                                    ^ constant
%                                         ^ keyword.conditional
%                                            ^ variable
%                                                   ^ number.float
%                                                                    ^ punctuation.delimiter
output ["a\n\('b c' `max` f(size: 1)) %"];
%        ^ string
%         ^ string.escape
%             ^ variable
%                    ^ function.call
%                           ^ variable.parameter
%                                     ^ string
