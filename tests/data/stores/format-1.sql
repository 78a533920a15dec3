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
INSERT INTO "checkpoints" VALUES(0,'forewarn/5742bf68-f39b-4d8f-98ee-96efc2bbc6a5
0
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=

— forewarn/5742bf68-f39b-4d8f-98ee-96efc2bbc6a5 YsKB4NHgTJeQDVHNZNyvbjOQxMQf3xvX9GeDcwC5CA86d+UB9PlR0zM7Ki4A2PzPL8uonandwPMd5ZuETGfsNwpx6wE=
');
INSERT INTO "checkpoints" VALUES(20,'forewarn/5742bf68-f39b-4d8f-98ee-96efc2bbc6a5
20
ABb3srBfedqCUhK0XkcyjVZHZEWY9fIEqqveYmzPDik=

— forewarn/5742bf68-f39b-4d8f-98ee-96efc2bbc6a5 YsKB4LB8e6OA5Btm1L0Ate4STxLG721FXeLWu7dT6+c6tsOEEZReTKFIc3dhtc7DmE0OBRSKFgGRrD43D7hqPliwQAc=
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
INSERT INTO "entries" VALUES(1,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4','{"name":"wem-2020","effective_from":null,"clauses":{"approval_warning_minutes":"Forewarn''s practice under §4.1.2","claim_deadline_days":"§4.7, clause 3.21.7","extra_holidays":"Market Rules, Business Day","final_deadline_months":"§4.7","gate_closure_minutes":"§4.1.2","held_delay_hours":"§4.1.2, as Forewarn bounds it","holidays":"Market Rules, Business Day","hot_day_celsius":"§4.2.5, Appendix A","interval_minutes":"Market Rules, Trading Interval","lock_margin_minutes":"§4.1.2","long_outage_hours":"§4.6","planned_hours_limit":"§4.4, section 4.27","planned_hours_months":"§4.4, section 4.27","planned_revisions":"§4.1.2","rate_months":"§4.4, clause 4.11.1(h)","reminder_hours":"Forewarn''s practice under §4.6","report_business_days":"§4.6","schedule_time":"clause 7.3.4","time_zone":"Market Rules, Glossary","trading_day_start":"Market Rules, Trading Day","update_business_days":"§4.6","working_holidays":"Market Rules, Business Day"},"time_zone":"Australia/Perth","interval_minutes":30,"trading_day_start":"08:00:00","gate_closure_minutes":120,"lock_margin_minutes":30,"held_delay_hours":12,"planned_revisions":"shrink_only","approval_warning_minutes":120,"forced_notice_mw":null,"forced_notice_minutes":null,"claim_deadline_days":15,"final_deadline_months":9,"holidays":"AU-WA","extra_holidays":[],"working_holidays":[],"long_outage_hours":24,"report_business_days":3,"update_business_days":1,"reminder_hours":48,"schedule_time":"08:00:00","hot_day_celsius":41.0,"rate_months":36,"planned_hours_limit":1750.0,"planned_hours_months":12}',1,'577f42d7e0d206185daf92bbb1bbd826','set-WIND','system_management
set-WIND','fc68afb96636c32a41f5f984287117d5c852c01a2295b4e1722c58167d8fbca7','{"id":"set-WIND","type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0}','[{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(2,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'fa96edd58e7a7f0229fd0cebad711c96','set-GAS','system_management
set-GAS','62495c59a006d1658c577fe98fb5d5724155018da80328fd1d75a0538643d77b','{"id":"set-GAS","type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(3,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'82c7e52e8a08904699162df3a4356e20','set-COAL','system_management
set-COAL','485a701ae6cc09d091520c1c41f4ec50bafccc9194d9d12dfa32fd2f28f13a9f','{"id":"set-COAL","type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"gate_closure_minutes":240}','[{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null,"loss_factor":null,"commercial_operation":true,"constrained_access":false,"changes":[]}]');
INSERT INTO "entries" VALUES(4,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'f2e83520fc86202d26e405bd5fb64877',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"1","party":null,"wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(5,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'c0ab3100d7d38d43bafacaaafad20907',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"windco","party":"participant:WINDCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(6,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'a25938f59a8c336f158e87db1dd025ee','g1','system_management
g1','8c3e606d931ba3c453852de1c5f2d8af53ad8023e8fb62633e601bc9e28dede2','{"id":"g1","type":"facility_outage","outage":"G-1","revision":1,"status":"reported","kind":"forced","facility":"GAS","start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0,"late_reason":"Overlooked"}','[{"type":"facility_outage","outage":"G-1","revision":1,"amendment":0,"status":"reported","facility":"GAS","participant":"GASCO","kind":"forced","period":{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"portions":[{"start":"2020-01-10T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":50.0}],"sent_out":[],"description":"","late_reason":"Overlooked","reported_at":"2020-03-01T02:00:00+00:00","changed_at":"2020-03-01T02:00:00+00:00","provisional_from":null,"meter_data_at":null},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report of an outage of 24 hours or more: due by 11 Jan 2020 09:00 AWST (§4.6)."},{"type":"flag","to":"era","concern":"deadline_missed","outage":"G-1","claim":null,"facility":"GAS","reason":"Forced Outage G-1 of GAS missed a deadline. The report for Trading Day 10 Jan 2020: due by 26 Jan 2020 08:00 AWST (§4.6)."},{"type":"recalculation","facility":"GAS","participant":"GASCO","first_day":"2020-01-10","last_day":"2020-02-14","reason":"The figures of GAS may have changed for Trading Days 10 Jan 2020 to 14 Feb 2020, after the deadline. What was worked out from them needs recalculating (§4.6)."}]');
INSERT INTO "entries" VALUES(7,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'5e685abd6bab3b6805428e9c3e6444d5','i','system_management
i','3f77bf0095efd075f4719f250e49b8d1dd0f2ac02d2d1a2e491f0f5b85846ff6','{"id":"i","type":"impact","equipment":"L1","facility":"GAS","limit_mw":1.0}','[{"type":"equipment","equipment":"L1","limits":{"GAS":1.0}}]');
INSERT INTO "entries" VALUES(8,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'53d5cf386e9bd8735d6c86d64e13e3e7','o1','system_management
o1','5d4dc215fbb98da75a41513dd4f8839209245347640c8406ad57b9496271c08f','{"id":"o1","type":"network_outage","outage":"N-1","revision":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-1","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false,"advise":false,"listing":null},{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(9,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'397447d179633a05cb544326c21054f7','c1','system_management
c1','a41fc46e043a83955b247fbc6cca198325f1b3050a038d6dcd92b53b1fd0418d','{"id":"c1","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","approved_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 1 version 1 for outage N-1, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(10,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'8ac1b1cfd6b70fdfabaf369e904388a1','a1','system_management
a1','fdd4ede2e4c339517f68fbf0c75754ebff8df3fc623be7b2e6eb8743e2941dd7','{"id":"a1","type":"advisory","advisory":"A-1","revision":1,"start":"2020-03-04T01:00:00+00:00","operating_state":"high_risk","details":"Storms are forecast."}','[{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}]');
INSERT INTO "entries" VALUES(11,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'ebc5ddbc76115435a7d71a73813b32f8','p','system_management
p','b1fdf9228634b790653d325476c538a58f4d8a6d228559d729aa9f16f1e15081','{"id":"p","type":"history_part","history":"2019","batch":"b","part":1,"facility":"GAS","outages":[{"kind":"forced","start":"2019-01-10T09:00:00+00:00","end":"2019-01-10T10:00:00+00:00","mw":5.0}]}','[{"type":"history_part","history":"2019","batch":"b","part":1,"facility":"GAS","adjusted":false,"outages":[{"kind":"forced","start":"2019-01-10T09:00:00+00:00","end":"2019-01-10T10:00:00+00:00","mw":5.0,"ex_ante_mw":0.0,"description":""}]}]');
INSERT INTO "entries" VALUES(12,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'7d687e797cd716995b24b8bbb1b3d671','h','system_management
h','d7233fe62f708f93384216e8f537e4b115a53993f2f08c997b802208cefa716c','{"id":"h","type":"history","history":"2019","batch":"b","rows":1}','[{"type":"history","history":"2019","batch":"b","rows":1,"at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(13,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'1baa498da0d264182ca24a961923d0be','f','system_management
f','2b5590e6c5c03785a6b5bb013a07eff7d0c6d8463c2b42901905b3f4a1d273e1','{"id":"f","type":"load_forecast","trading_day":"2020-03-04","mw":[9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0]}','[{"type":"load_forecast","trading_day":"2020-03-04","start":"2020-03-04T00:00:00+00:00","end":"2020-03-05T00:00:00+00:00","mw":[9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0,9.0]}]');
INSERT INTO "entries" VALUES(14,1583028000000000,NULL,'desk','system_management',NULL,'kafka:0','wem-2020@faf3105baee4',NULL,1,'ee939c8a31c1f6e8a74803dd7ad0a01c',NULL,'system_management

3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(15,1583028000000000,NULL,'desk','system_management',NULL,'kafka:1','wem-2020@faf3105baee4',NULL,1,'1eb71936a8c2480f2b2d4bb2f026f84c',NULL,'system_management

d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(16,1583028000000000,NULL,'desk','system_management',NULL,'dead-letter:15','wem-2020@faf3105baee4',NULL,1,'715d8d0547f3e628c71de436f89b4bbc',NULL,NULL,NULL,NULL,'[{"type":"dead_letter_closed","entry":15,"resubmitted_as":null,"reason":"Noise"}]');
INSERT INTO "entries" VALUES(17,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'66ca592ebaf8373bcdbda14504807662','k','system_management
k','b36f59e5742102cdeef899768e9fa485290abee41be2de9d8ba6b57e66bff736','{"id":"k","type":"acknowledgement","outage":"N-1","facility":"WIND","version":1}','[{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"desk","at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(18,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'148cad4b5b89bc590e0e1e586750f34c','too much','system_management
too much','b5b0b6f770bb982c682c9be7d79dcc590887186cef120d8d7866b43312d7cf08','{"id":"too much","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":999.0}','[{"type":"refused","cause":"rule","reason":"mw: must be above 0 and at most the maximum sent out capacity of WIND, 80 MW (clause 3.21.5)."}]');
INSERT INTO "entries" VALUES(19,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@faf3105baee4',NULL,1,'3b59887e9697b0e6f7ff30253f08c128',NULL,NULL,NULL,NULL,'[{"type":"noted","entry":18}]');
INSERT INTO "entries" VALUES(20,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@faf3105baee4',NULL,1,'4a05eea4bdf4164a08b2a469286644be','w1','system_management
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
INSERT INTO "signing_keys" VALUES(0,'forewarn/5742bf68-f39b-4d8f-98ee-96efc2bbc6a5+62c281e0+ATenM6xWDOrDvYn/7AEa99SSYyIu6jnll31rqTz1a9SS','-----BEGIN PRIVATE KEY-----
MC4CAQAwBQYDK2VwBCIEIH3z8OVoFKnAIOh/jsV9a262taLuUx9gEdzYw3/r7CLR
-----END PRIVATE KEY-----
');
CREATE TABLE store (
	id TEXT NOT NULL,
	purpose TEXT NOT NULL,
	secret TEXT NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "store" VALUES('5742bf68-f39b-4d8f-98ee-96efc2bbc6a5','live','61e1a29174fa2387bb70b95cb6d494dec23aa5aa03e2d355b5f62d24d0f51694');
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
INSERT INTO "tokens" VALUES('windco','3be568019b7b9d6ca4fdf0e436f0fea03f11a58406bf3ad536ae56e8a95b3ecc','participant','WINDCO');
CREATE TABLE tree (
	level BIGINT NOT NULL,
	position BIGINT NOT NULL,
	hash TEXT NOT NULL,
	PRIMARY KEY (level, position)
);
INSERT INTO "tree" VALUES(0,0,'288e50ca4c025d30ffbbe668765816d007231558910159b925f214e95d3b2b52');
INSERT INTO "tree" VALUES(0,1,'49e2ea2ab21d925da0cefdd80afb54ae480979ecdfee6efe486972739065693d');
INSERT INTO "tree" VALUES(0,2,'f69e365f70a4ea677acc33725aa2927189bf161782e71896dcaf877a988d38da');
INSERT INTO "tree" VALUES(0,3,'ea23cf58a049a431cc195db4d68e4225034504aab4be5acc7f4f0278388e5046');
INSERT INTO "tree" VALUES(0,4,'f9cad162d1dee91d69a27297c70580cc8af7a4ee0ff49f6172107e0d26339904');
INSERT INTO "tree" VALUES(0,5,'7ee5e8fcf33cb5c080e75d83102be6c4b2293475890c0bf741930fbc07e15282');
INSERT INTO "tree" VALUES(0,6,'1b7ac02a838e3536b77cb7f02942b4cdc4af807417d78b08565e3509e1327f5a');
INSERT INTO "tree" VALUES(0,7,'da2ea9510832c26e21100e5e3365b28cec7a43dbed6700f4cc7a30d329f0eeb5');
INSERT INTO "tree" VALUES(0,8,'441dc7f5dea098943fcd25eb6930d22abe54969eb1a22271c1dd5561b6b0b15d');
INSERT INTO "tree" VALUES(0,9,'62ed6a764ba76425b7844fe34cc2157149badbc59d989ba5914a7004addfef8f');
INSERT INTO "tree" VALUES(0,10,'77068432400fa7a307fffe84ad3f807d387f7dbd458c38f473b31b1271276c69');
INSERT INTO "tree" VALUES(0,11,'6619472d2401d89b8967925e4553c1031a58085ffed3cf7fa5eef0419eae8970');
INSERT INTO "tree" VALUES(0,12,'2c18687c1cec167ab070193414030f30dbcafc625fa04cccdba7384ad58c6e6a');
INSERT INTO "tree" VALUES(0,13,'304c77787254458166bc59fbaed22f43e41308c47e33e2b25407f9e338b14b77');
INSERT INTO "tree" VALUES(0,14,'7c7e67e14a6c5205c2967bf492e27fbe6f7ff86acb4a243e3287f2af4d87c264');
INSERT INTO "tree" VALUES(0,15,'8df5073d8cfd4d451a498e84847474c60b34a8811347f38c08956be6cd28ae3e');
INSERT INTO "tree" VALUES(4,0,'96ee313beef92780f13b78f5ce4f2b8c3e36fa18f8d07842f8808df90a903a90');
INSERT INTO "tree" VALUES(0,16,'2054b83b4067848148d2af9c61be09f9bcd11e0ecf52587f4e6084505b05c4db');
INSERT INTO "tree" VALUES(0,17,'80d40ea94096e41734cd9b1c6e27fa9138b6c98dacf41ecd55a39bd09a82738c');
INSERT INTO "tree" VALUES(0,18,'e9c9d70d8b899517cb37af199dbab8dd4554770c325114401fd98e743c092308');
INSERT INTO "tree" VALUES(0,19,'2694e9b911398169f22c675a5c80a884b5e412b5148ab219aaaf60407167f636');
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
CREATE INDEX outages_by_schedule ON outages (schedule);
CREATE INDEX outages_by_status ON outages (status);
CREATE INDEX outages_by_choice ON outages (awaits_choice);
CREATE INDEX outages_by_until ON outages (until);
CREATE INDEX claims_by_facility ON claims (facility, "end");
CREATE INDEX claims_by_outage ON claims (outage);
CREATE INDEX claims_by_status ON claims (status);
CREATE INDEX advisories_by_facility ON advisories (facility, position);
CREATE INDEX advisories_by_reach ON advisories (reach_end);
CREATE UNIQUE INDEX advisories_by_number ON advisories (number, version);
CREATE INDEX advisories_by_participant ON advisories (participant, position);
CREATE UNIQUE INDEX latest_by_outage ON latest_advisories (outage, facility);
CREATE UNIQUE INDEX latest_by_reference ON latest_advisories (reference);
CREATE INDEX latest_by_facility ON latest_advisories (facility, until);
CREATE INDEX latest_by_state ON latest_advisories (raises_state);
CREATE INDEX latest_by_until ON latest_advisories (until);
CREATE INDEX attention_by_waiting ON attention (waiting, seq);
CREATE INDEX booked_by_provisional ON booked (provisional);
CREATE INDEX booked_by_facility ON booked (facility, "end");
CREATE INDEX history_by_facility ON history_parts (facility, "end");
CREATE INDEX forecasts_by_end ON load_forecasts ("end");
CREATE UNIQUE INDEX tokens_by_hash ON tokens (hash);
CREATE UNIQUE INDEX users_by_subject ON users (oidc_subject);
CREATE INDEX attempts_by_key ON attempts ("key");
CREATE INDEX deliveries_by_status ON deliveries (status, channel, seq, item, subscriber);
CREATE INDEX deliveries_by_thread ON deliveries (subscriber, thread, status, seq);
COMMIT;
