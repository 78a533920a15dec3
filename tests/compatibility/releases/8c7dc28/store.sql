BEGIN TRANSACTION;
CREATE TABLE acknowledgements (
	outage TEXT NOT NULL, 
	facility TEXT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (outage, facility)
);
INSERT INTO "acknowledgements" VALUES('N-1','WIND','{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"windco","at":"2020-03-01T02:00:00+00:00"}');
CREATE TABLE advisories (
	position BIGINT NOT NULL, 
	number BIGINT NOT NULL, 
	version BIGINT NOT NULL, 
	seq BIGINT NOT NULL, 
	issued_at BIGINT NOT NULL, 
	facility TEXT, 
	participant TEXT, 
	reach_start BIGINT NOT NULL, 
	reach_end BIGINT NOT NULL, 
	states TEXT NOT NULL, 
	words TEXT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (position)
);
INSERT INTO "advisories" VALUES(1,1,1,30,1583028000000000,'WIND','WINDCO',1583283600000000,1583312400000000,'normal','n-1 wind windco ','{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(2,2,1,34,1583028000000000,'GAS','GASCO',1583802000000000,1583830800000000,'normal','enar-52 gas gasco line 81 ','{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage Enar-52 is approved. It limits GAS to 45 MW for 10 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites Enar-52 (§4.7).","earlier_reach":null,"type":"notice","outage":"Enar-52","facility":"GAS","participant":"GASCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":["line 81"],"description":"","periods":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","limit_mw":45.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(3,3,1,35,1583028000000000,'WIND','WINDCO',1583888400000000,1583917200000000,'normal','enar-52 wind windco ','{"number":3,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage ENAR-52 is approved. It limits WIND to 0 MW for 11 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites ENAR-52 (§4.7).","earlier_reach":null,"type":"notice","outage":"ENAR-52","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(4,4,1,37,1583028000000000,'GAS','GASCO',1583283600000000,1583312400000000,'normal','n-2 gas gasco ','{"number":4,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-2 is accepted. It limits GAS to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-2 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-2","facility":"GAS","participant":"GASCO","kind":"planned","status":"accepted","accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(5,5,1,50,1583028000000000,NULL,NULL,1583283600000000,1583294400000000,'high_risk','a-1 storms are forecast. ','{"number":5,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T04:00:00+00:00","withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}');
INSERT INTO "advisories" VALUES(6,6,1,51,1583028000000000,NULL,NULL,1583283600000000,221845392000000000,'normal','a-1 storms are forecast. ','{"number":6,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"normal","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"a-1","revision":1,"previous":null}');
INSERT INTO "advisories" VALUES(7,1,2,55,1583280900000000,'WIND','WINDCO',1583283600000000,1583312400000000,'normal','n-1 wind windco tower down','{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"Tower down","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
INSERT INTO "advisories" VALUES(8,4,2,56,1583280900000000,'GAS','GASCO',1583283600000000,1583312400000000,'normal','n-2 gas gasco ','{"number":4,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-2 is accepted. It limits GAS to 20 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-2 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-2","facility":"GAS","participant":"GASCO","kind":"planned","status":"accepted","accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":20.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":"Corrected for a mistaken entry (§4.1.2, footnote 8): Typo","previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"accepted","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
INSERT INTO "advisories" VALUES(9,7,1,63,1583373600000000,'GAS','GASCO',1583370000000000,1583398800000000,'normal','n-3 gas gasco ','{"number":7,"version":1,"issued_at":"2020-03-05T02:00:00+00:00","start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Forced network outage N-3 is reported. It limits GAS to 105 MW for 5 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-3 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-3","facility":"GAS","participant":"GASCO","kind":"forced","status":"reported","accepted_at":null,"approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}],"short_notice":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T04:30:00+00:00","limit_mw":105.0}],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(10,8,1,64,1583373600000000,'GAS','GASCO',1583110800000000,1583139600000000,'normal','n-4 gas gasco ','{"number":8,"version":1,"issued_at":"2020-03-05T02:00:00+00:00","start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Forced network outage N-4 is reported. It limits GAS to 0 MW for 2 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-4 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-4","facility":"GAS","participant":"GASCO","kind":"forced","status":"reported","accepted_at":null,"approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}],"short_notice":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(11,9,1,69,1585447200000000,'WIND','WINDCO',1585530000000000,1585645200000000,'normal','n-5 wind windco ','{"number":9,"version":1,"issued_at":"2020-03-29T02:00:00+00:00","start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-5 is approved. It limits WIND to 0 MW for 30 Mar 2020 09:00 AWST to 31 Mar 2020 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-5 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-5","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-29T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('1');
CREATE TABLE attempts (
	"key" TEXT NOT NULL, 
	until BIGINT NOT NULL
);
CREATE TABLE attention (
	seq BIGINT NOT NULL, 
	waiting BOOLEAN NOT NULL, 
	PRIMARY KEY (seq)
);
INSERT INTO "attention" VALUES(33,1);
INSERT INTO "attention" VALUES(41,0);
INSERT INTO "attention" VALUES(48,1);
INSERT INTO "attention" VALUES(54,1);
INSERT INTO "attention" VALUES(56,0);
INSERT INTO "attention" VALUES(62,0);
INSERT INTO "attention" VALUES(66,0);
INSERT INTO "attention" VALUES(68,0);
INSERT INTO "attention" VALUES(70,0);
CREATE TABLE booked (
	type TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	facility TEXT, 
	start BIGINT, 
	"end" BIGINT, 
	celsius FLOAT, 
	provisional BOOLEAN NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (type, "key")
);
INSERT INTO "booked" VALUES('facility_outage','1','GAS',1583974800000000,1584014400000000,NULL,0,'{"type":"facility_outage","outage":"1","revision":3,"amendment":0,"status":"submitted","facility":"GAS","participant":"GASCO","kind":"planned","period":{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T12:00:00+00:00"},"portions":[{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T12:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-05T02:00:00+00:00","provisional_from":null,"meter_data_at":null}');
INSERT INTO "booked" VALUES('facility_outage','G-unseen',NULL,NULL,NULL,NULL,0,'{"type":"facility_outage","outage":"G-unseen","revision":2,"amendment":0,"status":"withdrawn","facility":null,"participant":null,"kind":null,"period":null,"portions":[],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null}');
INSERT INTO "booked" VALUES('facility_period','COAL	T-1','COAL',1583456400000000,1583485200000000,NULL,0,'{"type":"facility_period","facility":"COAL","reference":"T-1","kind":"commissioning_test","start":"2020-03-06T01:00:00+00:00","end":"2020-03-06T09:00:00+00:00","withdrawn":false}');
INSERT INTO "booked" VALUES('facility_outage','G-1','GAS',1583283600000000,1583312400000000,NULL,1,'{"type":"facility_outage","outage":"G-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"portions":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":70.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-05T02:00:00+00:00","changed_at":"2020-03-05T02:00:00+00:00","provisional_from":"2020-03-04T01:00:00+00:00","meter_data_at":null}');
INSERT INTO "booked" VALUES('facility_outage','g-1','GAS',1583197200000000,1583226000000000,NULL,0,'{"type":"facility_outage","outage":"g-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-03-03T01:00:00+00:00","end":"2020-03-03T09:00:00+00:00"},"portions":[{"start":"2020-03-03T01:00:00+00:00","end":"2020-03-03T09:00:00+00:00","mw":5.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-05T02:00:00+00:00","changed_at":"2020-03-05T02:00:00+00:00","provisional_from":null,"meter_data_at":null}');
INSERT INTO "booked" VALUES('site_temperature','GAS	2020-03-04','GAS',1583280000000000,1583366400000000,43.0,0,'{"type":"site_temperature","facility":"GAS","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","max_celsius":43.0}');
CREATE TABLE checkpoints (
	size BIGINT NOT NULL, 
	note TEXT NOT NULL, 
	PRIMARY KEY (size)
);
INSERT INTO "checkpoints" VALUES(0,'forewarn/cd94c8c1-fb77-4961-8d7b-d38dbc2ddab1
0
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=

— forewarn/cd94c8c1-fb77-4961-8d7b-d38dbc2ddab1 qUzS7jM0uFTaA5BjWC67ej37JJVsdXA9okHnSh4cq2K0/tSHKWsL6Uv1hEFm2YD+5KBJPkUm7cu5EelewCV9l78z1QE=
');
INSERT INTO "checkpoints" VALUES(70,'forewarn/cd94c8c1-fb77-4961-8d7b-d38dbc2ddab1
70
R1u7Beg7N5HL1LhKHlGNvoGLsCnLl+RrzFkmzSeke3k=

— forewarn/cd94c8c1-fb77-4961-8d7b-d38dbc2ddab1 qUzS7kH+FkEfHXElv3sfO9mSeHKI0tjs7ryhUwkVvuJZ9dK8+gAzdASoWLcgME54eZZEwEmD0JFOSWYk5dHxfygADwo=
');
CREATE TABLE claims (
	participant TEXT NOT NULL, 
	claim TEXT NOT NULL, 
	facility TEXT NOT NULL, 
	outage TEXT, 
	status TEXT NOT NULL, 
	start BIGINT NOT NULL, 
	"end" BIGINT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (participant, claim)
);
INSERT INTO "claims" VALUES('WINDCO','C-1','WIND','N-1','rejected',1583283600000000,1583312400000000,'{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":2,"decided_at":"2020-03-04T00:15:00+00:00","approved_at":null,"status":"rejected","manual":false,"overrides":null,"reason":"It no longer matches after Dispatch Advisory 1 version 2 for outage N-1: nothing can be claimed for 4 Mar 2020 11:00 to 17:00 AWST (§4.7). Send it again, trimmed to the offer, to have the rest approved.","offer":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","mw":80.0}]}');
INSERT INTO "claims" VALUES('WINDCO','c-1','WIND','ENAR-52','approved',1583888400000000,1583917200000000,'{"type":"claim","claim":"c-1","participant":"WINDCO","facility":"WIND","outage":"ENAR-52","start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"ENAR-52","portion":{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 3 version 1 for outage ENAR-52, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}');
INSERT INTO "claims" VALUES('WINDCO','C-9','WIND','n-1','rejected',1583283600000000,1583312400000000,'{"type":"claim","claim":"C-9","participant":"WINDCO","facility":"WIND","outage":"n-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"n-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":null,"status":"rejected","manual":false,"overrides":null,"reason":"No notice has gone out for outage n-1 and WIND. A claim made in advance must cite a notified constraint (§4.7).","offer":[]}');
INSERT INTO "claims" VALUES('WINDCO','C-2','WIND','N-1','withdrawn',1583283600000000,1583312400000000,'{"type":"claim","claim":"C-2","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":10.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":2,"late":false,"lodged":null,"version":3,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":null,"status":"withdrawn","manual":false,"overrides":null,"reason":"Withdrawn by windco (§4.7).","offer":[]}');
INSERT INTO "claims" VALUES('GASCO','C-1','GAS','Enar-52','approved',1583802000000000,1583830800000000,'{"type":"claim","claim":"C-1","participant":"GASCO","facility":"GAS","outage":"Enar-52","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","mw":65.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"GAS","outage":"Enar-52","portion":{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","mw":65.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 2 version 1 for outage Enar-52, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}');
INSERT INTO "claims" VALUES('GASCO','C-3','GAS',NULL,'approved',1583283600000000,1583312400000000,'{"type":"claim","claim":"C-3","participant":"GASCO","facility":"GAS","outage":null,"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":15.0,"description":"","late_reason":"Missed","submitted_at":"2020-03-29T02:00:00+00:00","place":1,"late":true,"lodged":null,"version":2,"decided_at":"2020-03-29T02:00:00+00:00","approved_at":"2020-03-29T02:00:00+00:00","status":"approved","manual":true,"overrides":null,"reason":"System Management approved it (clause 3.21.2B): Fair","offer":[]}');
CREATE TABLE cursors (
	name TEXT NOT NULL, 
	position BIGINT NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE dead_letters (
	seq BIGINT NOT NULL, 
	PRIMARY KEY (seq)
);
INSERT INTO "dead_letters" VALUES(70);
CREATE TABLE deliveries (
	seq BIGINT NOT NULL, 
	item BIGINT NOT NULL, 
	subscriber BIGINT NOT NULL, 
	channel TEXT NOT NULL, 
	thread TEXT NOT NULL, 
	to_contact BOOLEAN NOT NULL, 
	status TEXT NOT NULL, 
	queued BIGINT NOT NULL, 
	attempts INTEGER NOT NULL, 
	due BIGINT, 
	error TEXT, 
	delivered_at BIGINT, 
	PRIMARY KEY (seq, item, subscriber)
);
INSERT INTO "deliveries" VALUES(30,1,1,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(30,1,2,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(30,1,3,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(30,1,4,'mail','advisory 1',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(30,1,5,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(30,1,6,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(30,1,7,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(30,1,8,'webhook','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(33,0,1,'mail','entry 33.0',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,1,'mail','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,2,'mail','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,3,'mail','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,4,'mail','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,5,'mail','advisory 2',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,6,'mail','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,7,'mail','advisory 2',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(34,1,8,'webhook','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,1,'mail','advisory 3',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,2,'mail','advisory 3',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,3,'mail','advisory 3',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,4,'mail','advisory 3',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,5,'mail','advisory 3',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,6,'mail','advisory 3',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,7,'mail','advisory 3',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(35,1,8,'webhook','advisory 3',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,1,'mail','advisory 4',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,2,'mail','advisory 4',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,3,'mail','advisory 4',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,4,'mail','advisory 4',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,5,'mail','advisory 4',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,6,'mail','advisory 4',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,7,'mail','advisory 4',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(37,1,8,'webhook','advisory 4',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(38,0,4,'mail','claim C-1',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(39,0,4,'mail','claim c-1',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(40,0,4,'mail','claim C-9',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(41,0,4,'mail','claim C-2',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(41,1,1,'mail','entry 41.1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(42,0,5,'mail','claim C-1',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(44,0,4,'mail','claim C-2',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(45,0,4,'mail','claim C-2',1,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,1,'mail','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,2,'mail','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,3,'mail','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,4,'mail','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,5,'mail','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,6,'mail','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,7,'mail','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(50,0,8,'webhook','advisory 5',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,1,'mail','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,2,'mail','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,3,'mail','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,4,'mail','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,5,'mail','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,6,'mail','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,7,'mail','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(51,0,8,'webhook','advisory 6',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(54,0,1,'mail','entry 54.0',0,'pending',1583269200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,1,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,2,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,3,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,4,'mail','advisory 1',1,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,5,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,6,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,7,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,2,8,'webhook','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(55,3,4,'mail','claim C-1',1,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,1,'mail','advisory 4',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,2,'mail','advisory 4',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,3,'mail','advisory 4',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,4,'mail','advisory 4',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,5,'mail','advisory 4',1,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,6,'mail','advisory 4',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,7,'mail','advisory 4',1,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,1,8,'webhook','advisory 4',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(56,2,6,'mail','entry 56.2',0,'pending',1583280900000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(62,1,1,'mail','entry 62.1',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,1,'mail','advisory 7',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,2,'mail','advisory 7',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,3,'mail','advisory 7',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,4,'mail','advisory 7',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,5,'mail','advisory 7',1,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,6,'mail','advisory 7',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,7,'mail','advisory 7',1,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(63,1,8,'webhook','advisory 7',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,1,'mail','advisory 8',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,2,'mail','advisory 8',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,3,'mail','advisory 8',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,4,'mail','advisory 8',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,5,'mail','advisory 8',1,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,6,'mail','advisory 8',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,7,'mail','advisory 8',1,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(64,1,8,'webhook','advisory 8',0,'pending',1583373600000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(65,0,5,'mail','entry 65.0',0,'pending',1584583200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(65,0,7,'mail','entry 65.0',0,'pending',1584583200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(66,0,5,'mail','claim C-3',1,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(66,1,1,'mail','entry 66.1',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(67,0,5,'mail','claim C-3',1,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(67,1,5,'mail','entry 67.1',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(67,1,7,'mail','entry 67.1',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(68,1,6,'mail','entry 68.1',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,1,'mail','advisory 9',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,2,'mail','advisory 9',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,3,'mail','advisory 9',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,4,'mail','advisory 9',1,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,5,'mail','advisory 9',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,6,'mail','advisory 9',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,7,'mail','advisory 9',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(69,1,8,'webhook','advisory 9',0,'pending',1585447200000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(70,0,1,'mail','entry 70.0',0,'pending',1585447200000000,0,NULL,NULL,NULL);
CREATE TABLE entries (
	seq BIGINT NOT NULL, 
	clock BIGINT NOT NULL, 
	received BIGINT, 
	actor TEXT NOT NULL, 
	role TEXT NOT NULL, 
	participant TEXT, 
	origin TEXT NOT NULL, 
	profile TEXT NOT NULL, 
	adopts TEXT, 
	rules INTEGER NOT NULL, 
	salt TEXT NOT NULL, 
	command_id TEXT, 
	scoped_id TEXT, 
	digest TEXT, 
	command TEXT, 
	events TEXT NOT NULL, 
	PRIMARY KEY (seq)
);
INSERT INTO "entries" VALUES(1,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4','{"name":"wem-2020","effective_from":null,"clauses":{"approval_warning_minutes":"Forewarn''s practice under §4.1.2","claim_deadline_days":"§4.7, clause 3.21.7","extra_holidays":"Market Rules, Business Day","final_deadline_months":"§4.7","gate_closure_minutes":"§4.1.2","held_delay_hours":"§4.1.2, as Forewarn bounds it","holidays":"Market Rules, Business Day","hot_day_celsius":"§4.2.5, Appendix A","interval_minutes":"Market Rules, Trading Interval","lock_margin_minutes":"§4.1.2","long_outage_hours":"§4.6","planned_hours_limit":"§4.4, section 4.27","planned_hours_months":"§4.4, section 4.27","planned_revisions":"§4.1.2","rate_months":"§4.4, clause 4.11.1(h)","reminder_hours":"Forewarn''s practice under §4.6","report_business_days":"§4.6","schedule_time":"clause 7.3.4","time_zone":"Market Rules, Glossary","trading_day_start":"Market Rules, Trading Day","update_business_days":"§4.6","working_holidays":"Market Rules, Business Day"},"time_zone":"Australia/Perth","interval_minutes":30,"trading_day_start":"08:00:00","gate_closure_minutes":120,"lock_margin_minutes":30,"held_delay_hours":12,"planned_revisions":"shrink_only","approval_warning_minutes":120,"forced_notice_mw":null,"forced_notice_minutes":null,"claim_deadline_days":15,"final_deadline_months":9,"holidays":"AU-WA","extra_holidays":[],"working_holidays":[],"long_outage_hours":24,"report_business_days":3,"update_business_days":1,"reminder_hours":48,"schedule_time":"08:00:00","hot_day_celsius":41.0,"rate_months":36,"planned_hours_limit":1750.0,"planned_hours_months":12}',1,'f852fad16660b98fa8fb0e0ee67e0acd','set-WIND','system_management
set-WIND','fc68afb96636c32a41f5f984287117d5c852c01a2295b4e1722c58167d8fbca7','{"id":"set-WIND","type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0}','[{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(2,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'65fcab965a9c00979cea11a5ebe7095f','set-GAS','system_management
set-GAS','62495c59a006d1658c577fe98fb5d5724155018da80328fd1d75a0538643d77b','{"id":"set-GAS","type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(3,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'fc10e5b620ec06038ef0e53599bb6983','set-COAL','system_management
set-COAL','485a701ae6cc09d091520c1c41f4ec50bafccc9194d9d12dfa32fd2f28f13a9f','{"id":"set-COAL","type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"gate_closure_minutes":240}','[{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(4,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'9c68a2fb61ab217eb360a6edb65ac673','credits','system_management
credits','59f31ee1bbd6bf28492c47154965a6427f079e08b7640e7400c5e8686ac1d871','{"id":"credits","type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":90.0,"restart_minutes":45,"sent_out_41c_mw":100.0,"sent_out_45c_mw":95.0,"loss_factor":0.99}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":90.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":100.0,"sent_out_45c_mw":95.0,"loss_factor":0.99,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(5,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'6d59ae0523b4c5f407462229562ce7cc',NULL,NULL,NULL,NULL,'[{"type":"access","change":"user_added","subject":"desk","party":"system_management","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(6,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'547b08db3b36438f008e8745e49bf03f',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"1","party":"system_management","wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(7,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'a99c1e86b65d53d0d69964f1fe4cf643',NULL,NULL,NULL,NULL,'[{"type":"access","change":"user_added","subject":"network","party":"network_operator","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(8,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'0aad79573a39faad047b2319fdde4cbc',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"2","party":"network_operator","wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(9,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'5baf2c1e3458421c3ba3b63a3596cb77',NULL,NULL,NULL,NULL,'[{"type":"access","change":"user_added","subject":"network-2","party":"network_operator","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(10,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'7396b37bb46140f5de9e17043814feba',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"3","party":"network_operator","wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(11,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'b1d4a8a01cb8dfa0ac865f506a9192a3',NULL,NULL,NULL,NULL,'[{"type":"access","change":"user_added","subject":"windco","party":"participant:WINDCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(12,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'dd044424fdeb4a71c51d9461d8a8e874',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"4","party":"participant:WINDCO","wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(13,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'ac45d111db444e78ebb9bedafa974f16',NULL,NULL,NULL,NULL,'[{"type":"access","change":"user_added","subject":"gasco","party":"participant:GASCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(14,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'3a7d28cad9fdf6990f2e89165c003448',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"5","party":"participant:GASCO","wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(15,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'5d3cfd3f584f0c24ada419c0e7111116',NULL,NULL,NULL,NULL,'[{"type":"access","change":"user_added","subject":"regulator","party":"era","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(16,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'f2829c6b13b1d6ac6826cb0fb09b6921',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"6","party":"era","wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(17,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'9d9ea18b3bc9f2c08eb0504c19527c41',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"7","party":null,"wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":["GAS"]}]');
INSERT INTO "entries" VALUES(18,1583028000000000,NULL,'network','network_operator',NULL,'web','wem-2020@faf3105baee4',NULL,1,'b2ee02fff20ad890f0be04e488dadecd',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"8","party":"network_operator","wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(19,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'da1cb4a573f076409d736b7cb1971857',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"desk","party":"system_management","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(20,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'1ab4372e67d33b04cc4f5a9965e1f6de',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"network","party":"network_operator","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(21,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'20de33792a46175bc72d69e10010dcdc',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"network-2","party":"network_operator","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(22,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'d338990385f00975794fbff39ef26af6',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"windco","party":"participant:WINDCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(23,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'75f9daa62b8be32511b6ba71ece7bd3b',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"gasco","party":"participant:GASCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(24,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'bae4eb84a274af53390ac3f610aa9722',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"regulator","party":"era","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(25,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'c6eeb78d91e45990d3f1c78daf1a0dc5','impact','system_management
impact','5a35745c99256886125be1ce29d23796eb94e38880162ccdbab563fdb43a062b','{"id":"impact","type":"impact","equipment":"Line 81","facility":"GAS","limit_mw":45.0}','[{"type":"equipment","equipment":"Line 81","limits":{"GAS":45.0}}]');
INSERT INTO "entries" VALUES(26,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'c4e809b59ed52e29bfd290649b995bce','load_forecast','system_management
load_forecast','f809c9cba1fea22f06bb4c053fc78a1fabb7ff51ef064af66873a51fe6fd3000','{"id":"load_forecast","type":"load_forecast","trading_day":"2020-03-04","mw":[150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0]}','[{"type":"load_forecast","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","mw":[150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0]}]');
INSERT INTO "entries" VALUES(27,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'42760bac81a4fd72db51c2fd1300efbd','history_part','system_management
history_part','04e03e86450d4dae769345f75cd71b86a9a324239f198a7c9746d670b661dccd','{"id":"history_part","type":"history_part","history":"past","batch":"b","part":1,"facility":"GAS","outages":[{"kind":"planned","start":"2020-01-10T01:00:00+00:00","end":"2020-01-10T09:00:00+00:00","mw":60.0}]}','[{"type":"history_part","history":"past","batch":"b","part":1,"facility":"GAS","adjusted":false,"outages":[{"kind":"planned","start":"2020-01-10T01:00:00+00:00","end":"2020-01-10T09:00:00+00:00","mw":60.0,"ex_ante_mw":0.0,"description":""}]}]');
INSERT INTO "entries" VALUES(28,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'1fd66023a8731dcf96a217b6cafd9713','history','system_management
history','053745cd95e5d67fcd23939aca52e6d4b9a3cde299cbde98b6c172e7ae786cf3','{"id":"history","type":"history","history":"past","batch":"b","rows":1}','[{"type":"history","history":"past","batch":"b","rows":1,"at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(29,1583028000000000,NULL,'network','network_operator',NULL,'test','wem-2020@faf3105baee4',NULL,1,'04aa81b31f45215b49f00e95f4713375','submitted','network_operator
submitted','36d892df9ca61023f174b315e86b730e709d51cd570c232ac463cedab5dbd29d','{"id":"submitted","type":"network_outage","outage":"N-1","revision":1,"status":"submitted","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-1","revision":1,"amendment":0,"status":"submitted","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":"network","accepted_at":null,"approved_at":null,"asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":false,"awaits_choice":false,"advise":false,"listing":null}]');
INSERT INTO "entries" VALUES(30,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'edc33b9a6ffa21f520e1e19aa545466c','approved','system_management
approved','29ba49213a7c243acc0136994ff2823c8faabb029dee7f1393fe6015be0af867','{"id":"approved","type":"network_outage","outage":"N-1","revision":1,"amendment":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-1","revision":1,"amendment":1,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":"network","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(31,1583028000000000,NULL,'network-2','network_operator',NULL,'test','wem-2020@faf3105baee4',NULL,1,'0d625467a1692935aaefd78da51f0c9f','reworded','network_operator
reworded','a3d1f104586185208ce2919e105eaa6e43d904bb3d7bf72bd0165c9dcb2b1b3a','{"id":"reworded","type":"network_outage","outage":"N-1","revision":2,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}],"description":"Tower down"}','[{"type":"outage","outage":"N-1","revision":2,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"Tower down","operator":"network","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}]');
INSERT INTO "entries" VALUES(32,1583028000000000,NULL,'network','network_operator',NULL,'test','wem-2020@faf3105baee4',NULL,1,'5848900d7df30bbb0648c17673a31053','clash','network_operator
clash','bc50bd76f4110e293f6deb4f960a77494caa1f2688e8da86533fec289d1cfc8a','{"id":"clash","type":"network_outage","outage":"N-1","revision":2,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"GAS","limit_mw":5.0}]}','[{"type":"stale","reason":"Outage N-1 is already at revision 2."}]');
INSERT INTO "entries" VALUES(33,1583028000000000,NULL,'network','network_operator',NULL,'test','wem-2020@faf3105baee4',NULL,1,'2c665b13b7d58adc17e7aa03b740960d','longer','network_operator
longer','737dc739fc009c5d785b1eda281c8182842637a187b55d769d9e1bdf496fa7d1','{"id":"longer","type":"network_outage","outage":"N-1","revision":3,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T10:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"refused","cause":"rule","reason":"end: is later than 4 Mar 2020 17:00 AWST; impacts: WIND would newly be held to 0 MW for 4 Mar 2020 17:00 to 18:00 AWST. Once accepted or approved, a planned outage may only shrink. Anything more needs a new outage (§4.1.2)."}]');
INSERT INTO "entries" VALUES(34,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'138a5b7e6affcafad42a798bfc6440a5','Enar','system_management
Enar','d7fe3efb2e6759ef5ea2c2f56d7d36339496287e560c46a36bb08f2b64f265a3','{"id":"Enar","type":"network_outage","outage":"Enar-52","revision":1,"status":"approved","kind":"planned","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","equipment":["line 81"]}','[{"type":"outage","outage":"Enar-52","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00"},"equipment":["line 81"],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"GAS":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","limit_mw":45.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","limit_mw":45.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage Enar-52 is approved. It limits GAS to 45 MW for 10 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites Enar-52 (§4.7).","earlier_reach":null,"type":"notice","outage":"Enar-52","facility":"GAS","participant":"GASCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":["line 81"],"description":"","periods":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","limit_mw":45.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(35,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'9f26e5dced98a334dcc0bf0163ea4074','ENAR','system_management
ENAR','a4e41fa5fb57b9c4a8a43d6c647e0b2d1b851a05cd2ef4774570e74c4a6d6571','{"id":"ENAR","type":"network_outage","outage":"ENAR-52","revision":1,"status":"approved","kind":"planned","start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"ENAR-52","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":3,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage ENAR-52 is approved. It limits WIND to 0 MW for 11 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites ENAR-52 (§4.7).","earlier_reach":null,"type":"notice","outage":"ENAR-52","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(36,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'3135ca8b22a2a8377149c2617d6a89c4','enar','system_management
enar','551aa95282730b9a0f85c56ff94c505ef443f83b89605005c3fc40cfdff6b08b','{"id":"enar","type":"network_outage","outage":"enar-52","revision":2,"status":"withdrawn"}','[{"type":"outage","outage":"enar-52","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-01T02:00:00+00:00","kind":null,"period":null,"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":null,"asked":{},"corrected":{},"named":{},"notified":true,"awaits_choice":false,"advise":false,"listing":null}]');
INSERT INTO "entries" VALUES(37,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'134ee63ec1abdbb1a08b2e54ce580c01','accepted','system_management
accepted','7b9c6e7519433e6fe9ad7abca22313a92c0dca7bca78c54993bfd2030f909242','{"id":"accepted","type":"network_outage","outage":"N-2","revision":1,"status":"accepted","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"GAS","limit_mw":0.0}]}','[{"type":"outage","outage":"N-2","revision":1,"amendment":0,"status":"accepted","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"asked":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":4,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-2 is accepted. It limits GAS to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-2 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-2","facility":"GAS","participant":"GASCO","kind":"planned","status":"accepted","accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(38,1583028000000000,NULL,'windco','participant','WINDCO','test','wem-2020@faf3105baee4',NULL,1,'cf64d954b7c5dc29a337bed6f853e291','c1','participant:WINDCO
c1','a41fc46e043a83955b247fbc6cca198325f1b3050a038d6dcd92b53b1fd0418d','{"id":"c1","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 1 version 1 for outage N-1, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(39,1583028000000000,NULL,'windco','participant','WINDCO','test','wem-2020@faf3105baee4',NULL,1,'fa0338cbfcb73d01836c7e394bf42722','lower','participant:WINDCO
lower','4b5088f5090ff5faaca3b3f22c394f6a6def1c98d04c500d55f99068a8f9a517','{"id":"lower","type":"claim","claim":"c-1","facility":"WIND","outage":"ENAR-52","start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"c-1","participant":"WINDCO","facility":"WIND","outage":"ENAR-52","start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"ENAR-52","portion":{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 3 version 1 for outage ENAR-52, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(40,1583028000000000,NULL,'windco','participant','WINDCO','test','wem-2020@faf3105baee4',NULL,1,'fbf667a16e0c98624cf71e60d695e974','miscited','participant:WINDCO
miscited','00b9cb341514df9769ee0a4bcb50a818dee9ec9f1afed1bb9c82a592be309183','{"id":"miscited","type":"claim","claim":"C-9","facility":"WIND","outage":"n-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-9","participant":"WINDCO","facility":"WIND","outage":"n-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"n-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":null,"status":"rejected","manual":false,"overrides":null,"reason":"No notice has gone out for outage n-1 and WIND. A claim made in advance must cite a notified constraint (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(41,1583028000000000,NULL,'windco','participant','WINDCO','test','wem-2020@faf3105baee4',NULL,1,'1c55f26efee135be8fabd3af7debccbc','too much','participant:WINDCO
too much','631a5f7e057d56a91fb40f273f9a2784224651056588b938c628c57507ba195d','{"id":"too much","type":"claim","claim":"C-2","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":10.0}','[{"type":"claim","claim":"C-2","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":10.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":2,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":10.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":null,"status":"review","manual":false,"overrides":null,"reason":"It asks for 10 MW, but under Dispatch Advisory 1 version 1 for outage N-1, counting the claims already approved, nothing can be claimed for 4 Mar 2020 09:00 to 17:00 AWST. System Management will review it (§4.7).","offer":[]},{"type":"flag","to":"system_management","concern":"claim_review","outage":"N-1","claim":"C-2","facility":null,"reason":"Claim C-2 of WINDCO for WIND awaits a determination (clause 3.21.2B)."}]');
INSERT INTO "entries" VALUES(42,1583028000000000,NULL,'gasco','participant','GASCO','test','wem-2020@faf3105baee4',NULL,1,'283a80d46693991c023b06aa3c0d00b6','gas','participant:GASCO
gas','8ad9a9a6dc0751b59d57c4e638d14ebe14a974ab1be4eb9bcdcca97ebca316b9','{"id":"gas","type":"claim","claim":"C-1","facility":"GAS","outage":"Enar-52","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","mw":65.0}','[{"type":"claim","claim":"C-1","participant":"GASCO","facility":"GAS","outage":"Enar-52","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","mw":65.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"GAS","outage":"Enar-52","portion":{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","mw":65.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 2 version 1 for outage Enar-52, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(43,1583028000000000,NULL,'windco','participant','WINDCO','test','wem-2020@faf3105baee4',NULL,1,'8ac26fed376e7ec0020bdc581c4f41a1','acknowledgement','participant:WINDCO
acknowledgement','ba1e1278345dcba61827200d4c0d14d4e2570ebe8a4157635acf380d63d8abe6','{"id":"acknowledgement","type":"acknowledgement","outage":"N-1","facility":"WIND","version":1}','[{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"windco","at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(44,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'9a951d0fa281d3ea825a64edd9aa8eda','determination','system_management
determination','f2a1ab41071f95152e4ff6c1266368484b172402188c609752c75b5a6295015d','{"id":"determination","type":"determination","claim":"C-2","participant":"WINDCO","status":"approved","reason":"Metered"}','[{"type":"claim","claim":"C-2","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":10.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":2,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":10.0}},"version":2,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":true,"overrides":null,"reason":"System Management approved it (clause 3.21.2B): Metered","offer":[]}]');
INSERT INTO "entries" VALUES(45,1583028000000000,NULL,'windco','participant','WINDCO','test','wem-2020@faf3105baee4',NULL,1,'cb4c0761ac6382deb7993561b7abebc9','claim_withdrawal','participant:WINDCO
claim_withdrawal','50ca670c2cad15ccda9170a09b0ce848a5e98637c04b3bbf7fecde8ca409d8f4','{"id":"claim_withdrawal","type":"claim_withdrawal","claim":"C-2","participant":"WINDCO"}','[{"type":"claim","claim":"C-2","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":10.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":2,"late":false,"lodged":null,"version":3,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":null,"status":"withdrawn","manual":false,"overrides":null,"reason":"Withdrawn by windco (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(46,1583028000000000,NULL,'gasco','participant','GASCO','test','wem-2020@faf3105baee4',NULL,1,'fa15918144a05a623fa402db9ba46004','asked','participant:GASCO
asked','29ce1daf6b496d1a74ccc6411806ff04e2f1e99e7afce8e1eb05e16c1c0b01f2','{"id":"asked","type":"facility_outage","outage":"1","revision":1,"status":"submitted","kind":"planned","facility":"GAS","start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T09:00:00+00:00","mw":50.0}','[{"type":"facility_outage","outage":"1","revision":1,"amendment":0,"status":"submitted","facility":"GAS","participant":"GASCO","kind":"planned","period":{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T09:00:00+00:00"},"portions":[{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T09:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null}]');
INSERT INTO "entries" VALUES(47,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'8f31000d1b6c358b2e1509419977d495','ok','system_management
ok','f10c97b366376f7969b2540a4723df9b689e4a375877c876c00b983e33f91584','{"id":"ok","type":"facility_outage","outage":"1","revision":2,"status":"approved","kind":"planned","facility":"GAS","start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T09:00:00+00:00","mw":50.0}','[{"type":"facility_outage","outage":"1","revision":2,"amendment":0,"status":"approved","facility":"GAS","participant":"GASCO","kind":"planned","period":{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T09:00:00+00:00"},"portions":[{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T09:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null}]');
INSERT INTO "entries" VALUES(48,1583028000000000,NULL,'windco','participant','WINDCO','test','wem-2020@faf3105baee4',NULL,1,'2bdcc66d9b37f8df169370dbb8d46ca8','taken','participant:WINDCO
taken','6d258d8ade7233c4555b7812d4dd2128a36e21021978d7cfab50fb797df4af22','{"id":"taken","type":"facility_outage","outage":"1","revision":1,"status":"reported","kind":"forced","facility":"WIND","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0}','[{"type":"refused","cause":"forbidden","reason":"outage: that reference is another participant''s. Choose another."}]');
INSERT INTO "entries" VALUES(49,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'6c785712ba5e0b1195f99fdfb017a3ab','unseen','system_management
unseen','441a98914a7935900ec7b549b4f223c90cdf78f907af6676e2067ebc88e97962','{"id":"unseen","type":"facility_outage","outage":"G-unseen","revision":2,"status":"withdrawn"}','[{"type":"facility_outage","outage":"G-unseen","revision":2,"amendment":0,"status":"withdrawn","facility":null,"participant":null,"kind":null,"period":null,"portions":[],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null}]');
INSERT INTO "entries" VALUES(50,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'f45b795fda550343e05e498accca89ad','a1','system_management
a1','1d7256f550050cce999b727ef711754ec5cf6ed75f012a7fc65d1fd8972115e4','{"id":"a1","type":"advisory","advisory":"A-1","revision":1,"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T04:00:00+00:00","operating_state":"high_risk","details":"Storms are forecast."}','[{"number":5,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T04:00:00+00:00","withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}]');
INSERT INTO "entries" VALUES(51,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'faff3e97e54e8e205023e03327970458','a2','system_management
a2','13c4292e48c48184bd5ed317522ba65e1beb3b1ca536414f9212ca2fb26155f9','{"id":"a2","type":"advisory","advisory":"a-1","revision":1,"start":"2020-03-04T01:00:00+00:00","details":"Storms are forecast."}','[{"number":6,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"normal","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"a-1","revision":1,"previous":null}]');
INSERT INTO "entries" VALUES(52,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'d933972ab2eebccbe9fff96613a1a011','facility_change','system_management
facility_change','2d31b2e7cb6e11a10daf7dbeab71abbbc6f0dc3121efa46d3d36540c854f4b12','{"id":"facility_change","type":"facility_change","facility":"GAS","effective_from":"2020-03-10","max_sent_out_mw":95.0}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":90.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":100.0,"sent_out_45c_mw":95.0,"loss_factor":0.99,"commercial_operation":true,"constrained_access":false,"changes":[{"start":"2020-03-10T00:00:00+00:00","max_sent_out_mw":95.0,"capacity_credits":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":null}]}]');
INSERT INTO "entries" VALUES(53,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'d9902f96341ea0251f0f881250b3f792','facility_period','system_management
facility_period','525ccfa5caed28af0f80e2a29f00731aa70d18cefc02b5b34de493c263b565c3','{"id":"facility_period","type":"facility_period","facility":"COAL","reference":"T-1","kind":"commissioning_test","start":"2020-03-06T01:00:00+00:00","end":"2020-03-06T09:00:00+00:00"}','[{"type":"facility_period","facility":"COAL","reference":"T-1","kind":"commissioning_test","start":"2020-03-06T01:00:00+00:00","end":"2020-03-06T09:00:00+00:00","withdrawn":false}]');
INSERT INTO "entries" VALUES(54,1583269200000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'b9f2281924351f28789ecc2d94872cdf','approval_check','system_management
approval_check','233550edbb941e8a501f8b014cad3d4660758fe19f1b4c1a85f7d1b7ca3653c2','{"id":"approval_check","type":"approval_check","outage":"N-2"}','[{"type":"flag","to":"system_management","concern":"awaiting_approval","outage":"N-2","claim":null,"facility":null,"reason":"Outage N-2 is accepted but not approved, and its first interval locks at 4 Mar 2020 06:30 AWST. After that, a rejection cannot free the locked intervals (§4.1.2)."}]');
INSERT INTO "entries" VALUES(55,1583280900000000,NULL,'network','network_operator',NULL,'test','wem-2020@faf3105baee4',NULL,1,'d2ad60c31f188d6f60af26c8d88c7e6c','w1','network_operator
w1','ba88acb8049e2f9d04b90e1debab08a29fcadb35d8274b13b5485c339c582f6b','{"id":"w1","type":"network_outage","outage":"N-1","revision":4,"status":"withdrawn"}','[{"type":"outage","outage":"N-1","revision":4,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"Tower down","operator":"network","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"type":"held","outage":"N-1","facility":"WIND","asked":[],"periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"reason":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","mwh":160.0,"operator":"network"},{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"Tower down","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}},{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":2,"decided_at":"2020-03-04T00:15:00+00:00","approved_at":null,"status":"rejected","manual":false,"overrides":null,"reason":"It no longer matches after Dispatch Advisory 1 version 2 for outage N-1: nothing can be claimed for 4 Mar 2020 11:00 to 17:00 AWST (§4.7). Send it again, trimmed to the offer, to have the rest approved.","offer":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","mw":80.0}]}]');
INSERT INTO "entries" VALUES(56,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'c85882069caf49ea0cfe309c37f5f6a6','correction','system_management
correction','d25a4bd8cf47318ab2286f2f8ea66b123137b062d487f3fd5e92290fef5dc101','{"id":"correction","type":"correction","outage":"N-2","facility":"GAS","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":20.0}],"ground":"mistaken_entry","reason":"Typo"}','[{"type":"outage","outage":"N-2","revision":1,"amendment":0,"status":"accepted","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"asked":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":20.0}]},"named":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":4,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-2 is accepted. It limits GAS to 20 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-2 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-2","facility":"GAS","participant":"GASCO","kind":"planned","status":"accepted","accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":20.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":"Corrected for a mistaken entry (§4.1.2, footnote 8): Typo","previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"accepted","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}},{"type":"flag","to":"era","concern":"correction","outage":"N-2","claim":null,"facility":null,"reason":"System Management replaced the constraint on GAS from outage N-2. Corrected for a mistaken entry (§4.1.2, footnote 8): Typo"}]');
INSERT INTO "entries" VALUES(57,1583373600000000,NULL,'gasco','participant','GASCO','test','thresholds@78fb88b6f21c','{"name":"thresholds","effective_from":"2020-03-05","clauses":{"approval_warning_minutes":"Forewarn''s practice under §4.1.2","claim_deadline_days":"§4.7, clause 3.21.7","extra_holidays":"Market Rules, Business Day","final_deadline_months":"§4.7","forced_notice_mw":"§4.1.3","gate_closure_minutes":"§4.1.2","held_delay_hours":"§4.1.2, as Forewarn bounds it","holidays":"Market Rules, Business Day","hot_day_celsius":"§4.2.5, Appendix A","interval_minutes":"Market Rules, Trading Interval","lock_margin_minutes":"§4.1.2","long_outage_hours":"§4.6","planned_hours_limit":"§4.4, section 4.27","planned_hours_months":"§4.4, section 4.27","planned_revisions":"§4.1.2","rate_months":"§4.4, clause 4.11.1(h)","reminder_hours":"Forewarn''s practice under §4.6","report_business_days":"§4.6","schedule_time":"clause 7.3.4","time_zone":"Market Rules, Glossary","trading_day_start":"Market Rules, Trading Day","update_business_days":"§4.6","working_holidays":"Market Rules, Business Day"},"time_zone":"Australia/Perth","interval_minutes":30,"trading_day_start":"08:00:00","gate_closure_minutes":120,"lock_margin_minutes":30,"held_delay_hours":12,"planned_revisions":"shrink_only","approval_warning_minutes":120,"forced_notice_mw":10.0,"forced_notice_minutes":null,"claim_deadline_days":15,"final_deadline_months":9,"holidays":"AU-WA","extra_holidays":[],"working_holidays":[],"long_outage_hours":24,"report_business_days":3,"update_business_days":1,"reminder_hours":48,"schedule_time":"08:00:00","hot_day_celsius":41.0,"rate_months":36,"planned_hours_limit":1750.0,"planned_hours_months":12}',1,'13c55d3e28bf3a31e08e59ade4412960','g1','participant:GASCO
g1','6b84a2a00d44bf012f03221ff8efdeae5902c270094eb07878bab18a9beb8771','{"id":"g1","type":"facility_outage","outage":"G-1","revision":1,"status":"reported","kind":"forced","facility":"GAS","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":70.0,"provisional_from":"2020-03-04T01:00:00+00:00"}','[{"type":"facility_outage","outage":"G-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"portions":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":70.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-05T02:00:00+00:00","changed_at":"2020-03-05T02:00:00+00:00","provisional_from":"2020-03-04T01:00:00+00:00","meter_data_at":null}]');
INSERT INTO "entries" VALUES(58,1583373600000000,NULL,'gasco','participant','GASCO','test','thresholds@78fb88b6f21c',NULL,1,'3afe240e64375a506b86d1861983fc27','g-lower','participant:GASCO
g-lower','ee01bc0b9e5ad2ffc55d67b127a4e07b76360bacb0813734b8deaefeaf24cdb3','{"id":"g-lower","type":"facility_outage","outage":"g-1","revision":1,"status":"reported","kind":"forced","facility":"GAS","start":"2020-03-03T01:00:00+00:00","end":"2020-03-03T09:00:00+00:00","mw":5.0}','[{"type":"facility_outage","outage":"g-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-03-03T01:00:00+00:00","end":"2020-03-03T09:00:00+00:00"},"portions":[{"start":"2020-03-03T01:00:00+00:00","end":"2020-03-03T09:00:00+00:00","mw":5.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-05T02:00:00+00:00","changed_at":"2020-03-05T02:00:00+00:00","provisional_from":null,"meter_data_at":null}]');
INSERT INTO "entries" VALUES(59,1583373600000000,NULL,'gasco','participant','GASCO','test','thresholds@78fb88b6f21c',NULL,1,'8aaae8f3b42d6efe40750e4ad6f645cf','g-stale','participant:GASCO
g-stale','fa06d0187ece7403d7bcae899eda6e89eaf402418daef85aecf7cbfbd171f600','{"id":"g-stale","type":"facility_outage","outage":"G-1","revision":1,"status":"reported","kind":"forced","facility":"GAS","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":71.0}','[{"type":"stale","reason":"Outage G-1 is already at revision 1."}]');
INSERT INTO "entries" VALUES(60,1583373600000000,NULL,'gasco','participant','GASCO','test','thresholds@78fb88b6f21c',NULL,1,'f284820d8126b0d0f4dced85f99e5d0e','more','participant:GASCO
more','d260907aba569ab5d09f20cfdcba1bd146344950f1b551b382d27237eafac86b','{"id":"more","type":"facility_outage","outage":"1","revision":3,"status":"submitted","kind":"planned","facility":"GAS","start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T12:00:00+00:00","mw":50.0}','[{"type":"facility_outage","outage":"1","revision":3,"amendment":0,"status":"submitted","facility":"GAS","participant":"GASCO","kind":"planned","period":{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T12:00:00+00:00"},"portions":[{"start":"2020-03-12T01:00:00+00:00","end":"2020-03-12T12:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-05T02:00:00+00:00","provisional_from":null,"meter_data_at":null}]');
INSERT INTO "entries" VALUES(61,1583373600000000,NULL,'desk','system_management',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'88e1faceb7c6cd402134c98899d09921','site_temperature','system_management
site_temperature','31121f6c7f011e528a2b5ef83fc4abbc7cb2bbe64fc0576ccd361f00e4d43a86','{"id":"site_temperature","type":"site_temperature","facility":"GAS","trading_day":"2020-03-04","max_celsius":43.0}','[{"type":"site_temperature","facility":"GAS","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","max_celsius":43.0}]');
INSERT INTO "entries" VALUES(62,1583373600000000,NULL,'network','network_operator',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'b28ab0debf893a17adff35e048660890','small','network_operator
small','59710be1607290858c7ab77969d2df157822017890ea7ae569acbb482d58bf93','{"id":"small","type":"network_outage","outage":"N-3","revision":1,"status":"reported","kind":"forced","start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","impacts":[{"facility":"GAS","limit_mw":105.0}]}','[{"type":"outage","outage":"N-3","revision":1,"amendment":0,"status":"reported","changed_at":"2020-03-05T02:00:00+00:00","kind":"forced","period":{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00"},"equipment":[],"description":"","operator":"network","accepted_at":null,"approved_at":null,"asked":{"GAS":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}]},"notified":false,"awaits_choice":true,"advise":false,"listing":null},{"type":"flag","to":"system_management","concern":"below_threshold","outage":"N-3","claim":null,"facility":null,"reason":"Forced outage N-3 takes 5 MW, under 10 MW (§4.1.3). No notice has gone out. Send a notice_choice to say whether one should."}]');
INSERT INTO "entries" VALUES(63,1583373600000000,NULL,'desk','system_management',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'dfdaf88b4b568c3973c37cc163980f33','notice_choice','system_management
notice_choice','16290694b243337f2a412ef64ee28702d5fd0dce9762557ba0d25746cdd0b24f','{"id":"notice_choice","type":"notice_choice","outage":"N-3","notify":true,"reason":"It matters"}','[{"type":"outage","outage":"N-3","revision":1,"amendment":0,"status":"reported","changed_at":"2020-03-05T02:00:00+00:00","kind":"forced","period":{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00"},"equipment":[],"description":"","operator":"network","accepted_at":null,"approved_at":null,"asked":{"GAS":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":7,"version":1,"issued_at":"2020-03-05T02:00:00+00:00","start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Forced network outage N-3 is reported. It limits GAS to 105 MW for 5 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-3 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-3","facility":"GAS","participant":"GASCO","kind":"forced","status":"reported","accepted_at":null,"approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}],"short_notice":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T04:30:00+00:00","limit_mw":105.0}],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(64,1583373600000000,NULL,'network','network_operator',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'86ef14941e5248099a2cf29b61c91264','late','network_operator
late','8223ac52c38b4eeeb4b2bbf85b5d0cfeccbddd66bd60d509189421cb024c5ab5','{"id":"late","type":"network_outage","outage":"N-4","revision":1,"status":"reported","kind":"forced","start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","impacts":[{"facility":"GAS","limit_mw":0.0}]}','[{"type":"outage","outage":"N-4","revision":1,"amendment":0,"status":"reported","changed_at":"2020-03-05T02:00:00+00:00","kind":"forced","period":{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00"},"equipment":[],"description":"","operator":"network","accepted_at":null,"approved_at":null,"asked":{"GAS":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":8,"version":1,"issued_at":"2020-03-05T02:00:00+00:00","start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Forced network outage N-4 is reported. It limits GAS to 0 MW for 2 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-4 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-4","facility":"GAS","participant":"GASCO","kind":"forced","status":"reported","accepted_at":null,"approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}],"short_notice":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(65,1584583200000000,NULL,'desk','system_management',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'cd180b54390e544739b90a9073c55b65','deadline_check','system_management
deadline_check','9e7d6b10eb8c3a2843f28ff214643befcfc3c9b590f935c59d68871cfa547cb4','{"id":"deadline_check","type":"deadline_check","facility":"GAS","outage":"G-1","duty":"final_details"}','[{"type":"reminder","facility":"GAS","participant":"GASCO","outage":"G-1","due":"2020-03-20T00:00:00+00:00","reason":"Forced Outage G-1 of GAS is not final for Trading Day 4 Mar 2020. Its full and final details are due by 20 Mar 2020 08:00 AWST (§4.6, clause 3.21.7)."}]');
INSERT INTO "entries" VALUES(66,1585447200000000,NULL,'gasco','participant','GASCO','test','thresholds@78fb88b6f21c',NULL,1,'ed70108227ff344e2a5f3ab048213a62','late','participant:GASCO
late','29a06e095710924ca8dec45dbaea1ffa3eb54cb476421f5ce9e587ba82d84264','{"id":"late","type":"claim","claim":"C-3","facility":"GAS","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":15.0,"late_reason":"Missed"}','[{"type":"claim","claim":"C-3","participant":"GASCO","facility":"GAS","outage":null,"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":15.0,"description":"","late_reason":"Missed","submitted_at":"2020-03-29T02:00:00+00:00","place":1,"late":true,"lodged":null,"version":1,"decided_at":"2020-03-29T02:00:00+00:00","approved_at":null,"status":"review","manual":false,"overrides":null,"reason":"Trading Day 4 Mar 2020 ended over 15 days ago (§4.7, clause 3.21.7). System Management will review it with the reason for being late.","offer":[]},{"type":"flag","to":"system_management","concern":"claim_review","outage":null,"claim":"C-3","facility":null,"reason":"Claim C-3 of GASCO for GAS awaits a determination (clause 3.21.2B)."}]');
INSERT INTO "entries" VALUES(67,1585447200000000,NULL,'desk','system_management',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'7de1be9c4c62e9dfd827aaca620c9ea7','determination-late','system_management
determination-late','35ca64ea4e1f691a1c6b29685dfe5b69ff3d66c45db0b53b73b6a086f837e35a','{"id":"determination-late","type":"determination","claim":"C-3","participant":"GASCO","status":"approved","reason":"Fair"}','[{"type":"claim","claim":"C-3","participant":"GASCO","facility":"GAS","outage":null,"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":15.0,"description":"","late_reason":"Missed","submitted_at":"2020-03-29T02:00:00+00:00","place":1,"late":true,"lodged":null,"version":2,"decided_at":"2020-03-29T02:00:00+00:00","approved_at":"2020-03-29T02:00:00+00:00","status":"approved","manual":true,"overrides":null,"reason":"System Management approved it (clause 3.21.2B): Fair","offer":[]},{"type":"recalculation","facility":"GAS","participant":"GASCO","first_day":"2020-03-04","last_day":"2020-03-04","reason":"The figures of GAS may have changed for Trading Day 4 Mar 2020, after the deadline. What was worked out from them needs recalculating (§4.6)."}]');
INSERT INTO "entries" VALUES(68,1585447200000000,NULL,'desk','system_management',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'8638cf72e69642135257ba181699a90c','early','system_management
early','653f099ca5cd4d08469ab237cf1fa7bcb8e90ceead3067f35a0c89c8bc41457a','{"id":"early","type":"network_outage","outage":"Enar-52","revision":2,"status":"approved","kind":"planned","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00","impacts":[{"facility":"GAS","limit_mw":45.0}]}','[{"type":"outage","outage":"Enar-52","revision":2,"amendment":0,"status":"approved","changed_at":"2020-03-29T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"GAS":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00","limit_mw":45.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00","limit_mw":45.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"type":"flag","to":"era","concern":"retrospective","outage":"Enar-52","claim":null,"facility":null,"reason":"Approved outage Enar-52 was reported as finished early after that finish, 10 Mar 2020 15:00 AWST. The change is retrospective, and was applied because it can free open intervals (§4.1.2)."},{"type":"held","outage":"Enar-52","facility":"GAS","asked":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00","limit_mw":45.0}],"periods":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","limit_mw":45.0}],"reason":"An interval locks 150 minutes before it starts, so at 29 Mar 2020 10:00 AWST those before 29 Mar 2020 12:30 AWST were locked (§4.1.2). Kept as published: 45 MW for 10 Mar 2020 15:00 to 17:00 AWST.","mwh":100.0,"operator":null}]');
INSERT INTO "entries" VALUES(69,1585447200000000,NULL,'desk','system_management',NULL,'test','thresholds@78fb88b6f21c',NULL,1,'9767f1f64eae5ab22adb20471eea102b','to come','system_management
to come','ef6c263a038b9fe5675db5c8d742ea2dcd16cbdc0e27ea66bdf4df59f81bbfd3','{"id":"to come","type":"network_outage","outage":"N-5","revision":1,"status":"approved","kind":"planned","start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-5","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-29T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-29T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":9,"version":1,"issued_at":"2020-03-29T02:00:00+00:00","start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-5 is approved. It limits WIND to 0 MW for 30 Mar 2020 09:00 AWST to 31 Mar 2020 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-5 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-5","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-29T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(70,1585447200000000,NULL,'kafka:forewarn.commands.network-operator','network_operator',NULL,'kafka:forewarn.commands.network-operator:0:0','thresholds@78fb88b6f21c',NULL,1,'6673b6e63b985634095597d8b5f379bd',NULL,'network_operator

bb8821f08105e3a6af681aca56f4cd3fedc6f53e81aa94bf908f2195d7a8f07d','bb8821f08105e3a6af681aca56f4cd3fedc6f53e81aa94bf908f2195d7a8f07d','{not JSON','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
CREATE TABLE equipment (
	name TEXT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (name)
);
INSERT INTO "equipment" VALUES('line 81','{"type":"equipment","equipment":"Line 81","limits":{"GAS":45.0}}');
CREATE TABLE facilities (
	facility TEXT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (facility)
);
INSERT INTO "facilities" VALUES('WIND','{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}');
INSERT INTO "facilities" VALUES('GAS','{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":90.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":100.0,"sent_out_45c_mw":95.0,"loss_factor":0.99,"commercial_operation":true,"constrained_access":false,"changes":[{"start":"2020-03-10T00:00:00+00:00","max_sent_out_mw":95.0,"capacity_credits":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":null}]}');
INSERT INTO "facilities" VALUES('COAL','{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}');
CREATE TABLE histories (
	history TEXT NOT NULL, 
	batch TEXT, 
	at BIGINT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (history)
);
INSERT INTO "histories" VALUES('past','b',1583028000000000,'{"type":"history","history":"past","batch":"b","rows":1,"at":"2020-03-01T02:00:00+00:00"}');
CREATE TABLE history_parts (
	history TEXT NOT NULL, 
	batch TEXT NOT NULL, 
	part BIGINT NOT NULL, 
	facility TEXT NOT NULL, 
	start BIGINT NOT NULL, 
	"end" BIGINT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (history, batch, part)
);
INSERT INTO "history_parts" VALUES('past','b',1,'GAS',1578618000000000,1578646800000000,'{"type":"history_part","history":"past","batch":"b","part":1,"facility":"GAS","adjusted":false,"outages":[{"kind":"planned","start":"2020-01-10T01:00:00+00:00","end":"2020-01-10T09:00:00+00:00","mw":60.0,"ex_ante_mw":0.0,"description":""}]}');
CREATE TABLE latest_advisories (
	number BIGINT NOT NULL, 
	outage TEXT, 
	facility TEXT, 
	reference TEXT, 
	start BIGINT NOT NULL, 
	until BIGINT, 
	raises_state BOOLEAN NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (number)
);
INSERT INTO "latest_advisories" VALUES(1,'N-1','WIND',NULL,1583283600000000,1583290800000000,0,'{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"Tower down","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
INSERT INTO "latest_advisories" VALUES(2,'Enar-52','GAS',NULL,1583802000000000,1583830800000000,0,'{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage Enar-52 is approved. It limits GAS to 45 MW for 10 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites Enar-52 (§4.7).","earlier_reach":null,"type":"notice","outage":"Enar-52","facility":"GAS","participant":"GASCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":["line 81"],"description":"","periods":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T09:00:00+00:00","limit_mw":45.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}');
INSERT INTO "latest_advisories" VALUES(3,'ENAR-52','WIND',NULL,1583888400000000,1583917200000000,0,'{"number":3,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage ENAR-52 is approved. It limits WIND to 0 MW for 11 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites ENAR-52 (§4.7).","earlier_reach":null,"type":"notice","outage":"ENAR-52","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}');
INSERT INTO "latest_advisories" VALUES(4,'N-2','GAS',NULL,1583283600000000,1583312400000000,0,'{"number":4,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-2 is accepted. It limits GAS to 20 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-2 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-2","facility":"GAS","participant":"GASCO","kind":"planned","status":"accepted","accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":20.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":"Corrected for a mistaken entry (§4.1.2, footnote 8): Typo","previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"accepted","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
INSERT INTO "latest_advisories" VALUES(5,NULL,NULL,'A-1',1583283600000000,1583294400000000,1,'{"number":5,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T04:00:00+00:00","withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}');
INSERT INTO "latest_advisories" VALUES(6,NULL,NULL,'a-1',1583283600000000,221845392000000000,0,'{"number":6,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"normal","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"a-1","revision":1,"previous":null}');
INSERT INTO "latest_advisories" VALUES(7,'N-3','GAS',NULL,1583370000000000,1583398800000000,0,'{"number":7,"version":1,"issued_at":"2020-03-05T02:00:00+00:00","start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Forced network outage N-3 is reported. It limits GAS to 105 MW for 5 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-3 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-3","facility":"GAS","participant":"GASCO","kind":"forced","status":"reported","accepted_at":null,"approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}],"short_notice":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T04:30:00+00:00","limit_mw":105.0}],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}');
INSERT INTO "latest_advisories" VALUES(8,'N-4','GAS',NULL,1583110800000000,1583139600000000,0,'{"number":8,"version":1,"issued_at":"2020-03-05T02:00:00+00:00","start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Forced network outage N-4 is reported. It limits GAS to 0 MW for 2 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-4 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-4","facility":"GAS","participant":"GASCO","kind":"forced","status":"reported","accepted_at":null,"approved_at":null,"equipment":[],"description":"","periods":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}],"short_notice":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}],"gate_closure_allowance":[],"restart_minutes":45,"held":null,"correction":null,"previous":null}');
INSERT INTO "latest_advisories" VALUES(9,'N-5','WIND',NULL,1585530000000000,1585645200000000,0,'{"number":9,"version":1,"issued_at":"2020-03-29T02:00:00+00:00","start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-5 is approved. It limits WIND to 0 MW for 30 Mar 2020 09:00 AWST to 31 Mar 2020 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-5 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-5","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-29T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}');
CREATE TABLE leases (
	name TEXT NOT NULL, 
	holder TEXT NOT NULL, 
	until BIGINT NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE load_forecasts (
	trading_day TEXT NOT NULL, 
	start BIGINT NOT NULL, 
	"end" BIGINT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (trading_day)
);
INSERT INTO "load_forecasts" VALUES('2020-03-04',1583280000000000,1583366400000000,'{"type":"load_forecast","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","mw":[150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0,150.0]}');
CREATE TABLE mentions (
	kind TEXT NOT NULL, 
	name TEXT NOT NULL, 
	seq BIGINT NOT NULL, 
	PRIMARY KEY (kind, name, seq)
);
INSERT INTO "mentions" VALUES('participant','WINDCO',1);
INSERT INTO "mentions" VALUES('facility','WIND',1);
INSERT INTO "mentions" VALUES('facility','GAS',2);
INSERT INTO "mentions" VALUES('participant','GASCO',2);
INSERT INTO "mentions" VALUES('participant','BIG',3);
INSERT INTO "mentions" VALUES('facility','COAL',3);
INSERT INTO "mentions" VALUES('facility','GAS',4);
INSERT INTO "mentions" VALUES('participant','GASCO',4);
INSERT INTO "mentions" VALUES('facility','WIND',29);
INSERT INTO "mentions" VALUES('outage','N-1',29);
INSERT INTO "mentions" VALUES('participant','WINDCO',30);
INSERT INTO "mentions" VALUES('facility','WIND',30);
INSERT INTO "mentions" VALUES('outage','N-1',30);
INSERT INTO "mentions" VALUES('facility','WIND',31);
INSERT INTO "mentions" VALUES('outage','N-1',31);
INSERT INTO "mentions" VALUES('outage','N-1',32);
INSERT INTO "mentions" VALUES('outage','N-1',33);
INSERT INTO "mentions" VALUES('outage','Enar-52',34);
INSERT INTO "mentions" VALUES('participant','GASCO',34);
INSERT INTO "mentions" VALUES('facility','GAS',34);
INSERT INTO "mentions" VALUES('participant','WINDCO',35);
INSERT INTO "mentions" VALUES('outage','ENAR-52',35);
INSERT INTO "mentions" VALUES('facility','WIND',35);
INSERT INTO "mentions" VALUES('outage','enar-52',36);
INSERT INTO "mentions" VALUES('facility','GAS',37);
INSERT INTO "mentions" VALUES('participant','GASCO',37);
INSERT INTO "mentions" VALUES('outage','N-2',37);
INSERT INTO "mentions" VALUES('participant','WINDCO',38);
INSERT INTO "mentions" VALUES('facility','WIND',38);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',38);
INSERT INTO "mentions" VALUES('outage','N-1',38);
INSERT INTO "mentions" VALUES('participant','WINDCO',39);
INSERT INTO "mentions" VALUES('outage','ENAR-52',39);
INSERT INTO "mentions" VALUES('claim','WINDCO	c-1',39);
INSERT INTO "mentions" VALUES('facility','WIND',39);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-9',40);
INSERT INTO "mentions" VALUES('participant','WINDCO',40);
INSERT INTO "mentions" VALUES('outage','n-1',40);
INSERT INTO "mentions" VALUES('facility','WIND',40);
INSERT INTO "mentions" VALUES('participant','WINDCO',41);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-2',41);
INSERT INTO "mentions" VALUES('facility','WIND',41);
INSERT INTO "mentions" VALUES('outage','N-1',41);
INSERT INTO "mentions" VALUES('outage','Enar-52',42);
INSERT INTO "mentions" VALUES('participant','GASCO',42);
INSERT INTO "mentions" VALUES('facility','GAS',42);
INSERT INTO "mentions" VALUES('claim','GASCO	C-1',42);
INSERT INTO "mentions" VALUES('participant','WINDCO',43);
INSERT INTO "mentions" VALUES('facility','WIND',43);
INSERT INTO "mentions" VALUES('outage','N-1',43);
INSERT INTO "mentions" VALUES('participant','WINDCO',44);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-2',44);
INSERT INTO "mentions" VALUES('facility','WIND',44);
INSERT INTO "mentions" VALUES('outage','N-1',44);
INSERT INTO "mentions" VALUES('participant','WINDCO',45);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-2',45);
INSERT INTO "mentions" VALUES('facility','WIND',45);
INSERT INTO "mentions" VALUES('outage','N-1',45);
INSERT INTO "mentions" VALUES('facility','GAS',46);
INSERT INTO "mentions" VALUES('participant','GASCO',46);
INSERT INTO "mentions" VALUES('outage','1',46);
INSERT INTO "mentions" VALUES('facility','GAS',47);
INSERT INTO "mentions" VALUES('participant','GASCO',47);
INSERT INTO "mentions" VALUES('outage','1',47);
INSERT INTO "mentions" VALUES('participant','WINDCO',48);
INSERT INTO "mentions" VALUES('outage','1',48);
INSERT INTO "mentions" VALUES('facility','WIND',48);
INSERT INTO "mentions" VALUES('outage','G-unseen',49);
INSERT INTO "mentions" VALUES('facility','GAS',52);
INSERT INTO "mentions" VALUES('participant','GASCO',52);
INSERT INTO "mentions" VALUES('facility','COAL',53);
INSERT INTO "mentions" VALUES('outage','N-2',54);
INSERT INTO "mentions" VALUES('participant','WINDCO',55);
INSERT INTO "mentions" VALUES('facility','WIND',55);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',55);
INSERT INTO "mentions" VALUES('outage','N-1',55);
INSERT INTO "mentions" VALUES('facility','GAS',56);
INSERT INTO "mentions" VALUES('participant','GASCO',56);
INSERT INTO "mentions" VALUES('outage','N-2',56);
INSERT INTO "mentions" VALUES('facility','GAS',57);
INSERT INTO "mentions" VALUES('participant','GASCO',57);
INSERT INTO "mentions" VALUES('outage','G-1',57);
INSERT INTO "mentions" VALUES('facility','GAS',58);
INSERT INTO "mentions" VALUES('participant','GASCO',58);
INSERT INTO "mentions" VALUES('outage','g-1',58);
INSERT INTO "mentions" VALUES('facility','GAS',59);
INSERT INTO "mentions" VALUES('participant','GASCO',59);
INSERT INTO "mentions" VALUES('outage','G-1',59);
INSERT INTO "mentions" VALUES('facility','GAS',60);
INSERT INTO "mentions" VALUES('participant','GASCO',60);
INSERT INTO "mentions" VALUES('outage','1',60);
INSERT INTO "mentions" VALUES('facility','GAS',61);
INSERT INTO "mentions" VALUES('facility','GAS',62);
INSERT INTO "mentions" VALUES('outage','N-3',62);
INSERT INTO "mentions" VALUES('facility','GAS',63);
INSERT INTO "mentions" VALUES('participant','GASCO',63);
INSERT INTO "mentions" VALUES('outage','N-3',63);
INSERT INTO "mentions" VALUES('facility','GAS',64);
INSERT INTO "mentions" VALUES('participant','GASCO',64);
INSERT INTO "mentions" VALUES('outage','N-4',64);
INSERT INTO "mentions" VALUES('facility','GAS',65);
INSERT INTO "mentions" VALUES('outage','G-1',65);
INSERT INTO "mentions" VALUES('participant','GASCO',65);
INSERT INTO "mentions" VALUES('facility','GAS',66);
INSERT INTO "mentions" VALUES('participant','GASCO',66);
INSERT INTO "mentions" VALUES('claim','GASCO	C-3',66);
INSERT INTO "mentions" VALUES('facility','GAS',67);
INSERT INTO "mentions" VALUES('participant','GASCO',67);
INSERT INTO "mentions" VALUES('claim','GASCO	C-3',67);
INSERT INTO "mentions" VALUES('outage','Enar-52',68);
INSERT INTO "mentions" VALUES('facility','GAS',68);
INSERT INTO "mentions" VALUES('participant','WINDCO',69);
INSERT INTO "mentions" VALUES('facility','WIND',69);
INSERT INTO "mentions" VALUES('outage','N-5',69);
CREATE TABLE outages (
	outage TEXT NOT NULL, 
	status TEXT NOT NULL, 
	until BIGINT, 
	awaits_choice BOOLEAN NOT NULL, 
	schedule TEXT, 
	body TEXT NOT NULL, 
	PRIMARY KEY (outage)
);
INSERT INTO "outages" VALUES('N-1','withdrawn',NULL,0,NULL,'{"type":"outage","outage":"N-1","revision":4,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"Tower down","operator":"network","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
INSERT INTO "outages" VALUES('Enar-52','approved',1583823600000000,0,NULL,'{"type":"outage","outage":"Enar-52","revision":2,"amendment":0,"status":"approved","changed_at":"2020-03-29T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"GAS":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00","limit_mw":45.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-10T01:00:00+00:00","end":"2020-03-10T07:00:00+00:00","limit_mw":45.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
INSERT INTO "outages" VALUES('ENAR-52','approved',1583917200000000,0,NULL,'{"type":"outage","outage":"ENAR-52","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-11T01:00:00+00:00","end":"2020-03-11T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
INSERT INTO "outages" VALUES('enar-52','withdrawn',NULL,0,NULL,'{"type":"outage","outage":"enar-52","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-01T02:00:00+00:00","kind":null,"period":null,"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":null,"asked":{},"corrected":{},"named":{},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
INSERT INTO "outages" VALUES('N-2','accepted',1583312400000000,0,NULL,'{"type":"outage","outage":"N-2","revision":1,"amendment":0,"status":"accepted","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":"2020-03-01T02:00:00+00:00","approved_at":null,"asked":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":20.0}]},"named":{"GAS":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
INSERT INTO "outages" VALUES('N-3','reported',1583398800000000,0,NULL,'{"type":"outage","outage":"N-3","revision":1,"amendment":0,"status":"reported","changed_at":"2020-03-05T02:00:00+00:00","kind":"forced","period":{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00"},"equipment":[],"description":"","operator":"network","accepted_at":null,"approved_at":null,"asked":{"GAS":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-05T01:00:00+00:00","end":"2020-03-05T09:00:00+00:00","limit_mw":105.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
INSERT INTO "outages" VALUES('N-4','reported',1583139600000000,0,NULL,'{"type":"outage","outage":"N-4","revision":1,"amendment":0,"status":"reported","changed_at":"2020-03-05T02:00:00+00:00","kind":"forced","period":{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00"},"equipment":[],"description":"","operator":"network","accepted_at":null,"approved_at":null,"asked":{"GAS":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"GAS":[{"start":"2020-03-02T01:00:00+00:00","end":"2020-03-02T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
INSERT INTO "outages" VALUES('N-5','approved',1585645200000000,0,NULL,'{"type":"outage","outage":"N-5","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-29T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-29T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-30T01:00:00+00:00","end":"2020-03-31T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
CREATE TABLE positions (
	topic TEXT NOT NULL, 
	partition BIGINT NOT NULL, 
	next_offset BIGINT NOT NULL, 
	PRIMARY KEY (topic, partition)
);
CREATE TABLE recalculations (
	position BIGINT NOT NULL, 
	body TEXT NOT NULL, 
	PRIMARY KEY (position)
);
INSERT INTO "recalculations" VALUES(1,'{"type":"recalculation","facility":"GAS","participant":"GASCO","first_day":"2020-03-04","last_day":"2020-03-04","reason":"The figures of GAS may have changed for Trading Day 4 Mar 2020, after the deadline. What was worked out from them needs recalculating (§4.6)."}');
CREATE TABLE sessions (
	hash TEXT NOT NULL, 
	name TEXT NOT NULL, 
	until BIGINT NOT NULL, 
	PRIMARY KEY (hash)
);
CREATE TABLE signing_keys (
	entry BIGINT NOT NULL, 
	public TEXT NOT NULL, 
	private TEXT, 
	PRIMARY KEY (entry)
);
INSERT INTO "signing_keys" VALUES(0,'forewarn/cd94c8c1-fb77-4961-8d7b-d38dbc2ddab1+a94cd2ee+AU6xgzs1Hv4CYfUzDADY8ouvOm0q0CG99T8gqVWH77YX','-----BEGIN PRIVATE KEY-----
MC4CAQAwBQYDK2VwBCIEIAc0T0w8+D7v23t+nkamfqsM0xmZrsIf3L1/chxMq42e
-----END PRIVATE KEY-----
');
CREATE TABLE store (
	id TEXT NOT NULL, 
	purpose TEXT NOT NULL, 
	secret TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "store" VALUES('cd94c8c1-fb77-4961-8d7b-d38dbc2ddab1','live','375a39b782c2355762f482d0970aca268bd8c65eaeac26dafcffd9d138e919b7');
CREATE TABLE subscribers (
	id BIGINT NOT NULL, 
	channel TEXT NOT NULL, 
	address TEXT, 
	party TEXT, 
	wants TEXT, 
	contact_for TEXT NOT NULL, 
	secret TEXT, 
	requested BIGINT, 
	PRIMARY KEY (id)
);
INSERT INTO "subscribers" VALUES(1,'mail','desk@example.org','system_management','{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]',NULL,NULL);
INSERT INTO "subscribers" VALUES(2,'mail','network@example.org','network_operator','{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]',NULL,NULL);
INSERT INTO "subscribers" VALUES(3,'mail','network-2@example.org','network_operator','{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]',NULL,NULL);
INSERT INTO "subscribers" VALUES(4,'mail','windco@example.org','participant:WINDCO','{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]',NULL,NULL);
INSERT INTO "subscribers" VALUES(5,'mail','gasco@example.org','participant:GASCO','{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]',NULL,NULL);
INSERT INTO "subscribers" VALUES(6,'mail','regulator@example.org','era','{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]',NULL,NULL);
INSERT INTO "subscribers" VALUES(7,'mail','site@example.org',NULL,'{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','["GAS"]',NULL,NULL);
INSERT INTO "subscribers" VALUES(8,'webhook','https://hooks.invalid/','network_operator','{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]','whsec_grJ5sTDqioAl31RgW0rfl0Jtk+1nFlmhhOJPCEiciv4=',NULL);
CREATE TABLE tokens (
	name TEXT NOT NULL, 
	hash TEXT, 
	role TEXT NOT NULL, 
	participant TEXT, 
	PRIMARY KEY (name)
);
INSERT INTO "tokens" VALUES('desk','32f63821083bcd0413a31906a0d112fa72a5b9183c5c464152b59ae4eaf30426','system_management',NULL);
INSERT INTO "tokens" VALUES('network','784053c82db0570cdba921e9d93a0acf90f518a33f889495349f439b5c18fa79','network_operator',NULL);
INSERT INTO "tokens" VALUES('network-2','f888069c55e421b7dac0ec2830c43fe8bdcf3b36de389023178184e9c8042a72','network_operator',NULL);
INSERT INTO "tokens" VALUES('windco','62ef34b349fcee39f14f77705bbb495cba053f13e63c4782e0de0d177257a90f','participant','WINDCO');
INSERT INTO "tokens" VALUES('gasco','96aa37e0193cac89b2dfc069281ca877b72cf3e719b46f66951382d34b15ca54','participant','GASCO');
INSERT INTO "tokens" VALUES('regulator','d8c0061eb0fb284d4ef82d03f67312b80daf9df9cf0032ea28f4ab5b80168228','era',NULL);
CREATE TABLE tree (
	level BIGINT NOT NULL, 
	position BIGINT NOT NULL, 
	hash TEXT NOT NULL, 
	PRIMARY KEY (level, position)
);
INSERT INTO "tree" VALUES(0,0,'19c6d0ca14826e93c27cd68736620d868971b7e1b8086761417b8fa5a033ccc9');
INSERT INTO "tree" VALUES(0,1,'e851602b4aedd3d166c6f007e0c48521ccc2d119a99938378b5a52eaad107258');
INSERT INTO "tree" VALUES(0,2,'b9a4bf95ced00fa017f038cb8e4ae9537e5f102081f42879622164e52bdbaf28');
INSERT INTO "tree" VALUES(0,3,'30833fdc8ce1d8aaf14516f154a4bf477e2453c14af12fa452471c5f2d876d2f');
INSERT INTO "tree" VALUES(0,4,'8ec16ab34cbc58869d10fb14fdcfeaa5fa5ddb7f1bc34a00585faf928acfbe68');
INSERT INTO "tree" VALUES(0,5,'80a593ec66575cfa492aa9a63e3408afa433f583520238e60eefc8dab676ba71');
INSERT INTO "tree" VALUES(0,6,'e384360b2be6037be37323981910d5799af0fb31eae308f917ea7d7b401f4011');
INSERT INTO "tree" VALUES(0,7,'d3666c08e4cb1c995aa40dfbe6466eb8cb1b93d97f7bc61ee9edef7a77f63340');
INSERT INTO "tree" VALUES(0,8,'9e8d375b27d9fa64811673153380f7c34269878fa17e966c877e2132dd7e03c3');
INSERT INTO "tree" VALUES(0,9,'6c05b45e6668843defd59cffc7c664e3d3ccdf8a9ac267720d5dd6a8eabc7bc2');
INSERT INTO "tree" VALUES(0,10,'0914aece2a9c809ae3f6e97e46094c09b3032a56d84558c2d8e2d969f3b1a30a');
INSERT INTO "tree" VALUES(0,11,'509dd3936af851117f5ec0aa2b0176c03a654ef3e3476572bf8d03b553bc08f6');
INSERT INTO "tree" VALUES(0,12,'57b16876d86ec28e698f7daf8f4e261c65c26a183a3e2231ce5176e3dc55cadb');
INSERT INTO "tree" VALUES(0,13,'c2d35ad305a9bd350c7229c38462ce92570c6dadbd3b315d20d5d31f3e5f8c73');
INSERT INTO "tree" VALUES(0,14,'cb889ba6407b6afa734be84605956f13ad06eff60951ac2e77dcdff455dc5707');
INSERT INTO "tree" VALUES(0,15,'2dfe2d5b73a83e9f51800685cb7b32770f5272a1f7211e5714398755c1da7d92');
INSERT INTO "tree" VALUES(4,0,'d3238fc7a995848468a9e25d6ef40defa1a768b1cb9acc4f2a3d00292f5814e2');
INSERT INTO "tree" VALUES(0,16,'c478f17425ae8a10b640fd54ffec14b84e40c24b0bb0f88c152de6a654a745d1');
INSERT INTO "tree" VALUES(0,17,'dad484a9ff075bade119f0a5bcf534840be747dfc0a7f6e58fa0528761695f9f');
INSERT INTO "tree" VALUES(0,18,'b0503067d4038a88e80e6f2f240f6e8965d5db121541c9a7a7b45c8cffbe2450');
INSERT INTO "tree" VALUES(0,19,'f6dbe91d8fc0b202eb308b66effd01613f3cdc17962d57e7e060fe95761efa9b');
INSERT INTO "tree" VALUES(0,20,'b4d8539fce2001ed5ff621dc0a53e79015c71807dfe11a148e820650b2e0bacd');
INSERT INTO "tree" VALUES(0,21,'87d2280ce3da426dc544979ef3a31885669c940eed481468a20d23a1620d2650');
INSERT INTO "tree" VALUES(0,22,'1749d61e685a5c14b4e8becce2ed449e5c88684813e8af6ee59e79c95a920e27');
INSERT INTO "tree" VALUES(0,23,'3d2890786bcf712453db940dec5c199aee2c4a91dac66c4c7317d3b9a83bfd23');
INSERT INTO "tree" VALUES(0,24,'129aaf9b8db4b55468210dbb8f726ebe7f5411a2a3b6b0115aef65eb0fed5fcf');
INSERT INTO "tree" VALUES(0,25,'9a4086d472d480939345e85d09e2fcf340a1b1679a642aaa90aa47f7db5308c8');
INSERT INTO "tree" VALUES(0,26,'2f57f8e0fcc30bdd48031c8d6dd42e6874ef163c7cb61b5c517cd9a27051849d');
INSERT INTO "tree" VALUES(0,27,'32537469423f5478b1a5df0fa592f4e18d2cbeb613e8908da70aef2ee4fc97f3');
INSERT INTO "tree" VALUES(0,28,'d2f84e467812a7ea2d1fa292a66e3ff47834b99765e2b8041f7300ddce8e5784');
INSERT INTO "tree" VALUES(0,29,'1d1677646172663769e9ee1cd1d4f23c6831187098019a4f6ec5f3694ec4faa2');
INSERT INTO "tree" VALUES(0,30,'02a717dc7101d083ec39155290c1364bdfb76e5353489048e8344b0931adf85f');
INSERT INTO "tree" VALUES(0,31,'4caec7b8f46d936fea4f0d3a305a2848ed1d4f9b3b6e3b0a87a6d851b7379a75');
INSERT INTO "tree" VALUES(4,1,'c626fbbca93bdbc6ae57955be3ed67d0ab5515e6411ce3554aa690b889d44557');
INSERT INTO "tree" VALUES(0,32,'e0776d53ef55665e10962512ca04e336d1193ea2f28cbd02ce893f9ddc4aed23');
INSERT INTO "tree" VALUES(0,33,'48952279ab589b67806f457e2a58e946a8e29323e73705e643b6fea8c3bae626');
INSERT INTO "tree" VALUES(0,34,'a4245e50bef4f9d9dc84d3ea198371da48f22c05c5dd14b4b7b0c7320795f096');
INSERT INTO "tree" VALUES(0,35,'ab5a19989804d7f3341822b5abfed01d845abbbe082dfa649d22f2165a544209');
INSERT INTO "tree" VALUES(0,36,'d35d682f645810b409099b64e054227454724039646fca26b9c34dc08cb29f5b');
INSERT INTO "tree" VALUES(0,37,'42f03380eb25362dda2ef28ac5c9361a9bcc6f3ec1b6817ab35e60f38c81a812');
INSERT INTO "tree" VALUES(0,38,'a9fc6936954944a586d4b532332712b08f93378f4558396e3739b46767ab5946');
INSERT INTO "tree" VALUES(0,39,'9ade2f640d158e204d3994b461d0da3853d46d33565ff45dd7de052a493c86e9');
INSERT INTO "tree" VALUES(0,40,'5fddddd19c40623a177b2c7ca10329d36f22f3b70ba6d302d16f862ed40154b1');
INSERT INTO "tree" VALUES(0,41,'a1888045a205bc04b4fdd5387b4bb37c573b8e4da3ff77dd7c66a93d952bd0aa');
INSERT INTO "tree" VALUES(0,42,'703856d1d59dce86ec2248b4bba5adcdee00cea6d934afdcdff26cf6a42341bb');
INSERT INTO "tree" VALUES(0,43,'5e8bc8ecfb75322d0a47fa1731b8a9240674bd8743945a5da8fdd56d86754473');
INSERT INTO "tree" VALUES(0,44,'b330333a8364f25059bcda33bdc5a23b5cc771cac32f7b9bde3d9c802c8235e4');
INSERT INTO "tree" VALUES(0,45,'ae78c8fdd9f40967f5db5fe265148f8968d1440f6ca75e241a87c5c4fba2f7c9');
INSERT INTO "tree" VALUES(0,46,'6fb0779c950c38803e4b4b4734a8d6a84272fe6d842ce58321906f053586e6f9');
INSERT INTO "tree" VALUES(0,47,'4ac2d7b3d4d09839cf4bf812f19d28fbf77afce7b1f94f29501377a80f8de161');
INSERT INTO "tree" VALUES(4,2,'f8898cb628f974d0f5aed699750763fc856be722e078c294fe677cbc6f55c8fe');
INSERT INTO "tree" VALUES(0,48,'c36f46ac5b7c3e41eaf28389e0ee150be35a60665b6691cb10da602d61cf333a');
INSERT INTO "tree" VALUES(0,49,'3e97dec6c481a291d8e40ed045f217f5dc609aadf5eaa3a463c4d53fa36450ea');
INSERT INTO "tree" VALUES(0,50,'f26a6b9d977151b8440b399ee637d23f1fbb86bfe63f3ffcf45a5bf4affb8f31');
INSERT INTO "tree" VALUES(0,51,'79eeecd8b71bce33914501bc30bec91fd954c59c1be4e8eec27023f872695207');
INSERT INTO "tree" VALUES(0,52,'45485fe692bbf92b05b2406e9385f996b4843664311d8a1f91df179d369b0e18');
INSERT INTO "tree" VALUES(0,53,'b1a6e5c48f7034f1ed612ff350d4b4094d1edc964a49ab664fdb1bcf494abdfa');
INSERT INTO "tree" VALUES(0,54,'d42a0cce262e55ca6b781af1c5f373ae497b7f928afac5619d6bc580ffe9ee17');
INSERT INTO "tree" VALUES(0,55,'38900a2f6a290b4d2fcce32b0f7359c8607e5009aa92345f434383360eadaf05');
INSERT INTO "tree" VALUES(0,56,'8c347678466b72748d2b5bc819429a5d8c14e6100fa2bc1ecd49e912f2ddc8cf');
INSERT INTO "tree" VALUES(0,57,'7514c7c132cccc8a33a307cf0fe4b5998dbdbe668576990ea1d77c9a27fa3461');
INSERT INTO "tree" VALUES(0,58,'48ac7cdfe1b58e0f7d869e4ce64ca43a6bb7e19752d8436cc4d41978444b21ed');
INSERT INTO "tree" VALUES(0,59,'b8bfae62047f6061b974d17e283ba1de614627c4fcf248376799f565e3e2e4a9');
INSERT INTO "tree" VALUES(0,60,'9480a73baa99b673f4a067a646394328232351a765f4637aadc503d8a4a741d0');
INSERT INTO "tree" VALUES(0,61,'e6be900f6f12bd7ee5961170397818a786b94108af830a569db647d04e2adced');
INSERT INTO "tree" VALUES(0,62,'587df6c455bdf490cb5d11e883aab4525324f0b0016a452412f974b0d2b9d62f');
INSERT INTO "tree" VALUES(0,63,'3050097319a3bdc5fdc1c70c0b2e68eabae9551b4f137a5561d3ff9716fa83c3');
INSERT INTO "tree" VALUES(4,3,'4e241827ca35c5e2bfe8313e7dc1e6f84c49a64d03d81ab5a6bd07d8c67e99c0');
INSERT INTO "tree" VALUES(0,64,'d20fa0aea5d162b5b40b0843ce9e4aaf73d93633445238f2efda4c98be9c98fe');
INSERT INTO "tree" VALUES(0,65,'3154b6ad821557fbc242b541267f2eac1795d30a2ad626504f8a0d882f5f0714');
INSERT INTO "tree" VALUES(0,66,'ac3950fd04c4d00331fb79f33cfa409fafe67674310479ef7685737923484287');
INSERT INTO "tree" VALUES(0,67,'8a3c6e961c5aa7b648ab608a71069c0d52c95ba35ef319c547b066a2f69cfdd8');
INSERT INTO "tree" VALUES(0,68,'67a2d8bd168f4a8e5cec71c86462b40375ae9681173a108d997342e2f826ab6d');
INSERT INTO "tree" VALUES(0,69,'d837a0e17b7dba122213a0848ef919585dae077595b7eef8a57abfd51aca81ab');
CREATE TABLE uploads (
	token TEXT NOT NULL, 
	place BIGINT NOT NULL, 
	actor TEXT NOT NULL, 
	name TEXT NOT NULL, 
	content BLOB NOT NULL, 
	until BIGINT NOT NULL, 
	PRIMARY KEY (token, place)
);
CREATE TABLE users (
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	participant TEXT, 
	password_hash TEXT, 
	oidc_subject TEXT, 
	PRIMARY KEY (name)
);
INSERT INTO "users" VALUES('desk','system_management',NULL,'$argon2id$v=19$m=65536,t=3,p=4$cnxJY9JqMtXc7ONrpnZaOA$7n07m+e3EEM6MXGdoaYSxOA0LBwjXYLMBWIok9WOcxw',NULL);
INSERT INTO "users" VALUES('network','network_operator',NULL,'$argon2id$v=19$m=65536,t=3,p=4$Mu6PB6Rt3JZUp1PZ/oG25g$duwqq5DjWppJCIuueIo+n/p3p4udU3ZSaBiSighrYSU',NULL);
INSERT INTO "users" VALUES('network-2','network_operator',NULL,'$argon2id$v=19$m=65536,t=3,p=4$41wV3amsy1cfl54WZ5eytQ$vbeflICxv0Y0TKP49GIy/aitF6AhilEmWh0h9OMHzCs',NULL);
INSERT INTO "users" VALUES('windco','participant','WINDCO','$argon2id$v=19$m=65536,t=3,p=4$1vlIeOjdrzzXg9Lf90w3/w$Y/mcHXyqwxxQ5AbXzS8bfYNdRJ6bMI9JLOCPECpn2Dc',NULL);
INSERT INTO "users" VALUES('gasco','participant','GASCO','$argon2id$v=19$m=65536,t=3,p=4$lZuUIJ/tn+LSx1BYcDenRw$wm1yGEr2jfRGHzsUd7tYhx6Q0p69lgHX7bhcOiDpzUg',NULL);
INSERT INTO "users" VALUES('regulator','era',NULL,'$argon2id$v=19$m=65536,t=3,p=4$atfktm/8dHMQtJ5u1cOXCA$bAZqeXa2WMES94+Nz7Bx24U8x/Eg9sDQC9lCFq3s+9U',NULL);
CREATE INDEX entries_by_clock ON entries (clock);
CREATE UNIQUE INDEX entries_by_scoped_id ON entries (scoped_id, digest);
CREATE INDEX outages_by_schedule ON outages (schedule);
CREATE INDEX outages_by_until ON outages (until);
CREATE INDEX outages_by_choice ON outages (awaits_choice);
CREATE INDEX outages_by_status ON outages (status);
CREATE INDEX claims_by_outage ON claims (outage);
CREATE INDEX claims_by_status ON claims (status);
CREATE INDEX claims_by_facility ON claims (facility, "end");
CREATE UNIQUE INDEX advisories_by_number ON advisories (number, version);
CREATE INDEX advisories_by_participant ON advisories (participant, position);
CREATE INDEX advisories_by_facility ON advisories (facility, position);
CREATE INDEX advisories_by_reach ON advisories (reach_end);
CREATE INDEX latest_by_state ON latest_advisories (raises_state);
CREATE UNIQUE INDEX latest_by_outage ON latest_advisories (outage, facility);
CREATE UNIQUE INDEX latest_by_reference ON latest_advisories (reference);
CREATE INDEX latest_by_facility ON latest_advisories (facility, until);
CREATE INDEX latest_by_until ON latest_advisories (until);
CREATE INDEX attention_by_waiting ON attention (waiting, seq);
CREATE INDEX booked_by_facility ON booked (facility, "end");
CREATE INDEX booked_by_provisional ON booked (provisional);
CREATE INDEX history_by_facility ON history_parts (facility, "end");
CREATE INDEX forecasts_by_end ON load_forecasts ("end");
CREATE UNIQUE INDEX tokens_by_hash ON tokens (hash);
CREATE UNIQUE INDEX users_by_subject ON users (oidc_subject);
CREATE INDEX attempts_by_key ON attempts ("key");
CREATE INDEX deliveries_by_thread ON deliveries (subscriber, thread, status, seq);
CREATE INDEX deliveries_by_status ON deliveries (status, channel, seq, item, subscriber);
COMMIT;
