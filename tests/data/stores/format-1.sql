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
INSERT INTO "advisories" VALUES(1,1,1,7,1583028000000000,'WIND','WINDCO',1583283600000000,1583312400000000,'normal','n-1 wind windco ','{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}');
INSERT INTO "advisories" VALUES(2,2,1,9,1583028000000000,NULL,NULL,1583283600000000,221845392000000000,'high_risk','a-1 storms are forecast. ','{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}');
INSERT INTO "advisories" VALUES(3,1,2,16,1583280900000000,'WIND','WINDCO',1583283600000000,1583312400000000,'normal','n-1 wind windco ','{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}}');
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
INSERT INTO "attention" VALUES(10,0);
INSERT INTO "attention" VALUES(11,0);
INSERT INTO "attention" VALUES(14,0);
INSERT INTO "attention" VALUES(18,0);
CREATE TABLE checkpoints (
	size BIGINT NOT NULL,
	note TEXT NOT NULL,
	PRIMARY KEY (size)
);
INSERT INTO "checkpoints" VALUES(0,'forewarn/a4b92e77-9ec9-4f87-bcb9-d66fa06a4ab1
0
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=

— forewarn/a4b92e77-9ec9-4f87-bcb9-d66fa06a4ab1 exaio1tpid7MzmfO/O+P3RqTYHiW8puYZiQw2V40O7t7HIbEr2x9dT3fIL9A7C2/pf5jdWtbzQ11vkLSpMmANUw0QQw=
');
INSERT INTO "checkpoints" VALUES(16,'forewarn/a4b92e77-9ec9-4f87-bcb9-d66fa06a4ab1
16
rx0BEeGbHWI96lNt3NTWtTBhHx2cCse3YqZeZa5Rq+w=

— forewarn/a4b92e77-9ec9-4f87-bcb9-d66fa06a4ab1 exaiozBIgr1FZNOYZAWG3fr274K1/SCZINUtTbQHI1mQcu/DfLNSv2F/rQMbA1qfIn+KDsfoHUdGz/KEATRlzO9IWAM=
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
INSERT INTO "claims" VALUES('WINDCO','C-1','WIND','N-1','rejected',1583283600000000,1583312400000000,'{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":2,"decided_at":"2020-03-04T00:15:00+00:00","status":"rejected","manual":false,"overrides":null,"reason":"It no longer matches after Dispatch Advisory 1 version 2 for outage N-1: nothing can be claimed for 4 Mar 2020 11:00 to 17:00 AWST (§4.7). Send it again, trimmed to the offer, to have the rest approved.","offer":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","mw":80.0}]}');
INSERT INTO "claims" VALUES('GASCO','C-9','GAS',NULL,'review',1583276400000000,1583312400000000,'{"type":"claim","claim":"C-9","participant":"GASCO","facility":"GAS","outage":null,"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-04T00:15:00+00:00","place":1,"late":false,"lodged":{"facility":"GAS","outage":null,"portion":{"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-04T00:15:00+00:00","status":"review","manual":false,"overrides":null,"reason":"It cites no triggering outage, so System Management will review it, and must accept it unless it conflicts with other records (§4.7, clause 3.21.9). No other record overlaps it.","offer":[]}');
CREATE TABLE cursors (
	name TEXT NOT NULL,
	position BIGINT NOT NULL,
	PRIMARY KEY (name)
);
CREATE TABLE dead_letters (
	seq BIGINT NOT NULL,
	PRIMARY KEY (seq)
);
INSERT INTO "dead_letters" VALUES(10);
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
INSERT INTO "deliveries" VALUES(7,1,1,'mail','advisory 1',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(9,0,1,'mail','advisory 2',0,'pending',1583028000000000,0,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(16,2,1,'mail','advisory 1',0,'pending',1583280900000000,0,NULL,NULL,NULL);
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
INSERT INTO "entries" VALUES(1,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad','{"name":"wem-2020","effective_from":null,"clauses":{"approval_warning_minutes":"Forewarn''s practice under §4.1.2","claim_deadline_days":"§4.7, clause 3.21.7","final_deadline_months":"§4.7","gate_closure_minutes":"§4.1.2","held_delay_hours":"§4.1.2, as Forewarn bounds it","interval_minutes":"Market Rules, Trading Interval","lock_margin_minutes":"§4.1.2","planned_revisions":"§4.1.2","time_zone":"Market Rules, Glossary","trading_day_start":"Market Rules, Trading Day"},"time_zone":"Australia/Perth","interval_minutes":30,"trading_day_start":"08:00:00","gate_closure_minutes":120,"lock_margin_minutes":30,"held_delay_hours":12,"planned_revisions":"shrink_only","approval_warning_minutes":120,"forced_notice_mw":null,"forced_notice_minutes":null,"claim_deadline_days":15,"final_deadline_months":9}',1,'f2b6e7f15962ab14178a212b421fa2bd','set-WIND','system_management
set-WIND','fc68afb96636c32a41f5f984287117d5c852c01a2295b4e1722c58167d8fbca7','{"id":"set-WIND","type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0}','[{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null}]');
INSERT INTO "entries" VALUES(2,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'cf70f3a36ad785e47a4f73f11e8341d2','set-GAS','system_management
set-GAS','62495c59a006d1658c577fe98fb5d5724155018da80328fd1d75a0538643d77b','{"id":"set-GAS","type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45}','[{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null}]');
INSERT INTO "entries" VALUES(3,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'3222ef1f6abaeb857e1f66aafd63745e','set-COAL','system_management
set-COAL','485a701ae6cc09d091520c1c41f4ec50bafccc9194d9d12dfa32fd2f28f13a9f','{"id":"set-COAL","type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"gate_closure_minutes":240}','[{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null}]');
INSERT INTO "entries" VALUES(4,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@edc8205a16ad',NULL,1,'836939e7510260404ae72dcf0e24781c',NULL,NULL,NULL,NULL,'[{"type":"access","change":"subscribed","subject":"1","party":null,"wants":{"facility":[],"participant":[],"type":[],"state":[],"start":null,"end":null,"search":""},"contact_for":[]}]');
INSERT INTO "entries" VALUES(5,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@edc8205a16ad',NULL,1,'8bd584ccf2ca795662f3eb95e8cca4b0',NULL,NULL,NULL,NULL,'[{"type":"access","change":"token_issued","subject":"windco","party":"participant:WINDCO","wants":null,"contact_for":[]}]');
INSERT INTO "entries" VALUES(6,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'723c31cf45802c44f3920faf68283efa','i','system_management
i','3f77bf0095efd075f4719f250e49b8d1dd0f2ac02d2d1a2e491f0f5b85846ff6','{"id":"i","type":"impact","equipment":"L1","facility":"GAS","limit_mw":1.0}','[{"type":"equipment","equipment":"L1","limits":{"GAS":1.0}}]');
INSERT INTO "entries" VALUES(7,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'ac9e41a1fb054328a8d328466c19ab9b','o1','system_management
o1','5d4dc215fbb98da75a41513dd4f8839209245347640c8406ad57b9496271c08f','{"id":"o1","type":"network_outage","outage":"N-1","revision":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"outage","outage":"N-1","revision":1,"amendment":0,"status":"approved","changed_at":"2020-03-01T02:00:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false},{"number":1,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is approved. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 17:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":null,"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"approved","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":null,"correction":null,"previous":null}]');
INSERT INTO "entries" VALUES(8,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'4800cb4c4f0ab3d92f4475cab9782049','c1','system_management
c1','a41fc46e043a83955b247fbc6cca198325f1b3050a038d6dcd92b53b1fd0418d','{"id":"c1","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-01T02:00:00+00:00","status":"approved","manual":false,"overrides":null,"reason":"It matches Dispatch Advisory 1 version 1 for outage N-1, counting any restart and gate-closure allowance (§4.1.4). A claim that matches its notices must be approved (§4.7).","offer":[]}]');
INSERT INTO "entries" VALUES(9,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'fa6546bbdb8f50c076b572f2337a4175','a1','system_management
a1','fdd4ede2e4c339517f68fbf0c75754ebff8df3fc623be7b2e6eb8743e2941dd7','{"id":"a1","type":"advisory","advisory":"A-1","revision":1,"start":"2020-03-04T01:00:00+00:00","operating_state":"high_risk","details":"Storms are forecast."}','[{"number":2,"version":1,"issued_at":"2020-03-01T02:00:00+00:00","start":"2020-03-04T01:00:00+00:00","end":null,"withdrawn":false,"operating_state":"high_risk","details":"Storms are forecast.","system_management_actions":"","required_actions":"","optional_actions":"","earlier_reach":null,"type":"advisory","advisory":"A-1","revision":1,"previous":null}]');
INSERT INTO "entries" VALUES(10,1583028000000000,NULL,'desk','system_management',NULL,'kafka:0','wem-2020@edc8205a16ad',NULL,1,'4e90bd7639a48531666dc87b52d318e0',NULL,'system_management

3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','3e597f464f04442a0be4386ad4985e5567a8f8692c74165544187d2bcd73043d','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(11,1583028000000000,NULL,'desk','system_management',NULL,'kafka:1','wem-2020@edc8205a16ad',NULL,1,'9ae0688d68a83799ba5f9024d04e4064',NULL,'system_management

d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','d8737933768a1ce47832ee5685c5b1cf0043351c7d568f8cd74b39af1f500ec3','{','[{"type":"refused","cause":"invalid","reason":"command: is not valid JSON: Expecting property name enclosed in double quotes at character 2"}]');
INSERT INTO "entries" VALUES(12,1583028000000000,NULL,'desk','system_management',NULL,'dead-letter:11','wem-2020@edc8205a16ad',NULL,1,'65daf75a0fd0850b1eb3108a83b8bcfb',NULL,NULL,NULL,NULL,'[{"type":"dead_letter_closed","entry":11,"resubmitted_as":null,"reason":"Noise"}]');
INSERT INTO "entries" VALUES(13,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'2198a2c1b407b2fda3e40484cd9a80eb','k','system_management
k','b36f59e5742102cdeef899768e9fa485290abee41be2de9d8ba6b57e66bff736','{"id":"k","type":"acknowledgement","outage":"N-1","facility":"WIND","version":1}','[{"type":"acknowledgement","outage":"N-1","facility":"WIND","participant":"WINDCO","version":1,"by":"desk","at":"2020-03-01T02:00:00+00:00"}]');
INSERT INTO "entries" VALUES(14,1583028000000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'2cc9ba218c63382508d6e02c559613fa','too much','system_management
too much','b5b0b6f770bb982c682c9be7d79dcc590887186cef120d8d7866b43312d7cf08','{"id":"too much","type":"claim","claim":"C-1","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":999.0}','[{"type":"refused","cause":"rule","reason":"mw: must be above 0 and at most the maximum sent out capacity of WIND, 80 MW (clause 3.21.5)."}]');
INSERT INTO "entries" VALUES(15,1583028000000000,NULL,'desk','system_management',NULL,'web','wem-2020@edc8205a16ad',NULL,1,'fc389d3044680391131480cfd10ee07a',NULL,NULL,NULL,NULL,'[{"type":"noted","entry":14}]');
INSERT INTO "entries" VALUES(16,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'cc3e1192657f2f3b6e9a6f0ec3fa5667','w1','system_management
w1','4bef6a39ac647025180d01f8c6915cebea9be8dd63591b976c669a1d25f66adf','{"id":"w1","type":"network_outage","outage":"N-1","revision":2,"status":"withdrawn"}','[{"type":"outage","outage":"N-1","revision":2,"amendment":0,"status":"withdrawn","changed_at":"2020-03-04T00:15:00+00:00","kind":"planned","period":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00"},"equipment":[],"description":"","operator":null,"accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","asked":{},"corrected":{},"named":{"WIND":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]},"notified":true,"awaits_choice":false},{"type":"held","outage":"N-1","facility":"WIND","asked":[],"periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"reason":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","mwh":160.0,"operator":null},{"number":1,"version":2,"issued_at":"2020-03-04T00:15:00+00:00","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","withdrawn":false,"operating_state":"normal","details":"Planned network outage N-1 is withdrawn. It limits WIND to 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","system_management_actions":"Dispatch WIND within the published limits (§4.1.2).","required_actions":"Reflect this notice in the facility''s Balancing Submissions, as far as gate closure allows (§4.1.1).","optional_actions":"Request a Consequential Outage that cites N-1 (§4.7).","earlier_reach":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","states":["normal"]},"type":"notice","outage":"N-1","facility":"WIND","participant":"WINDCO","kind":"planned","status":"withdrawn","accepted_at":null,"approved_at":"2020-03-01T02:00:00+00:00","equipment":[],"description":"","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","limit_mw":0.0}],"short_notice":[],"gate_closure_allowance":[],"restart_minutes":0,"held":"An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before 4 Mar 2020 11:00 AWST were locked (§4.1.2). Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST.","correction":null,"previous":{"issued_at":"2020-03-01T02:00:00+00:00","status":"approved","periods":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","limit_mw":0.0}]}},{"type":"claim","claim":"C-1","participant":"WINDCO","facility":"WIND","outage":"N-1","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-01T02:00:00+00:00","place":1,"late":false,"lodged":{"facility":"WIND","outage":"N-1","portion":{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":2,"decided_at":"2020-03-04T00:15:00+00:00","status":"rejected","manual":false,"overrides":null,"reason":"It no longer matches after Dispatch Advisory 1 version 2 for outage N-1: nothing can be claimed for 4 Mar 2020 11:00 to 17:00 AWST (§4.7). Send it again, trimmed to the offer, to have the rest approved.","offer":[{"start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T03:00:00+00:00","mw":80.0}]}]');
INSERT INTO "entries" VALUES(17,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'91aac74de656c679e42567ed52383b65','old','system_management
old','dd0fe6edd7670f775850391d87b9b4b16f7e4e86cc088b6a191989da09b2e25d','{"id":"old","type":"network_outage","outage":"N-1","revision":1,"status":"approved","kind":"planned","start":"2020-03-04T01:00:00+00:00","end":"2020-03-04T09:00:00+00:00","impacts":[{"facility":"WIND","limit_mw":0.0}]}','[{"type":"stale","reason":"Outage N-1 is already at revision 2."}]');
INSERT INTO "entries" VALUES(18,1583280900000000,NULL,'desk','system_management',NULL,'test','wem-2020@edc8205a16ad',NULL,1,'7b9d55b4f4ac4d4e3d815a3fdcf2bc31','c9','system_management
c9','ef9654ee73ab869934d08dba1a178493dc32b5640a8ccf8155183c528d0b0294','{"id":"c9","type":"claim","claim":"C-9","facility":"GAS","start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}','[{"type":"claim","claim":"C-9","participant":"GASCO","facility":"GAS","outage":null,"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0,"description":"","late_reason":"","submitted_at":"2020-03-04T00:15:00+00:00","place":1,"late":false,"lodged":{"facility":"GAS","outage":null,"portion":{"start":"2020-03-03T23:00:00+00:00","end":"2020-03-04T09:00:00+00:00","mw":80.0}},"version":1,"decided_at":"2020-03-04T00:15:00+00:00","status":"review","manual":false,"overrides":null,"reason":"It cites no triggering outage, so System Management will review it, and must accept it unless it conflicts with other records (§4.7, clause 3.21.9). No other record overlaps it.","offer":[]},{"type":"flag","to":"system_management","concern":"claim_review","outage":null,"claim":"C-9","reason":"Claim C-9 of GASCO for GAS awaits a determination (clause 3.21.2B)."}]');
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
INSERT INTO "facilities" VALUES('WIND','{"type":"facility","facility":"WIND","participant":"WINDCO","kind":"intermittent","max_sent_out_mw":80.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null}');
INSERT INTO "facilities" VALUES('GAS','{"type":"facility","facility":"GAS","participant":"GASCO","kind":"scheduled","max_sent_out_mw":110.0,"capacity_credits":0.0,"restart_minutes":45,"gate_closure_minutes":null,"sent_out_41c_mw":null,"sent_out_45c_mw":null}');
INSERT INTO "facilities" VALUES('COAL','{"type":"facility","facility":"COAL","participant":"BIG","kind":"scheduled","max_sent_out_mw":200.0,"capacity_credits":0.0,"restart_minutes":0,"gate_closure_minutes":240,"sent_out_41c_mw":null,"sent_out_45c_mw":null}');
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
INSERT INTO "mentions" VALUES('facility','WIND',1);
INSERT INTO "mentions" VALUES('participant','WINDCO',1);
INSERT INTO "mentions" VALUES('participant','GASCO',2);
INSERT INTO "mentions" VALUES('facility','GAS',2);
INSERT INTO "mentions" VALUES('participant','BIG',3);
INSERT INTO "mentions" VALUES('facility','COAL',3);
INSERT INTO "mentions" VALUES('facility','WIND',7);
INSERT INTO "mentions" VALUES('outage','N-1',7);
INSERT INTO "mentions" VALUES('participant','WINDCO',7);
INSERT INTO "mentions" VALUES('facility','WIND',8);
INSERT INTO "mentions" VALUES('outage','N-1',8);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',8);
INSERT INTO "mentions" VALUES('participant','WINDCO',8);
INSERT INTO "mentions" VALUES('facility','WIND',13);
INSERT INTO "mentions" VALUES('outage','N-1',13);
INSERT INTO "mentions" VALUES('participant','WINDCO',13);
INSERT INTO "mentions" VALUES('facility','WIND',14);
INSERT INTO "mentions" VALUES('outage','N-1',14);
INSERT INTO "mentions" VALUES('facility','WIND',16);
INSERT INTO "mentions" VALUES('outage','N-1',16);
INSERT INTO "mentions" VALUES('claim','WINDCO	C-1',16);
INSERT INTO "mentions" VALUES('participant','WINDCO',16);
INSERT INTO "mentions" VALUES('outage','N-1',17);
INSERT INTO "mentions" VALUES('participant','GASCO',18);
INSERT INTO "mentions" VALUES('claim','GASCO	C-9',18);
INSERT INTO "mentions" VALUES('facility','GAS',18);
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
INSERT INTO "signing_keys" VALUES(0,'forewarn/a4b92e77-9ec9-4f87-bcb9-d66fa06a4ab1+7b16a2a3+ASfVVmXhl1o8aKvT6wCajbNu6Tj4SfdY/kbqq0AX7l2J','-----BEGIN PRIVATE KEY-----
MC4CAQAwBQYDK2VwBCIEIEPyt7mqkhOPO9tIlFtNj4mW8c3B88omcmpg/LCfa1jG
-----END PRIVATE KEY-----
');
CREATE TABLE store (
	id TEXT NOT NULL,
	purpose TEXT NOT NULL,
	secret TEXT NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "store" VALUES('a4b92e77-9ec9-4f87-bcb9-d66fa06a4ab1','live','a10925759405331263b78901fab8bfa7e15679f09ba7b9f6ad93063aeaf7f324');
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
INSERT INTO "tokens" VALUES('windco','055da9c31c51ffeda74415e425b0abe66d19ba26ea277f1e205f3405582d05a4','participant','WINDCO');
CREATE TABLE tree (
	level BIGINT NOT NULL,
	position BIGINT NOT NULL,
	hash TEXT NOT NULL,
	PRIMARY KEY (level, position)
);
INSERT INTO "tree" VALUES(0,0,'840ee9e5be275eef1de905e6407829647c58959404f604b1f7ce4253b7e05b7d');
INSERT INTO "tree" VALUES(0,1,'13f8db11ffda62bbbcd3b5719e433bfa19d480d16c6002522199160456af55c6');
INSERT INTO "tree" VALUES(0,2,'334d00e879995f47965ad1a37415b740719e428b0d5854c89a098bc6c3382275');
INSERT INTO "tree" VALUES(0,3,'373fa7967821cd128830ac20521afcf6d356110de06b5b68d5eb3fc3ca5b8d0c');
INSERT INTO "tree" VALUES(0,4,'ae0d61e68c0daeefff149f630f6fddf0b92c2443c3163f857ba7fb7967991301');
INSERT INTO "tree" VALUES(0,5,'a199becee29264df459262f32f81d6adb844a2625bc2f2d5fa4656d1f70b3ea5');
INSERT INTO "tree" VALUES(0,6,'127381fbabc6671427a2130aad97e8d215d5e1c15194bf07cdc4488bad005619');
INSERT INTO "tree" VALUES(0,7,'8bb216f5b260f4629dcc89b362ed5a0c7ffd6bced7c922bc40c1cde93b83f1c4');
INSERT INTO "tree" VALUES(0,8,'c1ec55e71aaf9f98cfabeafe114bb4d1ee912ead425b2ab52d88a5b24b309d9b');
INSERT INTO "tree" VALUES(0,9,'38d49ae526b804bdd13f58ac55b74ce8aafdcff335cfc66eb1251802dfd6b372');
INSERT INTO "tree" VALUES(0,10,'7287ee1454fb2a48c34385e2aa5398247eb367107e582a558e4a6a23039cb151');
INSERT INTO "tree" VALUES(0,11,'b03ae093c49b1e4b1abbb23c41e29899383a0255ea5917ba1fcf6e8fe0a31834');
INSERT INTO "tree" VALUES(0,12,'4316c98722188712d428b2f20a32e53ae6c08194aad05cfd3d4fa39cafc56f05');
INSERT INTO "tree" VALUES(0,13,'c2410c797a1df57025145369bb67ef79eca399e154928c8f2e59fce1ba910758');
INSERT INTO "tree" VALUES(0,14,'889d9a6920c6e99365de9d6715bebf6301aa3be2e1afa954643c7cf8cbdf5dea');
INSERT INTO "tree" VALUES(0,15,'d84fa75b9658c8e8804ac021b29f936485e56d61ef4756b5e94ed148f2bec0ab');
INSERT INTO "tree" VALUES(4,0,'af1d0111e19b1d623dea536ddcd4d6b530611f1d9c0ac7b762a65e65ae51abec');
CREATE TABLE users (
	name TEXT NOT NULL,
	role TEXT NOT NULL,
	participant TEXT,
	password_hash TEXT,
	oidc_subject TEXT,
	PRIMARY KEY (name)
);
CREATE INDEX entries_by_clock ON entries (clock);
CREATE UNIQUE INDEX entries_by_receipt ON entries (receipt, digest);
CREATE INDEX outages_by_status ON outages (status);
CREATE INDEX outages_by_until ON outages (until);
CREATE INDEX outages_by_choice ON outages (awaits_choice);
CREATE INDEX claims_by_status ON claims (status);
CREATE INDEX claims_by_outage ON claims (outage);
CREATE INDEX claims_by_facility ON claims (facility, "end");
CREATE UNIQUE INDEX advisories_by_number ON advisories (number, version);
CREATE INDEX advisories_by_reach ON advisories (reach_end);
CREATE INDEX latest_by_state ON latest_advisories (raises_state);
CREATE INDEX latest_by_facility ON latest_advisories (facility, until);
CREATE UNIQUE INDEX latest_by_outage ON latest_advisories (outage, facility);
CREATE UNIQUE INDEX latest_by_reference ON latest_advisories (reference);
CREATE INDEX latest_by_until ON latest_advisories (until);
CREATE INDEX attention_by_waiting ON attention (waiting, seq);
CREATE UNIQUE INDEX tokens_by_hash ON tokens (hash);
CREATE UNIQUE INDEX users_by_subject ON users (oidc_subject);
CREATE INDEX attempts_by_key ON attempts ("key");
CREATE INDEX deliveries_by_thread ON deliveries (subscriber, thread, status, seq);
CREATE INDEX deliveries_by_status ON deliveries (status, channel, seq, item, subscriber);
COMMIT;
