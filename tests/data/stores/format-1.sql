BEGIN TRANSACTION;
CREATE TABLE acknowledgements (
	outage TEXT NOT NULL,
	facility TEXT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (outage, facility)
);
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
CREATE TABLE checkpoints (
	size BIGINT NOT NULL,
	note TEXT NOT NULL,
	PRIMARY KEY (size)
);
INSERT INTO "checkpoints" VALUES(0,'forewarn/6ef0badf-12f5-4b2a-b48f-acff8eea875d
0
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=

— forewarn/6ef0badf-12f5-4b2a-b48f-acff8eea875d n2bqfk7baPQecIssxEGUN/jRrCH2KhRR5U2RfxyJJ9RE9HE3Rfy7y2tYHeLpskAdHzTeo6q3/y5UwCDG+6msWMLN3go=
');
INSERT INTO "checkpoints" VALUES(20,'forewarn/6ef0badf-12f5-4b2a-b48f-acff8eea875d
20
jRRBvS7qgXIPyyM0BeE5R2Rc4S+EXYvnVGv/p84I3J8=

— forewarn/6ef0badf-12f5-4b2a-b48f-acff8eea875d n2bqfpySCL0W9GS3NEodxOMiesCQa76bRzumQJCUwbqGvcMIJjCmS7bbC6QYml6a0a1DgFdM2/5wedt3Mjbku1rXVA0=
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
CREATE TABLE cursors (
	name TEXT NOT NULL,
	position BIGINT NOT NULL,
	PRIMARY KEY (name)
);
CREATE TABLE dead_letters (
	seq BIGINT NOT NULL,
	PRIMARY KEY (seq)
);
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
	receipt TEXT,
	digest TEXT,
	command TEXT,
	events TEXT NOT NULL,
	PRIMARY KEY (seq)
);
INSERT INTO "entries" VALUES(1,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4','{"name":"wem-2020","effective_from":null,"clauses":{"approval_warning_minutes":"Forewarn''s practice under §4.1.2","claim_deadline_days":"§4.7, clause 3.21.7","extra_holidays":"Market Rules, Business Day","final_deadline_months":"§4.7","gate_closure_minutes":"§4.1.2","held_delay_hours":"§4.1.2, as Forewarn bounds it","holidays":"Market Rules, Business Day","hot_day_celsius":"§4.2.5, Appendix A","interval_minutes":"Market Rules, Trading Interval","lock_margin_minutes":"§4.1.2","long_outage_hours":"§4.6","planned_hours_limit":"§4.4, section 4.27","planned_hours_months":"§4.4, section 4.27","planned_revisions":"§4.1.2","rate_months":"§4.4, clause 4.11.1(h)","reminder_hours":"Forewarn''s practice under §4.6","report_business_days":"§4.6","schedule_time":"clause 7.3.4","time_zone":"Market Rules, Glossary","trading_day_start":"Market Rules, Trading Day","update_business_days":"§4.6","working_holidays":"Market Rules, Business Day"},"time_zone":"Australia/Perth","interval_minutes":30,"trading_day_start":"08:00:00","gate_closure_minutes":120,"lock_margin_minutes":30,"held_delay_hours":12,"planned_revisions":"shrink_only","approval_warning_minutes":120,"forced_notice_mw":null,"forced_notice_minutes":null,"claim_deadline_days":15,"final_deadline_months":9,"holidays":"AU-WA","extra_holidays":[],"working_holidays":[],"long_outage_hours":24,"report_business_days":3,"update_business_days":1,"reminder_hours":48,"schedule_time":"08:00:00","hot_day_celsius":41.0,"rate_months":36,"planned_hours_limit":1750.0,"planned_hours_months":12}',1,'736fbaf2f1639e64587f7cd2a9e53b42','set-WIND','system_management
set-WIND','fc68afb96636c32a41f5f984287117d5c852c01a2295b4e1722c58167d8fbca7','{"id":"set-WIND","type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0}','[{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(2,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'7c8f6aa7203bedb252c331d7d2cfb8bc','set-GAS','system_management
set-GAS','62495c59a006d1658c577fe98fb5d5724155018da80328fd1d75a0538643d77b','{"id":"set-GAS","type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(3,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'f1334391f5c427b2607dd0ba74f295bc','set-COAL','system_management
set-COAL','485a701ae6cc09d091520c1c41f4ec50bafccc9194d9d12dfa32fd2f28f13a9f','{"id":"set-COAL","type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"gate_closure_minutes":240}','[{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(4,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'11059d9cfd097110ed8c808bb78887c4',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"1","party":null,"wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(5,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'c413190f4d2bd0eac34e8c88a8f000c0',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"windco","party":"participant:WINDCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(6,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'bd4f1ff0b5e4a78c33e203b39de90cd2','g1','system_management
g1','8c3e606d931ba3c453852de1c5f2d8af53ad8023e8fb62633e601bc9e28dede2','{"id":"g1","type":"facility_outage","outage":"G-1","revision":1,"status":"reported","kind":"forced","facility":"GAS","start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0,"late_reason":"Overlooked"}','[{"type":"facility_outage","outage":"G-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"portions":[{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"Overlooked","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report of an outage of 24 hours or more: due by 11 Jan 2020 09:00 AWST (§4.6)."},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report for Trading Day 10 Jan 2020: due by 26 Jan 2020 08:00 AWST (§4.6)."},{"type":"recalculation","facility":"GAS","participant":"GASCO","first_day":"2020-01-10","last_day":"2020-02-14","reason":"The figures of GAS may have changed for Trading Days 10 Jan 2020 to 14 Feb 2020, after the deadline. What was worked out from them needs recalculating (§4.6)."}]');
INSERT INTO "entries" VALUES(7,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'b8bfda2671520d3536d924dfe983b2c9','i','system_management
i','3f77bf0095efd075f4719f250e49b8d1dd0f2ac02d2d1a2e491f0f5b85846ff6','{"id":"i","type":"impact","equipment":"L1","facility":"GAS","limit_mw":1.0}','[{"type":"equipment","equipment":"L1","limits":{"GAS":1.0}}]');
INSERT INTO "entries" VALUES(8,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'f884c7a21cd878162caa2ae0191442f3','o1','system_management
o1','5d4dc215fbb98da75a41513dd4f8839209245347640c8406ad57b9496271c08f','{"id":"o1","type":"network_outage","outage":"N-1","revision":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-1","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(9,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'59cdbb910a85399ea4d4758ce2aec23d','c1','system_management
c1','a41fc46e043a83955b247fbc6cca198325f1b3050a038d6dcd92b53b1fd0418d','{"id":"c1","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 1 version 1 for outage N-1, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(10,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'f003e28ac2e9203a56e6fd432879c3a7','a1','system_management
a1','fdd4ede2e4c339517f68fbf0c75754ebff8df3fc623be7b2e6eb8743e2941dd7','{"id":"a1","type":"advisory","advisory":"A-1","revision":1,"start":"2020-03-04T01:00:00+00:00","operating_state":"high_risk","details":"Storms are forecast."}','[{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}]');
INSERT INTO "entries" VALUES(11,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'0aed2c60ba8a138ffb9d410e3eb64638','p','system_management
p','b1fdf9228634b790653d325476c538a58f4d8a6d228559d729aa9f16f1e15081','{"id":"p","type":"history_part","history":"2019","batch":"b","part":1,"facility":"GAS","outages":[{"kind":"forced","start":"2019-01-10T09:00:00+00:00","end":"2019-01-10T10:00:00+00:00","mw":5.0}]}','[{"type":"history_part","history":"2019","batch":"b","part":1,"facility":"GAS","adjusted":false,"outages":[{"kind":"forced","start":"2019-01-10T09:00:00+00:00","end":"2019-01-10T10:00:00+00:00","mw":5.0,"ex_ante_mw":0.0,"description":""}]}]');
INSERT INTO "entries" VALUES(12,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'11e2d7854a6a668f9bd2d932717c2f9f','h','system_management
h','d7233fe62f708f93384216e8f537e4b115a53993f2f08c997b802208cefa716c','{"id":"h","type":"history","history":"2019","batch":"b","rows":1}','[{"type":"history","history":"2019","batch":"b","rows":1,"at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(13,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'b627d5fc671086edf2be9f490de39520','f','system_management
f','2b5590e6c5c03785a6b5bb013a07eff7d0c6d8463c2b42901905b3f4a1d273e1','{"id":"f","type":"load_forecast","trading_day":"2020-03-04","mw":[9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0]}','[{"type":"load_forecast","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","mw":[9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0]}]');
INSERT INTO "entries" VALUES(14,1583028000000000,NULL,'desk','system_management',NULL,'kafka:0','wem-2020@faf3105baee4',NULL,1,'763a14406d2cc18b5d78bf49210206b1',NULL,'system_management

3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(15,1583028000000000,NULL,'desk','system_management',NULL,'kafka:1','wem-2020@faf3105baee4',NULL,1,'8f81ee52d2f2e03c95ac91037f6fc514',NULL,'system_management

d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(16,1583028000000000,NULL,'desk','system_management',NULL,'dead-letter:15','wem-2020@faf3105baee4',NULL,1,'73ea2eada6e05e352620afab9bd0b45f',NULL,NULL,NULL,NULL,'[{"type":"dead_letter_closed","entry":15,"resubmitted_as":null,"reason":"Noise"}]');
INSERT INTO "entries" VALUES(17,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'18ca583e8a0d6234f30812fe331291bc','k','system_management
k','b36f59e5742102cdeef899768e9fa485290abee41be2de9d8ba6b57e66bff736','{"id":"k","type":"acknowledgement","outage":"N-1","facility":"WIND","version":1}','[{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"desk","at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(18,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'988ec0b7ae8829dcbef82a4fde330f64','too much','system_management
too much','b5b0b6f770bb982c682c9be7d79dcc590887186cef120d8d7866b43312d7cf08','{"id":"too much","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":999.0}','[{"type":"refused","cause":"rule","reason":"mw: must be above 0 and at most the maximum sent out capacity of WIND, 80 MW (clause 3.21.5)."}]');
INSERT INTO "entries" VALUES(19,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'d7e72cb37eb638ccf574ceda5b4c7050',NULL,NULL,NULL,NULL,'[{"type":"noted","entry":18}]');
INSERT INTO "entries" VALUES(20,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'8ad4bbeaa639e0b6e3d594fa9b9541cf','w1','system_management
w1','4bef6a39ac647025180d01f8c6915cebea9be8dd63591b976c669a1d25f66adf','{"id":"w1","type":"network_outage","outage":"N-1","revision":2,"status":"withdrawn"}','[{"type":"outage","outage":"N-1","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"type":"held","outage":"N-1","facility":"WIND","asked":[],"periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"reason":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","mwh":160.0,"operator":null},{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}},{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":2,"decided_at":"2020-03-04T00:15:00+00:00","approved_at":null,"status":"rejected","manual":false,"overrides":null,"reason":"It no longer matches after Dispatch Advisory 1 version 2 for outage N-1: nothing can be claimed for 4 Mar 2020 11:00 to 17:00 AWST (§4.7). Send it again, trimmed to the offer, to have the rest approved.","offer":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","mw":80.0}]}]');
CREATE TABLE equipment (
	name TEXT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (name)
);
CREATE TABLE facilities (
	facility TEXT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (facility)
);
CREATE TABLE histories (
	history TEXT NOT NULL,
	batch TEXT,
	at BIGINT NOT NULL,
	body TEXT NOT NULL,
	PRIMARY KEY (history)
);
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
CREATE TABLE mentions (
	kind TEXT NOT NULL,
	name TEXT NOT NULL,
	seq BIGINT NOT NULL,
	PRIMARY KEY (kind, name, seq)
);
CREATE TABLE outages (
	outage TEXT NOT NULL,
	status TEXT NOT NULL,
	until BIGINT,
	awaits_choice BOOLEAN NOT NULL,
	schedule TEXT,
	body TEXT NOT NULL,
	PRIMARY KEY (outage)
);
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
INSERT INTO "signing_keys" VALUES(0,'forewarn/6ef0badf-12f5-4b2a-b48f-acff8eea875d+9f66ea7e+AYglAZgAPWZac0AbjZlVOpbTmvBDcyla0gB5Iq6CSP3c','-----BEGIN PRIVATE KEY-----
MC4CAQAwBQYDK2VwBCIEICvbQlnd4DEDpbDlrq2Q2Baz+Q/0RYzlzpJLtXahk12B
-----END PRIVATE KEY-----
');
CREATE TABLE store (
	id TEXT NOT NULL,
	purpose TEXT NOT NULL,
	secret TEXT NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "store" VALUES('6ef0badf-12f5-4b2a-b48f-acff8eea875d','live','56cd6d629854a1df1451afd006492b155b1450a24ae7435caa90b53eed2ff3d6');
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
INSERT INTO "tokens" VALUES('windco','79f588c3e220add844a2d1509fd4918a1d366b4cbf975698ff2cf37bc2f5d0fb','participant','WINDCO');
CREATE TABLE tree (
	level BIGINT NOT NULL,
	position BIGINT NOT NULL,
	hash TEXT NOT NULL,
	PRIMARY KEY (level, position)
);
INSERT INTO "tree" VALUES(0,0,'1f1b04304d0bad4937dacebe306017f1e61c1e8361385208856de9ca2414eeaa');
INSERT INTO "tree" VALUES(0,1,'c1b7f5c7e3b12fdb4d447c43410655af2e5598ddd9d47f8518441731c47fd2c6');
INSERT INTO "tree" VALUES(0,2,'b34620b75ff771a1562e54cb7c114d90bdf82ca4b91317160c2b9a0a9cd8e749');
INSERT INTO "tree" VALUES(0,3,'219da447a4e57d0ed30d89542f1f181d15d8a45083c651620c99b6ff2408776a');
INSERT INTO "tree" VALUES(0,4,'f3d746a90de53cd6d046818032ceac64aa6ece677c1e324e615e146bdb162756');
INSERT INTO "tree" VALUES(0,5,'00e1f78d57c0a6483c42004bd87b005ad1659aa66d410f80286762fb1f19ddad');
INSERT INTO "tree" VALUES(0,6,'cef638f9d86a06c971a39e5dac802327a689925c3f0ec4837419db4f805af481');
INSERT INTO "tree" VALUES(0,7,'bb635f4981d1f5e3ed17b792f62e207ced030baf6b73a8ccc3a3417204ee9cd4');
INSERT INTO "tree" VALUES(0,8,'d855f40703542399821648bd2166b772618c23aa5011d4f83c034a3de5167ee6');
INSERT INTO "tree" VALUES(0,9,'b271bcc00cf47666d8ea3a2cec6ad6d890efa59ce94e12bef0cfea111fc05cde');
INSERT INTO "tree" VALUES(0,10,'a43aa85a4ffe18de73fb762385b4eb6d77eeb7d713a49b2e72467c18ce27f378');
INSERT INTO "tree" VALUES(0,11,'0b66e2ac8663ab842363794297aedc78f43c2e66295683571cf25d70be816b52');
INSERT INTO "tree" VALUES(0,12,'09c5ada4930411c047acdf65e581bf5c03ab618ea43b1dc772ded459e1bad67f');
INSERT INTO "tree" VALUES(0,13,'7decf85c0dfc7c20e8def0240f3c7c53b75c33d9e03aadf2a9c7b701df289945');
INSERT INTO "tree" VALUES(0,14,'11fd505d0e9238a8f93bb5b1d743f72479e13c4a02272d3cb463fed58e916a09');
INSERT INTO "tree" VALUES(0,15,'8f7ab6711f1df6d4be10772ac1989576070a4374e359fef1a020c4b57daea74b');
INSERT INTO "tree" VALUES(4,0,'15b96fe30e6014dfe19a2afd37358dd73fac911938323a6312a6fc5f0bfaa111');
INSERT INTO "tree" VALUES(0,16,'fc53942df2631769c26d66aa5fec525bc6a383e464f56b2844bda10538a398f3');
INSERT INTO "tree" VALUES(0,17,'86fe42a7b783e9d186324ef63ec047f915cb00dd0de1249cb45415c6690bdbe5');
INSERT INTO "tree" VALUES(0,18,'163b1d9e9ddb5e86d958c61fc988f0d6f7697364283a9cc4829cd6edaab14a78');
INSERT INTO "tree" VALUES(0,19,'2a7d5d4d6d58bd4464959d029bf1cdc3160fe908843c3262323f63112f37f867');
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
CREATE UNIQUE INDEX entries_by_receipt ON entries (receipt, digest);
CREATE INDEX entries_by_clock ON entries (clock);
CREATE INDEX outages_by_choice ON outages (awaits_choice);
CREATE INDEX outages_by_status ON outages (status);
CREATE INDEX outages_by_schedule ON outages (schedule);
CREATE INDEX outages_by_until ON outages (until);
CREATE INDEX claims_by_outage ON claims (outage);
CREATE INDEX claims_by_facility ON claims (facility, "end");
CREATE INDEX claims_by_status ON claims (status);
CREATE INDEX advisories_by_reach ON advisories (reach_end);
CREATE UNIQUE INDEX advisories_by_number ON advisories (number, version);
CREATE INDEX latest_by_state ON latest_advisories (raises_state);
CREATE INDEX latest_by_until ON latest_advisories (until);
CREATE UNIQUE INDEX latest_by_reference ON latest_advisories (reference);
CREATE UNIQUE INDEX latest_by_outage ON latest_advisories (outage, facility);
CREATE INDEX latest_by_facility ON latest_advisories (facility, until);
CREATE INDEX attention_by_waiting ON attention (waiting, seq);
CREATE INDEX booked_by_provisional ON booked (provisional);
CREATE INDEX booked_by_facility ON booked (facility, "end");
CREATE INDEX history_by_facility ON history_parts (facility, "end");
CREATE INDEX forecasts_by_end ON load_forecasts ("end");
CREATE UNIQUE INDEX tokens_by_hash ON tokens (hash);
CREATE UNIQUE INDEX users_by_subject ON users (oidc_subject);
CREATE INDEX attempts_by_key ON attempts ("key");
CREATE INDEX deliveries_by_thread ON deliveries (subscriber, thread, status, seq);
CREATE INDEX deliveries_by_status ON deliveries (status, channel, seq, item, subscriber);
COMMIT;
