function mpc = network
% An invented network. HARBOUR has four lines, and can spare any one of them but no two.
mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	60	0	0	0	1	1	0	132	1	1.1	0.9;
	2	2	0	0	0	0	1	1	0	132	1	1.1	0.9;
	3	2	0	0	0	0	1	1	0	11	1	1.1	0.9;
	4	1	25	0	0	0	1	1	0	132	1	1.1	0.9;
	5	2	10	0	0	0	1	1	0	132	1	1.1	0.9;
	6	1	170	0	0	0	1	1	0	132	1	1.1	0.9;
	7	1	70	0	0	0	1	1	0	132	1	1.1	0.9;
	8	1	45	0	0	0	1	1	0	132	1	1.1	0.9;
	9	1	30	0	0	0	1	1	0	132	1	1.1	0.9;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin
mpc.gen = [
	2	0	0	40	-40	1	100	1	90	0;
	3	0	0	40	-40	1	100	1	120	0;
	5	0	0	40	-40	1	100	1	210	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	2	1	0	0.09	0	110	120	120	0	0	1	-360	360;
	3	4	0	0.3	0	45	45	45	0	0	1	-360	360;
	3	4	0	0.1	0	140	150	150	0	0	1	-360	360;
	3	4	0	0.1	0	140	150	150	0	0	1	-360	360;
	4	1	0	0.06	0	140	160	160	0	0	1	-360	360;
	4	8	0	0.07	0	140	160	160	0	0	1	-360	360;
	4	9	0	0.07	0	140	160	160	0	0	1	-360	360;
	5	1	0	0.05	0	115	130	130	0	0	1	-360	360;
	5	1	0	0.05	0	115	130	130	0	0	1	-360	360;
	5	6	0	0.05	0	115	130	130	0	0	1	-360	360;
	5	7	0	0.05	0	115	130	130	0	0	1	-360	360;
	1	6	0	0.02	0	200	230	230	0	0	1	-360	360;
	1	6	0	0.02	0	200	230	230	0	0	1	-360	360;
	6	7	0	0.02	0	160	180	180	0	0	1	-360	360;
	6	8	0	0.05	0	140	160	160	0	0	1	-360	360;
	8	9	0	0.06	0	100	115	115	0	0	1	-360	360;
	1	7	0	0.03	0	160	180	180	0	0	1	-360	360;
];

mpc.bus_name = {
	'TERMINAL';
	'SANDPLAIN';
	'KARRI GT';
	'KARRI';
	'HARBOUR';
	'CITY';
	'PORT';
	'EASTFIELD';
	'MILLBROOK';
};

mpc.gen_name = {
	'Sandplain wind';
	'Karri turbine';
	'Harbour unit 2';
};
