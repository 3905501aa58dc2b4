% The standard units
% `include "units.mzn";` brings these. A model's own declarations shadow them, and every factor is an integer.

unit type distance;
unit distance: mm;
unit distance: cm = 10@mm;
unit distance: metre = 100@cm;
unit distance: m = metre;
unit distance: km = 1000@metre;
unit distance: mile = 160934@cm;

unit type time;
unit time: ms;
unit time: sec = 1000@ms;
unit time: s = sec;
unit time: minute = 60@sec;
unit time: hour = 60@minute;
unit time: day = 24@hour;
unit time: week = 7@day;

unit type mass;
unit mass: mg;
unit mass: gram = 1000@mg;
unit mass: g = gram;
unit mass: kg = 1000@gram;
unit mass: tonne = 1000@kg;

unit type worth;
unit worth: cent;
unit worth: dollar = 100@cent;

unit type power;
unit power: watt;
unit power: kW = 1000@watt;
unit power: MW = 1000@kW;

unit type area = distance^2;

unit type volume = distance^3;
unit volume: litre = 1000@(cm^3);

unit type velocity = distance/time;
unit velocity: kph = km/hour;

unit type acceleration = distance/time^2;

unit type energy = power*time;
unit energy: joule = watt*sec;
unit energy: kWh = kW*hour;
unit energy: MWh = MW*hour;
