BEGIN TRANSACTION;
CREATE TABLE acknowledgements (
	outage TEXT NOT NULL,
	facility TEXT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (outage, facility)
);
INSERT INTO "acknowledgements" VALUES('N-1','WIND','{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"desk","at":"2020-03-01T02:00:00+00:00"}');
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
INSERT INTO "advisories" VALUES(1,1,1,8,1583028000000000,'WIND','WINDCO',1583283600000000,1583312400000000,'normal','n-1 wind windco ','{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(2,2,1,10,1583028000000000,NULL,NULL,1583283600000000,221845392000000000,'high_risk','a-1 storms are forecast. ','{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}');
INSERT INTO "advisories" VALUES(3,1,2,17,1583280900000000,'WIND','WINDCO',1583283600000000,1583312400000000,'normal','n-1 wind windco ','{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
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
INSERT INTO "attention" VALUES(6,0);
INSERT INTO "attention" VALUES(11,0);
INSERT INTO "attention" VALUES(12,0);
INSERT INTO "attention" VALUES(15,0);
INSERT INTO "attention" VALUES(19,0);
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
INSERT INTO "booked" VALUES('facility_outage','G-1','GAS',1578618000000000,1583312400000000,NULL,0,'{"type":"facility_outage","outage":"G-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"portions":[{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"Overlooked","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null}');
CREATE TABLE checkpoints (
	size BIGINT NOT NULL,
	note TEXT NOT NULL,
	PRIMARY KEY (size)
);
INSERT INTO "checkpoints" VALUES(0,'forewarn/faf61365-fa59-4ede-8b42-9027b02fdb1a
0
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=

— forewarn/faf61365-fa59-4ede-8b42-9027b02fdb1a LUERFCmm0HqH+o1153PgTcO9aFenYA/M77qWdx7W/HWwl68fP0Z64XLvbZvGhhxwS4vqXmgv6GjJUlTOoRd/DKoHNAE=
');
INSERT INTO "checkpoints" VALUES(17,'forewarn/faf61365-fa59-4ede-8b42-9027b02fdb1a
17
0FbZMSj7q9628n8ALq7tZyqH2NhU3bkpfkdInYNCLMI=

— forewarn/faf61365-fa59-4ede-8b42-9027b02fdb1a LUERFK3W7olgxQySkcFrJRvm2/R94LYH8LUD20RaeT6Kv3DSBfYFZGyOWHwMdeahmzojLo6kW+GOWI2VtU85Avy7qw4=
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
INSERT INTO "claims" VALUES('GASCO','C-9','GAS',NULL,'review',1583276400000000,1583312400000000,'{"type":"claim","claim":"C-9","participant":"GASCO","facility":"GAS","outage":null,"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-04T00:15:00+00:00","place":1,"late":false,"lodged":{"facility":"GAS","outage":null,"portion":{"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-04T00:15:00+00:00","approved_at":null,"status":"review","manual":false,"overrides":null,"reason":"It cites no triggering outage, so System Management will review it, and must accept it unless it conflicts with other records (§4.7, clause 3.21.9). No other record overlaps it.","offer":[]}');
CREATE TABLE cursors (
	name TEXT NOT NULL,
	position BIGINT NOT NULL,
	PRIMARY KEY (name)
);
CREATE TABLE dead_letters (
	seq BIGINT NOT NULL,
	PRIMARY KEY (seq)
);
INSERT INTO "dead_letters" VALUES(11);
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
INSERT INTO "deliveries" VALUES(8,1,1,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(10,0,1,'mail','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(17,2,1,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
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
	receipt TEXT,
	digest TEXT,
	command TEXT,
	events TEXT NOT NULL,
	PRIMARY KEY (seq)
);
INSERT INTO "entries" VALUES(1,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4','{"name":"wem-2020","effective_from":null,"clauses":{"approval_warning_minutes":"Forewarn''s practice under §4.1.2","claim_deadline_days":"§4.7, clause 3.21.7","extra_holidays":"Market Rules, Business Day","final_deadline_months":"§4.7","gate_closure_minutes":"§4.1.2","held_delay_hours":"§4.1.2, as Forewarn bounds it","holidays":"Market Rules, Business Day","hot_day_celsius":"§4.2.5, Appendix A","interval_minutes":"Market Rules, Trading Interval","lock_margin_minutes":"§4.1.2","long_outage_hours":"§4.6","planned_hours_limit":"§4.4, section 4.27","planned_hours_months":"§4.4, section 4.27","planned_revisions":"§4.1.2","rate_months":"§4.4, clause 4.11.1(h)","reminder_hours":"Forewarn''s practice under §4.6","report_business_days":"§4.6","schedule_time":"clause 7.3.4","time_zone":"Market Rules, Glossary","trading_day_start":"Market Rules, Trading Day","update_business_days":"§4.6","working_holidays":"Market Rules, Business Day"},"time_zone":"Australia/Perth","interval_minutes":30,"trading_day_start":"08:00:00","gate_closure_minutes":120,"lock_margin_minutes":30,"held_delay_hours":12,"planned_revisions":"shrink_only","approval_warning_minutes":120,"forced_notice_mw":null,"forced_notice_minutes":null,"claim_deadline_days":15,"final_deadline_months":9,"holidays":"AU-WA","extra_holidays":[],"working_holidays":[],"long_outage_hours":24,"report_business_days":3,"update_business_days":1,"reminder_hours":48,"schedule_time":"08:00:00","hot_day_celsius":41.0,"rate_months":36,"planned_hours_limit":1750.0,"planned_hours_months":12}',1,'15e9cf3e2ce6466edf7d427c3b41effa','set-WIND','system_management
set-WIND','fc68afb96636c32a41f5f984287117d5c852c01a2295b4e1722c58167d8fbca7','{"id":"set-WIND","type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0}','[{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(2,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'3c9b4ca96619c82013791419786595b1','set-GAS','system_management
set-GAS','62495c59a006d1658c577fe98fb5d5724155018da80328fd1d75a0538643d77b','{"id":"set-GAS","type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(3,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'58e0d1de1804ab72bf96ce6b14b99277','set-COAL','system_management
set-COAL','485a701ae6cc09d091520c1c41f4ec50bafccc9194d9d12dfa32fd2f28f13a9f','{"id":"set-COAL","type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"gate_closure_minutes":240}','[{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(4,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'d6a8d2d3c9008e0f87468fd1c0f48bc2',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"1","party":null,"wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(5,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'292e938a88ad263b5b43cea8e283fd75',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"windco","party":"participant:WINDCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(6,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'83dcb1ecd9a93242edab928a1e1d5e73','g1','system_management
g1','8c3e606d931ba3c453852de1c5f2d8af53ad8023e8fb62633e601bc9e28dede2','{"id":"g1","type":"facility_outage","outage":"G-1","revision":1,"status":"reported","kind":"forced","facility":"GAS","start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0,"late_reason":"Overlooked"}','[{"type":"facility_outage","outage":"G-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"portions":[{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"Overlooked","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report of an outage of 24 hours or more: due by 11 Jan 2020 09:00 AWST (§4.6)."},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report for Trading Day 10 Jan 2020: due by 26 Jan 2020 08:00 AWST (§4.6)."},{"type":"recalculation","facility":"GAS","participant":"GASCO","first_day":"2020-01-10","last_day":"2020-02-14","reason":"The figures of GAS may have changed for Trading Days 10 Jan 2020 to 14 Feb 2020, after the deadline. What was worked out from them needs recalculating (§4.6)."}]');
INSERT INTO "entries" VALUES(7,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'8f026cdb09d6bcb3501f428c2b4c654f','i','system_management
i','3f77bf0095efd075f4719f250e49b8d1dd0f2ac02d2d1a2e491f0f5b85846ff6','{"id":"i","type":"impact","equipment":"L1","facility":"GAS","limit_mw":1.0}','[{"type":"equipment","equipment":"L1","limits":{"GAS":1.0}}]');
INSERT INTO "entries" VALUES(8,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'1196153ad74b91a66e0cd2cd1a36bb12','o1','system_management
o1','5d4dc215fbb98da75a41513dd4f8839209245347640c8406ad57b9496271c08f','{"id":"o1","type":"network_outage","outage":"N-1","revision":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-1","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false},{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(9,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'a7f78b1d046998d36758bcfca4526b65','c1','system_management
c1','a41fc46e043a83955b247fbc6cca198325f1b3050a038d6dcd92b53b1fd0418d','{"id":"c1","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 1 version 1 for outage N-1, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(10,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'28e806fa4a9ee3d8dc6b72173727b77d','a1','system_management
a1','fdd4ede2e4c339517f68fbf0c75754ebff8df3fc623be7b2e6eb8743e2941dd7','{"id":"a1","type":"advisory","advisory":"A-1","revision":1,"start":"2020-03-04T01:00:00+00:00","operating_state":"high_risk","details":"Storms are forecast."}','[{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}]');
INSERT INTO "entries" VALUES(11,1583028000000000,NULL,'desk','system_management',NULL,'kafka:0','wem-2020@faf3105baee4',NULL,1,'40704f6c41f82dc3ad97e10237a47aef',NULL,'system_management

3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(12,1583028000000000,NULL,'desk','system_management',NULL,'kafka:1','wem-2020@faf3105baee4',NULL,1,'f1c6647fcc07ef19dd6f78797a07fd6e',NULL,'system_management

d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(13,1583028000000000,NULL,'desk','system_management',NULL,'dead-letter:12','wem-2020@faf3105baee4',NULL,1,'824a8103b2163c38b7dc65cee16f99d8',NULL,NULL,NULL,NULL,'[{"type":"dead_letter_closed","entry":12,"resubmitted_as":null,"reason":"Noise"}]');
INSERT INTO "entries" VALUES(14,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'3912f521408a25e23874e60c188ce32a','k','system_management
k','b36f59e5742102cdeef899768e9fa485290abee41be2de9d8ba6b57e66bff736','{"id":"k","type":"acknowledgement","outage":"N-1","facility":"WIND","version":1}','[{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"desk","at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(15,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'ca2248c940234bd894f4d35be301e64c','too much','system_management
too much','b5b0b6f770bb982c682c9be7d79dcc590887186cef120d8d7866b43312d7cf08','{"id":"too much","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":999.0}','[{"type":"refused","cause":"rule","reason":"mw: must be above 0 and at most the maximum sent out capacity of WIND, 80 MW (clause 3.21.5)."}]');
INSERT INTO "entries" VALUES(16,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'9c63d721ae8e2b53e7b010afa247d6d3',NULL,NULL,NULL,NULL,'[{"type":"noted","entry":15}]');
INSERT INTO "entries" VALUES(17,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'a27e8889bb3e49e0022aa5c62cc0e26b','w1','system_management
w1','4bef6a39ac647025180d01f8c6915cebea9be8dd63591b976c669a1d25f66adf','{"id":"w1","type":"network_outage","outage":"N-1","revision":2,"status":"withdrawn"}','[{"type":"outage","outage":"N-1","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false},{"type":"held","outage":"N-1","facility":"WIND","asked":[],"periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"reason":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","mwh":160.0,"operator":null},{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}},{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":2,"decided_at":"2020-03-04T00:15:00+00:00","approved_at":null,"status":"rejected","manual":false,"overrides":null,"reason":"It no longer matches after Dispatch Advisory 1 version 2 for outage N-1: nothing can be claimed for 4 Mar 2020 11:00 to 17:00 AWST (§4.7). Send it again, trimmed to the offer, to have the rest approved.","offer":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","mw":80.0}]}]');
INSERT INTO "entries" VALUES(18,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'12c94ac22efb2dd908dd13ecae7bc603','old','system_management
old','dd0fe6edd7670f775850391d87b9b4b16f7e4e86cc088b6a191989da09b2e25d','{"id":"old","type":"network_outage","outage":"N-1","revision":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"stale","reason":"Outage N-1 is already at revision 2."}]');
INSERT INTO "entries" VALUES(19,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'89200f69f8bb2ef6dc353b6302c726b9','c9','system_management
c9','ef9654ee73ab869934d08dba1a178493dc32b5640a8ccf8155183c528d0b0294','{"id":"c9","type":"claim","claim":"C-9","facility":"GAS","start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-9","participant":"GASCO","facility":"GAS","outage":null,"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-04T00:15:00+00:00","place":1,"late":false,"lodged":{"facility":"GAS","outage":null,"portion":{"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-04T00:15:00+00:00","approved_at":null,"status":"review","manual":false,"overrides":null,"reason":"It cites no triggering outage, so System Management will review it, and must accept it unless it conflicts with other records (§4.7, clause 3.21.9). No other record overlaps it.","offer":[]},{"type":"flag","to":"system_management","concern":"claim_review","outage":null,"claim":"C-9","facility":null,"reason":"Claim C-9 of GASCO for GAS awaits a determination (clause 3.21.2B)."}]');
CREATE TABLE equipment (
	name TEXT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (name)
);
INSERT INTO "equipment" VALUES('l1','{"type":"equipment","equipment":"L1","limits":{"GAS":1.0}}');
CREATE TABLE facilities (
	facility TEXT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (facility)
);
INSERT INTO "facilities" VALUES('WIND','{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}');
INSERT INTO "facilities" VALUES('GAS','{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}');
INSERT INTO "facilities" VALUES('COAL','{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}');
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
INSERT INTO "latest_advisories" VALUES(1,'N-1','WIND',NULL,1583283600000000,1583290800000000,0,'{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
INSERT INTO "latest_advisories" VALUES(2,NULL,NULL,'A-1',1583283600000000,221845392000000000,1,'{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}');
CREATE TABLE leases (
	name TEXT NOT NULL,
	holder TEXT NOT NULL,
	until BIGINT NOT NULL,
	PRIMARY KEY (name)
);
CREATE TABLE mentions (
	kind TEXT NOT NULL,
	name TEXT NOT NULL,
	seq BIGINT NOT NULL,
	PRIMARY KEY (kind, name, seq)
);
INSERT INTO "mentions" VALUES('participant','WINDCO',1);
INSERT INTO "mentions" VALUES('facility','WIND',1);
INSERT INTO "mentions" VALUES('participant','GASCO',2);
INSERT INTO "mentions" VALUES('facility','GAS',2);
INSERT INTO "mentions" VALUES('participant','BIG',3);
INSERT INTO "mentions" VALUES('facility','COAL',3);
INSERT INTO "mentions" VALUES('outage','G-1',6);
INSERT INTO "mentions" VALUES('participant','GASCO',6);
INSERT INTO "mentions" VALUES('facility','GAS',6);
INSERT INTO "mentions" VALUES('participant','WINDCO',8);
INSERT INTO "mentions" VALUES('facility','WIND',8);
INSERT INTO "mentions" VALUES('outage','N-1',8);
INSERT INTO "mentions" VALUES('participant','WINDCO',9);
INSERT INTO "mentions" VALUES('facility','WIND',9);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',9);
INSERT INTO "mentions" VALUES('outage','N-1',9);
INSERT INTO "mentions" VALUES('participant','WINDCO',14);
INSERT INTO "mentions" VALUES('facility','WIND',14);
INSERT INTO "mentions" VALUES('outage','N-1',14);
INSERT INTO "mentions" VALUES('facility','WIND',15);
INSERT INTO "mentions" VALUES('outage','N-1',15);
INSERT INTO "mentions" VALUES('participant','WINDCO',17);
INSERT INTO "mentions" VALUES('facility','WIND',17);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',17);
INSERT INTO "mentions" VALUES('outage','N-1',17);
INSERT INTO "mentions" VALUES('outage','N-1',18);
INSERT INTO "mentions" VALUES('claim','GASCO	C-9',19);
INSERT INTO "mentions" VALUES('participant','GASCO',19);
INSERT INTO "mentions" VALUES('facility','GAS',19);
CREATE TABLE outages (
	outage TEXT NOT NULL,
	status TEXT NOT NULL,
	until BIGINT,
	awaits_choice BOOLEAN NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (outage)
);
INSERT INTO "outages" VALUES('N-1','withdrawn',NULL,0,'{"type":"outage","outage":"N-1","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false}');
CREATE TABLE positions (
	topic TEXT NOT NULL,
	partition BIGINT NOT NULL,
	next_offset BIGINT NOT NULL,
	PRIMARY KEY (topic, partition)
);
INSERT INTO "positions" VALUES('t',0,2);
CREATE TABLE recalculations (
	position BIGINT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (position)
);
INSERT INTO "recalculations" VALUES(1,'{"type":"recalculation","facility":"GAS","participant":"GASCO","first_day":"2020-01-10","last_day":"2020-02-14","reason":"The figures of GAS may have changed for Trading Days 10 Jan 2020 to 14 Feb 2020, after the deadline. What was worked out from them needs recalculating (§4.6)."}');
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
INSERT INTO "signing_keys" VALUES(0,'forewarn/faf61365-fa59-4ede-8b42-9027b02fdb1a+2d411114+ARGqU0jiuuThX0rODFytnZiJvTSXrv7vMWYsPBl75r7R','-----BEGIN PRIVATE KEY-----
MC4CAQAwBQYDK2VwBCIEIO/13knUvWd0pWke7uiUoJ4KYJY5PMhyY+zEcYJu7d/Y
-----END PRIVATE KEY-----
');
CREATE TABLE store (
	id TEXT NOT NULL,
	purpose TEXT NOT NULL,
	secret TEXT NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "store" VALUES('faf61365-fa59-4ede-8b42-9027b02fdb1a','live','5bdafe444281247384bbca41bc642b1f19bef1842390093f2ee44da49263168e');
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
INSERT INTO "subscribers" VALUES(1,'mail','reader@market.example',NULL,'{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""}','[]',NULL,NULL);
CREATE TABLE tokens (
	name TEXT NOT NULL,
	hash TEXT,
	role TEXT NOT NULL,
	participant TEXT,
	PRIMARY KEY (name)
);
INSERT INTO "tokens" VALUES('windco','c2c609537c5b7b7b8e47a0a3a04ce96d52c6153448172b9cb3cddf2d483eaaca','participant','WINDCO');
CREATE TABLE tree (
	level BIGINT NOT NULL,
	position BIGINT NOT NULL,
	hash TEXT NOT NULL,
	PRIMARY KEY (level, position)
);
INSERT INTO "tree" VALUES(0,0,'6013d188d0a44a74d40e0dadd6d79d84a761dd8429be8dc3fb4a9444e4c75c74');
INSERT INTO "tree" VALUES(0,1,'1b3800afd0205ccafbb284ff562370ce29479e12c361be12e26a733a5102ffc0');
INSERT INTO "tree" VALUES(0,2,'85ad45f3b48817d87251aeca77851e293a4a4d9f303166f91c82b91f8f45532b');
INSERT INTO "tree" VALUES(0,3,'1bb6abad7002fdd91dffb3842c5cd03d4e304abc204c229a13db5eb4d9efa9db');
INSERT INTO "tree" VALUES(0,4,'e8b15a0cd3caeda2ca777516626130484617ee8825fad181a9d6be367829da90');
INSERT INTO "tree" VALUES(0,5,'e1e306f63a51475a0730b937589d8c83c5f30848d042d4aa8f3464e0c7486a77');
INSERT INTO "tree" VALUES(0,6,'da42467637b0a3f8469e4fe388ba248e332f94e603f2f4385a3f3a576424eed7');
INSERT INTO "tree" VALUES(0,7,'64f94af339bc1cde335c18ca4fef8a8349db7f69ede6b31735cafeba4bda612e');
INSERT INTO "tree" VALUES(0,8,'1486722f5785550d6fca84cde42697275d0debc253ac3708296bddc4cf40f2ef');
INSERT INTO "tree" VALUES(0,9,'3c587ebc9efa99d6b5ae7a9314fe97d22f0c6752141d9424346f31f04425302b');
INSERT INTO "tree" VALUES(0,10,'c78bc8c927b36bf78aac7446dcc2f4fc7b004f244fb11ca1409aa1c87679a6d3');
INSERT INTO "tree" VALUES(0,11,'8a7e16b9ffa4505078034a6704821952b5e19d2e204055df883c0bc283fb1039');
INSERT INTO "tree" VALUES(0,12,'a1c6a0020aaa5081282ed0d10a5221d4b7ea4c39bc106be591d41819a2def367');
INSERT INTO "tree" VALUES(0,13,'de0911151fbcdc17f5e47b7956636d57e22f4bde5c2d78fd2a74c67a24b954be');
INSERT INTO "tree" VALUES(0,14,'9fe09791145bc9beebe685b31d053f1efc901c61da10dbafd12340f53fd2369e');
INSERT INTO "tree" VALUES(0,15,'f0251a558f9430d1cf52a20226d043dedc6db0ffe1f219176268604703134b26');
INSERT INTO "tree" VALUES(4,0,'f16887b45c68bc2c01c3cf90505b1e59186aa466dc0c3a9512743d72e608b9a1');
INSERT INTO "tree" VALUES(0,16,'2fe7a3b7147a1e7d4038c74de0cebb9e47e0f625c99773fc85500b254ac3d8b4');
CREATE TABLE users (
	name TEXT NOT NULL,
	role TEXT NOT NULL,
	participant TEXT,
	password_hash TEXT,
	oidc_subject TEXT,
	PRIMARY KEY (name)
);
CREATE UNIQUE INDEX entries_by_receipt ON entries (receipt, digest);
CREATE INDEX entries_by_clock ON entries (clock);
CREATE INDEX outages_by_status ON outages (status);
CREATE INDEX outages_by_until ON outages (until);
CREATE INDEX outages_by_choice ON outages (awaits_choice);
CREATE INDEX claims_by_facility ON claims (facility, "end");
CREATE INDEX claims_by_outage ON claims (outage);
CREATE INDEX claims_by_status ON claims (status);
CREATE INDEX advisories_by_reach ON advisories (reach_end);
CREATE UNIQUE INDEX advisories_by_number ON advisories (number, version);
CREATE UNIQUE INDEX latest_by_outage ON latest_advisories (outage, facility);
CREATE INDEX latest_by_state ON latest_advisories (raises_state);
CREATE UNIQUE INDEX latest_by_reference ON latest_advisories (reference);
CREATE INDEX latest_by_facility ON latest_advisories (facility, until);
CREATE INDEX latest_by_until ON latest_advisories (until);
CREATE INDEX attention_by_waiting ON attention (waiting, seq);
CREATE INDEX booked_by_provisional ON booked (provisional);
CREATE INDEX booked_by_facility ON booked (facility, "end");
CREATE UNIQUE INDEX tokens_by_hash ON tokens (hash);
CREATE UNIQUE INDEX users_by_subject ON users (oidc_subject);
CREATE INDEX attempts_by_key ON attempts ("key");
CREATE INDEX deliveries_by_thread ON deliveries (subscriber, thread, status, seq);
CREATE INDEX deliveries_by_status ON deliveries (status, channel, seq, item, subscriber);
COMMIT;
