BEGIN TRANSACTION;
CREATE TABLE events (
            exercise TEXT NOT NULL, variant INTEGER NOT NULL, action TEXT NOT NULL,
            answer TEXT NOT NULL, at TEXT NOT NULL, id TEXT PRIMARY KEY);
INSERT INTO "events" VALUES('compatibility.ising-conditional',1,'incorrect','½','2026-12-21T06:00:00.000000+00:00','000000000000000000000000');
INSERT INTO "events" VALUES('compatibility.ising-conditional',1,'hint','','2026-12-21T06:01:00.000000+00:00','000000000000000000000001');
INSERT INTO "events" VALUES('compatibility.ising-conditional',1,'correct','0.731','2026-12-21T06:02:00.000000+00:00','000000000000000000000002');
INSERT INTO "events" VALUES('compatibility.slice-shape',7,'solution','','2026-12-21T06:03:00.000000+00:00','000000000000000000000003');
INSERT INTO "events" VALUES('a-later-chapter.unknown',1,'correct','a','2026-12-21T06:04:00.000000+00:00','000000000000000000000004');
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "settings" VALUES('place','compatibility.slice-shape');
INSERT INTO "settings" VALUES('screen','section');
INSERT INTO "settings" VALUES('theme','light');
COMMIT;
PRAGMA user_version = 1;
