% Give a day's jobs to a crew, and keep the paid time as short as possible.
% Contracts speak of hours and jobs of minutes: mznu converts where the two meet.
include "units.mzn";
include "disjunctive.mzn";

enum WORKER;
enum JOB;

% A time of day is a coordinate. Two of them can be subtracted, but not added.
int@coord(hour): opening;
int@coord(hour): closing;
int@hour: shortest_shift;
int@hour: longest_shift;

array[JOB] of int@minute: duration;
array[JOB] of int@coord(hour): release;
array[JOB] of int@coord(hour): deadline;
array[JOB] of set of WORKER: qualified;

set of int@coord(minute): DAY = opening..closing;

array[JOB] of var DAY: start;
array[JOB] of var WORKER: worker;
array[WORKER] of var DAY: clock_in;
array[WORKER] of var (shortest_shift..longest_shift)@minute: shift;

constraint forall(j in JOB)(
  worker[j] in qualified[j] /\ start[j] >= release[j] /\ start[j] + duration[j] <= deadline[j]
);

% A job lies within the shift of its worker.
constraint forall(j in JOB, w in WORKER)(
  worker[j] = w -> clock_in[w] <= start[j] /\ start[j] + duration[j] <= clock_in[w] + shift[w]
);

constraint forall(w in WORKER)(clock_in[w] + shift[w] <= closing);

% A worker does one job at a time.
constraint forall(w in WORKER)(disjunctive(start, [j: duration[j] * (worker[j] = w) | j in JOB]));

var int@minute: paid = sum(shift);

solve :: seq_search([int_search(worker, first_fail, indomain_min), int_search(shift, input_order, indomain_split)])
  minimize paid;

function string: clock(int@coord(minute): moment) =
  let { int@minute: since_midnight = moment - 0@coord(minute) } in
  let { int@minute: past = since_midnight mod 1@hour } in
  "\(floor(hour, since_midnight)):" ++ if past < 10@minute then "0" else "" endif ++ "\(past)";

output [
  "\(w) works " ++ clock(fix(clock_in[w])) ++ " to " ++ clock(fix(clock_in[w] + shift[w])) ++ "\n"
    ++ concat(j in JOB where fix(worker[j]) = w)("  " ++ clock(fix(start[j])) ++ " \(j)\n")
  | w in WORKER
] ++ ["paid: \(paid) minutes\n"];
