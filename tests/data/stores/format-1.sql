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
INSERT INTO "advisories" VALUES(3,1,2,20,1583280900000000,'WIND','WINDCO',1583283600000000,1583312400000000,'normal','n-1 wind windco ','{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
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
INSERT INTO "attention" VALUES(14,0);
INSERT INTO "attention" VALUES(15,0);
INSERT INTO "attention" VALUES(18,0);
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
INSERT INTO "checkpoints" VALUES(0,'forewarn/e5ccf4a2-8b62-4fdd-8e14-739b6556d2ce
0
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=

— forewarn/e5ccf4a2-8b62-4fdd-8e14-739b6556d2ce lBB5S+D1Jfx15uXQQe6RgSot8KYMX3OLFFhCzDsMga8F2lYuvynSBejfm9c9HWKTuPThLkjTwsHFGnKV3kdcxRS+fws=
');
INSERT INTO "checkpoints" VALUES(20,'forewarn/e5ccf4a2-8b62-4fdd-8e14-739b6556d2ce
20
ZLFz6o1tYwVOJSozS5xkoRiKDQ48tWLUhful1aEF2BY=

— forewarn/e5ccf4a2-8b62-4fdd-8e14-739b6556d2ce lBB5SwS0xp0dJtDNvxRfGFv86uH0dRM5oE9ahi/ECeqXeRU7+uV93UklrSJ39N2AjIf373eXAnUXH585BrcHP+OxZwo=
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
CREATE TABLE cursors (
	name TEXT NOT NULL,
	position BIGINT NOT NULL,
	PRIMARY KEY (name)
);
CREATE TABLE dead_letters (
	seq BIGINT NOT NULL,
	PRIMARY KEY (seq)
);
INSERT INTO "dead_letters" VALUES(14);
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
INSERT INTO "deliveries" VALUES(20,2,1,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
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
INSERT INTO "entries" VALUES(1,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4','{"name":"wem-2020","effective_from":null,"clauses":{"approval_warning_minutes":"Forewarn''s practice under §4.1.2","claim_deadline_days":"§4.7, clause 3.21.7","extra_holidays":"Market Rules, Business Day","final_deadline_months":"§4.7","gate_closure_minutes":"§4.1.2","held_delay_hours":"§4.1.2, as Forewarn bounds it","holidays":"Market Rules, Business Day","hot_day_celsius":"§4.2.5, Appendix A","interval_minutes":"Market Rules, Trading Interval","lock_margin_minutes":"§4.1.2","long_outage_hours":"§4.6","planned_hours_limit":"§4.4, section 4.27","planned_hours_months":"§4.4, section 4.27","planned_revisions":"§4.1.2","rate_months":"§4.4, clause 4.11.1(h)","reminder_hours":"Forewarn''s practice under §4.6","report_business_days":"§4.6","schedule_time":"clause 7.3.4","time_zone":"Market Rules, Glossary","trading_day_start":"Market Rules, Trading Day","update_business_days":"§4.6","working_holidays":"Market Rules, Business Day"},"time_zone":"Australia/Perth","interval_minutes":30,"trading_day_start":"08:00:00","gate_closure_minutes":120,"lock_margin_minutes":30,"held_delay_hours":12,"planned_revisions":"shrink_only","approval_warning_minutes":120,"forced_notice_mw":null,"forced_notice_minutes":null,"claim_deadline_days":15,"final_deadline_months":9,"holidays":"AU-WA","extra_holidays":[],"working_holidays":[],"long_outage_hours":24,"report_business_days":3,"update_business_days":1,"reminder_hours":48,"schedule_time":"08:00:00","hot_day_celsius":41.0,"rate_months":36,"planned_hours_limit":1750.0,"planned_hours_months":12}',1,'718f15c507c3ae7b491f8b42e5258ce5','set-WIND','system_management
set-WIND','fc68afb96636c32a41f5f984287117d5c852c01a2295b4e1722c58167d8fbca7','{"id":"set-WIND","type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0}','[{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(2,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'4829b65aef87a18478f21bea3e003e62','set-GAS','system_management
set-GAS','62495c59a006d1658c577fe98fb5d5724155018da80328fd1d75a0538643d77b','{"id":"set-GAS","type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(3,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'0d11f714e1346ad085e850f544da974c','set-COAL','system_management
set-COAL','485a701ae6cc09d091520c1c41f4ec50bafccc9194d9d12dfa32fd2f28f13a9f','{"id":"set-COAL","type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"gate_closure_minutes":240}','[{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(4,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'8f64d05fb84df5193584a72c65c05e60',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"1","party":null,"wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(5,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'e2aac573f982b1bfbd29387fd3019743',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"windco","party":"participant:WINDCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(6,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'974bf1b489769c39caf3b396f7d44d47','g1','system_management
g1','8c3e606d931ba3c453852de1c5f2d8af53ad8023e8fb62633e601bc9e28dede2','{"id":"g1","type":"facility_outage","outage":"G-1","revision":1,"status":"reported","kind":"forced","facility":"GAS","start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0,"late_reason":"Overlooked"}','[{"type":"facility_outage","outage":"G-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"portions":[{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"Overlooked","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report of an outage of 24 hours or more: due by 11 Jan 2020 09:00 AWST (§4.6)."},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report for Trading Day 10 Jan 2020: due by 26 Jan 2020 08:00 AWST (§4.6)."},{"type":"recalculation","facility":"GAS","participant":"GASCO","first_day":"2020-01-10","last_day":"2020-02-14","reason":"The figures of GAS may have changed for Trading Days 10 Jan 2020 to 14 Feb 2020, after the deadline. What was worked out from them needs recalculating (§4.6)."}]');
INSERT INTO "entries" VALUES(7,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'3227c5dc4277460ba516697db3de341d','i','system_management
i','3f77bf0095efd075f4719f250e49b8d1dd0f2ac02d2d1a2e491f0f5b85846ff6','{"id":"i","type":"impact","equipment":"L1","facility":"GAS","limit_mw":1.0}','[{"type":"equipment","equipment":"L1","limits":{"GAS":1.0}}]');
INSERT INTO "entries" VALUES(8,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'bfb56c08ca1a49ee32cb4cb80292c755','o1','system_management
o1','5d4dc215fbb98da75a41513dd4f8839209245347640c8406ad57b9496271c08f','{"id":"o1","type":"network_outage","outage":"N-1","revision":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-1","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(9,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'9200b6ecdd27f1f91f7fa984af1e60f1','c1','system_management
c1','a41fc46e043a83955b247fbc6cca198325f1b3050a038d6dcd92b53b1fd0418d','{"id":"c1","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 1 version 1 for outage N-1, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(10,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'446882b84ee9044fa645fa63917fcae9','a1','system_management
a1','fdd4ede2e4c339517f68fbf0c75754ebff8df3fc623be7b2e6eb8743e2941dd7','{"id":"a1","type":"advisory","advisory":"A-1","revision":1,"start":"2020-03-04T01:00:00+00:00","operating_state":"high_risk","details":"Storms are forecast."}','[{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}]');
INSERT INTO "entries" VALUES(11,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'8307775e70b007a763e95b0ceafea6d3','p','system_management
p','b1fdf9228634b790653d325476c538a58f4d8a6d228559d729aa9f16f1e15081','{"id":"p","type":"history_part","history":"2019","batch":"b","part":1,"facility":"GAS","outages":[{"kind":"forced","start":"2019-01-10T09:00:00+00:00","end":"2019-01-10T10:00:00+00:00","mw":5.0}]}','[{"type":"history_part","history":"2019","batch":"b","part":1,"facility":"GAS","adjusted":false,"outages":[{"kind":"forced","start":"2019-01-10T09:00:00+00:00","end":"2019-01-10T10:00:00+00:00","mw":5.0,"ex_ante_mw":0.0,"description":""}]}]');
INSERT INTO "entries" VALUES(12,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'702c19a4b8ebfa33c37f04d5e4629c50','h','system_management
h','d7233fe62f708f93384216e8f537e4b115a53993f2f08c997b802208cefa716c','{"id":"h","type":"history","history":"2019","batch":"b","rows":1}','[{"type":"history","history":"2019","batch":"b","rows":1,"at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(13,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'3ebb3e148ca768a82d2e14d8d30dcd29','f','system_management
f','2b5590e6c5c03785a6b5bb013a07eff7d0c6d8463c2b42901905b3f4a1d273e1','{"id":"f","type":"load_forecast","trading_day":"2020-03-04","mw":[9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0]}','[{"type":"load_forecast","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","mw":[9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0]}]');
INSERT INTO "entries" VALUES(14,1583028000000000,NULL,'desk','system_management',NULL,'kafka:0','wem-2020@faf3105baee4',NULL,1,'55a21c16c8e3033e83c208307c6ecd74',NULL,'system_management

3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(15,1583028000000000,NULL,'desk','system_management',NULL,'kafka:1','wem-2020@faf3105baee4',NULL,1,'efa9c5f119abd7762e7482a7ecae3b64',NULL,'system_management

d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(16,1583028000000000,NULL,'desk','system_management',NULL,'dead-letter:15','wem-2020@faf3105baee4',NULL,1,'7496eb6b1c99bb0dcb47ace4d5da0836',NULL,NULL,NULL,NULL,'[{"type":"dead_letter_closed","entry":15,"resubmitted_as":null,"reason":"Noise"}]');
INSERT INTO "entries" VALUES(17,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'69766cfc957723ca068948f0464a9f01','k','system_management
k','b36f59e5742102cdeef899768e9fa485290abee41be2de9d8ba6b57e66bff736','{"id":"k","type":"acknowledgement","outage":"N-1","facility":"WIND","version":1}','[{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"desk","at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(18,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'c9395742a87ef4445672c4b0e19c0789','too much','system_management
too much','b5b0b6f770bb982c682c9be7d79dcc590887186cef120d8d7866b43312d7cf08','{"id":"too much","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":999.0}','[{"type":"refused","cause":"rule","reason":"mw: must be above 0 and at most the maximum sent out capacity of WIND, 80 MW (clause 3.21.5)."}]');
INSERT INTO "entries" VALUES(19,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'1126f1d78193b0af05e23a0744165f00',NULL,NULL,NULL,NULL,'[{"type":"noted","entry":18}]');
INSERT INTO "entries" VALUES(20,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'3c9408b575693470c3ce8992144fa9b2','w1','system_management
w1','4bef6a39ac647025180d01f8c6915cebea9be8dd63591b976c669a1d25f66adf','{"id":"w1","type":"network_outage","outage":"N-1","revision":2,"status":"withdrawn"}','[{"type":"outage","outage":"N-1","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"type":"held","outage":"N-1","facility":"WIND","asked":[],"periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"reason":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","mwh":160.0,"operator":null},{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}},{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":2,"decided_at":"2020-03-04T00:15:00+00:00","approved_at":null,"status":"rejected","manual":false,"overrides":null,"reason":"It no longer matches after Dispatch Advisory 1 version 2 for outage N-1: nothing can be claimed for 4 Mar 2020 11:00 to 17:00 AWST (§4.7). Send it again, trimmed to the offer, to have the rest approved.","offer":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","mw":80.0}]}]');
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
CREATE TABLE histories (
	history TEXT NOT NULL,
	batch TEXT,
	at BIGINT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (history)
);
INSERT INTO "histories" VALUES('2019','b',1583028000000000,'{"type":"history","history":"2019","batch":"b","rows":1,"at":"2020-03-01T02:00:00+00:00"}');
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
INSERT INTO "history_parts" VALUES('2019','b',1,'GAS',1547110800000000,1547114400000000,'{"type":"history_part","history":"2019","batch":"b","part":1,"facility":"GAS","adjusted":false,"outages":[{"kind":"forced","start":"2019-01-10T09:00:00+00:00","end":"2019-01-10T10:00:00+00:00","mw":5.0,"ex_ante_mw":0.0,"description":""}]}');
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
CREATE TABLE load_forecasts (
	trading_day TEXT NOT NULL,
	start BIGINT NOT NULL,
	"end" BIGINT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (trading_day)
);
INSERT INTO "load_forecasts" VALUES('2020-03-04',1583280000000000,1583366400000000,'{"type":"load_forecast","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","mw":[9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0]}');
CREATE TABLE mentions (
	kind TEXT NOT NULL,
	name TEXT NOT NULL,
	seq BIGINT NOT NULL,
	PRIMARY KEY (kind, name, seq)
);
INSERT INTO "mentions" VALUES('facility','WIND',1);
INSERT INTO "mentions" VALUES('participant','WINDCO',1);
INSERT INTO "mentions" VALUES('facility','GAS',2);
INSERT INTO "mentions" VALUES('participant','GASCO',2);
INSERT INTO "mentions" VALUES('participant','BIG',3);
INSERT INTO "mentions" VALUES('facility','COAL',3);
INSERT INTO "mentions" VALUES('participant','GASCO',6);
INSERT INTO "mentions" VALUES('facility','GAS',6);
INSERT INTO "mentions" VALUES('outage','G-1',6);
INSERT INTO "mentions" VALUES('facility','WIND',8);
INSERT INTO "mentions" VALUES('outage','N-1',8);
INSERT INTO "mentions" VALUES('participant','WINDCO',8);
INSERT INTO "mentions" VALUES('facility','WIND',9);
INSERT INTO "mentions" VALUES('outage','N-1',9);
INSERT INTO "mentions" VALUES('participant','WINDCO',9);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',9);
INSERT INTO "mentions" VALUES('facility','WIND',17);
INSERT INTO "mentions" VALUES('outage','N-1',17);
INSERT INTO "mentions" VALUES('participant','WINDCO',17);
INSERT INTO "mentions" VALUES('facility','WIND',18);
INSERT INTO "mentions" VALUES('outage','N-1',18);
INSERT INTO "mentions" VALUES('facility','WIND',20);
INSERT INTO "mentions" VALUES('outage','N-1',20);
INSERT INTO "mentions" VALUES('participant','WINDCO',20);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',20);
CREATE TABLE outages (
	outage TEXT NOT NULL,
	status TEXT NOT NULL,
	until BIGINT,
	awaits_choice BOOLEAN NOT NULL,
	schedule TEXT,
	body TEXT NOT NULL,
	PRIMARY KEY (outage)
);
INSERT INTO "outages" VALUES('N-1','withdrawn',NULL,0,NULL,'{"type":"outage","outage":"N-1","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null}');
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
INSERT INTO "signing_keys" VALUES(0,'forewarn/e5ccf4a2-8b62-4fdd-8e14-739b6556d2ce+9410794b+AdB+lG8RkkMa1tUcrdTRBpUk2YI0+mso3DM0fljnrj/a','-----BEGIN PRIVATE KEY-----
MC4CAQAwBQYDK2VwBCIEINFp9Tz3rWN8jVRcw93jLY5WpNeMFl32oLatbGltgWyH
-----END PRIVATE KEY-----
');
CREATE TABLE store (
	id TEXT NOT NULL,
	purpose TEXT NOT NULL,
	secret TEXT NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "store" VALUES('e5ccf4a2-8b62-4fdd-8e14-739b6556d2ce','live','2e685fa6e9bfddf00a292ad5eb49d2de6a9f8ec98e8ac64a9f202e12d2836099');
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
INSERT INTO "tokens" VALUES('windco','3241bf8c8623735837c2cec98cbd90a8fef6b88fc3de1cb1b6f844db684a17e2','participant','WINDCO');
CREATE TABLE tree (
	level BIGINT NOT NULL,
	position BIGINT NOT NULL,
	hash TEXT NOT NULL,
	PRIMARY KEY (level, position)
);
INSERT INTO "tree" VALUES(0,0,'bfd902a80819752bf77bb9b7b5b3bdde600431fbedd0c49bb0616d7d53a2cd19');
INSERT INTO "tree" VALUES(0,1,'be7dc2b814b0da9e384925abba5d744989f506d7885d8712b51a37bc7b85ef6e');
INSERT INTO "tree" VALUES(0,2,'d96d7e84b8e5f29ac8105c459fd5c175960aa0735470994af56d666fd63e72ef');
INSERT INTO "tree" VALUES(0,3,'aced61aa8080845f49288388e5368c3193baaf4d227f05956b3ff56ecf2ef1d4');
INSERT INTO "tree" VALUES(0,4,'aee8e89f31b95d4d20ff20baa64a7fb5cdd085e07f41150a21b789bcc5e7e6d6');
INSERT INTO "tree" VALUES(0,5,'a19e9b3dd9cd88dc82eefb517357e9f792b3375404de72d66214839676d8b7c0');
INSERT INTO "tree" VALUES(0,6,'f66cbbad47328e3821ea3f72858a6fd1a86fedf36fb9b69007b0cb4163123c49');
INSERT INTO "tree" VALUES(0,7,'d59b955d9c58c6573158e85283e50517363d22beef3dae47fcec3f506556f337');
INSERT INTO "tree" VALUES(0,8,'aaa6a2656ca66030f392013ec14df3ad089acc426073c6633a08c3ed75a48bae');
INSERT INTO "tree" VALUES(0,9,'8484ebdd963b37f694fc8cc641b368749564414d23d0131e11d4863d888bda01');
INSERT INTO "tree" VALUES(0,10,'c7a1373f709fb116dfc148c276cfb9a0c6a255217b5f1bd2e3682c999da54abe');
INSERT INTO "tree" VALUES(0,11,'cca4001623c7f6b0308d21e3cab902a93cade398643b917a8d93c97a73af0118');
INSERT INTO "tree" VALUES(0,12,'08d73e4c1423765139482d60ed8f264dd0b532a47a601c22607e9effda55fa22');
INSERT INTO "tree" VALUES(0,13,'47111d138b6ac0d8e4b49beb6d70807de1086afc69cb51ba2a46f7c10132ae9d');
INSERT INTO "tree" VALUES(0,14,'7ff0d8a97a8b06d1e516ee0e25746cb30030c5ee8bbd87adb314e22714b19803');
INSERT INTO "tree" VALUES(0,15,'1c9dc47e817a18eb6bf27cbbc961a2fb5950a48dab8502c719dbdcbe8fb53338');
INSERT INTO "tree" VALUES(4,0,'9daa63e86a8a124d73e1a64ee76286099ac6be64ef7c15bed7bc78a5b5c29856');
INSERT INTO "tree" VALUES(0,16,'d32859d4f2f107555a9adfbb22a5a5ddca1e124a1629934aaad1c7184fe7f6de');
INSERT INTO "tree" VALUES(0,17,'24352c39d6ca79421af7903350a412347ae8393de98a587b0cd84e8e53ba8a5e');
INSERT INTO "tree" VALUES(0,18,'b689e0e9751cfadf688856018236885ca816a4a70b9b49ea7a1fb7d71daae7db');
INSERT INTO "tree" VALUES(0,19,'e342ad7bcc40e042e966cd4ce28b005643e0015d28e3c16c01adb4a3978c64f7');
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
CREATE INDEX entries_by_clock ON entries (clock);
CREATE UNIQUE INDEX entries_by_scoped_id ON entries (scoped_id, digest);
CREATE INDEX outages_by_until ON outages (until);
CREATE INDEX outages_by_schedule ON outages (schedule);
CREATE INDEX outages_by_choice ON outages (awaits_choice);
CREATE INDEX outages_by_status ON outages (status);
CREATE INDEX claims_by_outage ON claims (outage);
CREATE INDEX claims_by_facility ON claims (facility, "end");
CREATE INDEX claims_by_status ON claims (status);
CREATE INDEX advisories_by_participant ON advisories (participant, position);
CREATE INDEX advisories_by_reach ON advisories (reach_end);
CREATE INDEX advisories_by_facility ON advisories (facility, position);
CREATE UNIQUE INDEX advisories_by_number ON advisories (number, version);
CREATE INDEX latest_by_state ON latest_advisories (raises_state);
CREATE INDEX latest_by_facility ON latest_advisories (facility, until);
CREATE UNIQUE INDEX latest_by_reference ON latest_advisories (reference);
CREATE INDEX latest_by_until ON latest_advisories (until);
CREATE UNIQUE INDEX latest_by_outage ON latest_advisories (outage, facility);
CREATE INDEX attention_by_waiting ON attention (waiting, seq);
CREATE INDEX booked_by_facility ON booked (facility, "end");
CREATE INDEX booked_by_provisional ON booked (provisional);
CREATE INDEX history_by_facility ON history_parts (facility, "end");
CREATE INDEX forecasts_by_end ON load_forecasts ("end");
CREATE UNIQUE INDEX tokens_by_hash ON tokens (hash);
CREATE UNIQUE INDEX users_by_subject ON users (oidc_subject);
CREATE INDEX attempts_by_key ON attempts ("key");
CREATE INDEX deliveries_by_status ON deliveries (status, channel, seq, item, subscriber);
CREATE INDEX deliveries_by_thread ON deliveries (subscriber, thread, status, seq);
COMMIT;
