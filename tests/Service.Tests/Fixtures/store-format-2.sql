BEGIN;
CREATE TABLE acknowledgements (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    trial_id        BIGINT NOT NULL REFERENCES trials (id),
    alert_id        TEXT   NOT NULL,
    name            TEXT   NOT NULL,
    acknowledged_at BIGINT NOT NULL,
    comment         TEXT
);
CREATE TABLE announcements (
    trial_id    BIGINT NOT NULL REFERENCES trials (id),
    finding_id  TEXT   NOT NULL,
    kind        TEXT   NOT NULL,
    thread      TEXT   NOT NULL,
    is_open     BIGINT NOT NULL,
    reminders   BIGINT NOT NULL,
    repeated_at BIGINT NOT NULL,
    PRIMARY KEY (trial_id, finding_id)
);
CREATE TABLE attempts (
    delivery_id BIGINT NOT NULL REFERENCES deliveries (id),
    number      BIGINT NOT NULL,
    started_at  BIGINT NOT NULL,
    succeeded   BIGINT NOT NULL,
    detail      TEXT,
    PRIMARY KEY (delivery_id, number)
);
CREATE TABLE audit (
    trial_id    BIGINT NOT NULL REFERENCES trials (id),
    position    BIGINT NOT NULL,
    recorded_at BIGINT NOT NULL,
    actor       TEXT   NOT NULL,
    action      TEXT   NOT NULL,
    detail      TEXT   NOT NULL,
    hash        TEXT   NOT NULL,
    PRIMARY KEY (trial_id, position)
);
CREATE TABLE audit_heads (
    trial_id BIGINT NOT NULL PRIMARY KEY REFERENCES trials (id),
    position BIGINT NOT NULL,
    hash     TEXT   NOT NULL
);
CREATE TABLE cookie_keys (
    id  TEXT NOT NULL PRIMARY KEY,
    xml TEXT NOT NULL
);
CREATE TABLE deliveries (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    trial_id        BIGINT NOT NULL REFERENCES trials (id),
    subscription_id TEXT   NOT NULL REFERENCES subscriptions (id),
    message_id      TEXT   NOT NULL,
    type            TEXT   NOT NULL,
    finding_id      TEXT,
    thread          TEXT   NOT NULL,
    state           TEXT   NOT NULL,
    attempts        BIGINT NOT NULL,
    failures        BIGINT NOT NULL,
    resends         BIGINT NOT NULL,
    created_at      BIGINT NOT NULL,
    opened_at       BIGINT NOT NULL,
    due_at          BIGINT NOT NULL,
    UNIQUE (subscription_id, message_id)
);
CREATE TABLE duplicates (
    trial_id       BIGINT NOT NULL REFERENCES trials (id),
    first_position BIGINT NOT NULL,
    last_position  BIGINT NOT NULL,
    PRIMARY KEY (trial_id, last_position)
);
CREATE TABLE findings (
    trial_id    BIGINT NOT NULL REFERENCES trials (id),
    kind        TEXT   NOT NULL,
    sequence    BIGINT NOT NULL,
    name        TEXT   NOT NULL,
    number      BIGINT NOT NULL,
    position    BIGINT NOT NULL,
    hash        TEXT   NOT NULL,
    recorded_at BIGINT NOT NULL,
    body        TEXT   NOT NULL,
    PRIMARY KEY (trial_id, kind, sequence)
);
CREATE TABLE folds (
    trial_id     BIGINT NOT NULL PRIMARY KEY REFERENCES trials (id),
    position     BIGINT NOT NULL,
    findings     BIGINT NOT NULL,
    accrual      TEXT,
    next_cron    BIGINT,
    committed_at BIGINT
, watch_state TEXT);
CREATE TABLE journal (
    trial_id    BIGINT NOT NULL,
    position    BIGINT NOT NULL,
    recorded_at BIGINT NOT NULL,
    kind        BIGINT NOT NULL,
    source      TEXT   NOT NULL,
    body        BLOB NOT NULL,
    hash        TEXT   NOT NULL,
    PRIMARY KEY (trial_id, position)
) WITHOUT ROWID;
CREATE TABLE kafka_default_group (
    name TEXT NOT NULL PRIMARY KEY
);
CREATE TABLE kafka_losses (
    consumer_group TEXT   NOT NULL,
    topic          TEXT   NOT NULL,
    stops_ingest   BIGINT NOT NULL,
    message        TEXT   NOT NULL,
    noticed_at     BIGINT NOT NULL,
    PRIMARY KEY (consumer_group, topic, stops_ingest)
);
CREATE TABLE kafka_offsets (
    consumer_group TEXT   NOT NULL,
    topic          TEXT   NOT NULL,
    partition_id   BIGINT NOT NULL,
    next_offset    BIGINT NOT NULL, last_message BIGINT, leader_epoch BIGINT,
    PRIMARY KEY (consumer_group, topic, partition_id)
);
CREATE TABLE kafka_topics (
    consumer_group TEXT NOT NULL,
    topic          TEXT NOT NULL,
    topic_id       TEXT NOT NULL,
    PRIMARY KEY (consumer_group, topic)
);
CREATE TABLE leases (
    name       TEXT   NOT NULL PRIMARY KEY,
    owner      TEXT   NOT NULL,
    epoch      BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE sessions (
    hash       TEXT   NOT NULL PRIMARY KEY,
    token_id   TEXT,
    name       TEXT   NOT NULL,
    credential TEXT   NOT NULL,
    grants     TEXT   NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE store_format (version BIGINT NOT NULL);
CREATE TABLE subscriptions (
    id          TEXT   NOT NULL PRIMARY KEY,
    trial_id    BIGINT NOT NULL REFERENCES trials (id),
    owner       TEXT   NOT NULL,
    role        TEXT   NOT NULL,
    request     TEXT   NOT NULL,
    secret      TEXT,
    created_at  BIGINT NOT NULL,
    disabled_at BIGINT,
    removed_at  BIGINT
);
CREATE TABLE tokens (
    id         TEXT   NOT NULL PRIMARY KEY,
    trial_id   BIGINT NOT NULL REFERENCES trials (id),
    role       TEXT   NOT NULL,
    name       TEXT   NOT NULL,
    hash       TEXT   NOT NULL UNIQUE,
    created_at BIGINT NOT NULL,
    expires_at BIGINT,
    revoked_at BIGINT
);
CREATE TABLE trials (
    id            BIGINT NOT NULL PRIMARY KEY,
    name          TEXT   NOT NULL,
    head_position BIGINT NOT NULL,
    head_hash     TEXT   NOT NULL,
    last_event_at BIGINT
, untimed_through BIGINT NOT NULL DEFAULT 0);
CREATE INDEX acknowledgements_by_alert ON acknowledgements (trial_id, alert_id);
CREATE INDEX announcements_open ON announcements (repeated_at) WHERE is_open = 1;
CREATE INDEX deliveries_by_finding ON deliveries (trial_id, finding_id);
CREATE INDEX deliveries_pending ON deliveries (subscription_id, thread, id) WHERE state = 'pending';
CREATE INDEX findings_by_name ON findings (trial_id, kind, name, number);
CREATE INDEX journal_settings ON journal (trial_id, kind, position) WHERE kind <> 1;
CREATE INDEX subscriptions_by_trial ON subscriptions (trial_id);
INSERT INTO trials VALUES (1, 'SAMPLE-1', 85, '7b9a19700a8c8634f77d7245a55775a0b8acf678e2f5e4c34242793b71217ba2', 1772409600000, 0);
INSERT INTO journal VALUES (1, 1, 1772409600000, 5, 'configuration', CAST('{"version":2}' AS BLOB), '64749bf02a7a3746d27fabd8dd98929088bb9999ad99d1ce4186d6d0f6deb7f6');
INSERT INTO journal VALUES (1, 2, 1772409600000, 4, 'configuration', CAST('{"max_event_bytes":1048576,"max_event_depth":16,"max_strata":50,"max_analyses":2000,"max_difference_bytes":4294967296,"max_future_days":30}' AS BLOB), '1ffa69ebf00abf72b5daafdbc2e2bdd3df7d7c73d2cdd9e29ef016767cab19eb');
INSERT INTO journal VALUES (1, 3, 1772409600000, 2, 'plan-0.yaml', CAST('trial: SAMPLE-1
planned_patients: 200
control: placebo
treatments: [{ name: drug }]
endpoints: [{ name: score, decimals: 0, better: higher }]
subgroups: [{ name: region, levels: [north, south] }]
schedule: { every_patients: 40 }
' AS BLOB), 'a339fa6352ed883a52a3915ae0a7b16c55490cf831474a381932de2f1f66d300');
INSERT INTO journal VALUES (1, 4, 1772409600000, 1, 'ingest', CAST('{"id":"e-0","trial":"SAMPLE-1","type":"outcome","patient":"P-0","time":"2026-01-01T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), '618b79a032e4c8046513ca8436ce2b66d83c125e19f1d21ccf508d7d14e31650');
INSERT INTO journal VALUES (1, 5, 1772409600000, 1, 'ingest', CAST('{"id":"e-1","trial":"SAMPLE-1","type":"outcome","patient":"P-1","time":"2026-01-01T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), '3c0efc64218677c5fcbfc712241a916a9db884e9776682ddc94e8576f7907406');
INSERT INTO journal VALUES (1, 6, 1772409600000, 1, 'ingest', CAST('{"id":"e-2","trial":"SAMPLE-1","type":"outcome","patient":"P-2","time":"2026-01-01T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":0}}' AS BLOB), '5fcd70c6211cd7f093b9849ea6f973d9104e9194df6f098745f503f27a4c4f6d');
INSERT INTO journal VALUES (1, 7, 1772409600000, 1, 'ingest', CAST('{"id":"e-3","trial":"SAMPLE-1","type":"outcome","patient":"P-3","time":"2026-01-01T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":30}}' AS BLOB), '7758b0b92a88e1f2de5045752a138f9e03b920ac5cc93b3aa7d0cf09d18ac722');
INSERT INTO journal VALUES (1, 8, 1772409600000, 1, 'ingest', CAST('{"id":"e-4","trial":"SAMPLE-1","type":"outcome","patient":"P-4","time":"2026-01-01T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":37}}' AS BLOB), '02d8204aa1eec0a9356802604610c83cf3c42e91b3aabac8bcd368958c80c935');
INSERT INTO journal VALUES (1, 9, 1772409600000, 1, 'ingest', CAST('{"id":"e-5","trial":"SAMPLE-1","type":"outcome","patient":"P-5","time":"2026-01-01T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":37}}' AS BLOB), 'ba11290d4dfb8576019d3826cb9c0770b3f49e3be976084d4d6f2c2832871446');
INSERT INTO journal VALUES (1, 10, 1772409600000, 1, 'ingest', CAST('{"id":"e-6","trial":"SAMPLE-1","type":"outcome","patient":"P-6","time":"2026-01-01T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":37}}' AS BLOB), '9be940624aace9c08a351788a361b8e495f9d6d27c0d0af21d276d6735d996ea');
INSERT INTO journal VALUES (1, 11, 1772409600000, 1, 'ingest', CAST('{"id":"e-7","trial":"SAMPLE-1","type":"outcome","patient":"P-7","time":"2026-01-01T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":67}}' AS BLOB), '5a305131d1052c8122f934d6b78ced70d37905896530d3fa0233eadb2308a5b3');
INSERT INTO journal VALUES (1, 12, 1772409600000, 1, 'ingest', CAST('{"id":"e-8","trial":"SAMPLE-1","type":"outcome","patient":"P-8","time":"2026-01-01T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":33}}' AS BLOB), '9158b042aaae543f39b0d2cd22299e18582a115e9b9184c05e45eea255ddc440');
INSERT INTO journal VALUES (1, 13, 1772409600000, 1, 'ingest', CAST('{"id":"e-9","trial":"SAMPLE-1","type":"outcome","patient":"P-9","time":"2026-01-01T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":33}}' AS BLOB), '65ac8b612fbda1b46ff17d868a3fabd6a241a369581e4a98f3ed86ae39665f14');
INSERT INTO journal VALUES (1, 14, 1772409600000, 1, 'ingest', CAST('{"id":"e-10","trial":"SAMPLE-1","type":"outcome","patient":"P-10","time":"2026-01-01T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":33}}' AS BLOB), 'da8464f7083c2813f036bc2378e9326cdea7d05ef70f84d784591c1ad12859d0');
INSERT INTO journal VALUES (1, 15, 1772409600000, 1, 'ingest', CAST('{"id":"e-11","trial":"SAMPLE-1","type":"outcome","patient":"P-11","time":"2026-01-01T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":63}}' AS BLOB), '5224ba947a7e7fddd08954c5d37e8c2346d5b3d3a6bba3e7b683bb8cfe9039d3');
INSERT INTO journal VALUES (1, 16, 1772409600000, 1, 'ingest', CAST('{"id":"e-12","trial":"SAMPLE-1","type":"outcome","patient":"P-12","time":"2026-01-01T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":29}}' AS BLOB), '640dba5beed7e52f8fb03a76febcfe19aee5ff2a2ecff2052df3fae182781ebb');
INSERT INTO journal VALUES (1, 17, 1772409600000, 1, 'ingest', CAST('{"id":"e-13","trial":"SAMPLE-1","type":"outcome","patient":"P-13","time":"2026-01-01T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":29}}' AS BLOB), 'c0a6348e66d3df286ede9a53aa03b8b60abd46d05dac7efa46e63eabf1b8fa94');
INSERT INTO journal VALUES (1, 18, 1772409600000, 1, 'ingest', CAST('{"id":"e-14","trial":"SAMPLE-1","type":"outcome","patient":"P-14","time":"2026-01-01T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":29}}' AS BLOB), '067566165b6320bb090db54da02014b115a3621427a1adb647e326180a59ca12');
INSERT INTO journal VALUES (1, 19, 1772409600000, 1, 'ingest', CAST('{"id":"e-15","trial":"SAMPLE-1","type":"outcome","patient":"P-15","time":"2026-01-01T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":59}}' AS BLOB), 'b2a1f7a220151eb5ce11fc8a542476cf1b4858f146a2e96c806b0b305f171966');
INSERT INTO journal VALUES (1, 20, 1772409600000, 1, 'ingest', CAST('{"id":"e-16","trial":"SAMPLE-1","type":"outcome","patient":"P-16","time":"2026-01-01T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":25}}' AS BLOB), 'd4a3ec72874cc95f6943cb3758f3fde01bbc956d67487832c8e9ace1763b79bf');
INSERT INTO journal VALUES (1, 21, 1772409600000, 1, 'ingest', CAST('{"id":"e-17","trial":"SAMPLE-1","type":"outcome","patient":"P-17","time":"2026-01-01T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":25}}' AS BLOB), '4249881d1e1f3c466f6f70e58a956ce07a878ef5104f4b4b9139bb16c2659e1a');
INSERT INTO journal VALUES (1, 22, 1772409600000, 1, 'ingest', CAST('{"id":"e-18","trial":"SAMPLE-1","type":"outcome","patient":"P-18","time":"2026-01-01T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":25}}' AS BLOB), '0b402db9badaa40d991a536a41d853e1db3cbce6d76f2e0d18ba3ec301a4e657');
INSERT INTO journal VALUES (1, 23, 1772409600000, 1, 'ingest', CAST('{"id":"e-19","trial":"SAMPLE-1","type":"outcome","patient":"P-19","time":"2026-01-01T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":55}}' AS BLOB), '91cf647b7da73e0e218778b0389f2dc2f665cf0037d76f1bb8e38ef3a5fbba15');
INSERT INTO journal VALUES (1, 24, 1772409600000, 1, 'ingest', CAST('{"id":"e-20","trial":"SAMPLE-1","type":"outcome","patient":"P-20","time":"2026-01-01T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":21}}' AS BLOB), '45b116de7791a1f0a1b4fb3287359ce1a35fbfffe1443499068764b173162a1e');
INSERT INTO journal VALUES (1, 25, 1772409600000, 1, 'ingest', CAST('{"id":"e-21","trial":"SAMPLE-1","type":"outcome","patient":"P-21","time":"2026-01-01T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":21}}' AS BLOB), '7df754fcc4f2a74ef8dc691edbb07e0ef13e22c533cefd1c26a1373553367249');
INSERT INTO journal VALUES (1, 26, 1772409600000, 1, 'ingest', CAST('{"id":"e-22","trial":"SAMPLE-1","type":"outcome","patient":"P-22","time":"2026-01-01T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":21}}' AS BLOB), '869e5cd76368bb721d0eb20643067042f246e4b966743eba20de56429db68231');
INSERT INTO journal VALUES (1, 27, 1772409600000, 1, 'ingest', CAST('{"id":"e-23","trial":"SAMPLE-1","type":"outcome","patient":"P-23","time":"2026-01-01T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":51}}' AS BLOB), 'f1508cf1d64fc63ee464ec92c7c98ec0ec21d45068f8190656c6a7b828ed6561');
INSERT INTO journal VALUES (1, 28, 1772409600000, 1, 'ingest', CAST('{"id":"e-24","trial":"SAMPLE-1","type":"outcome","patient":"P-24","time":"2026-01-02T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":17}}' AS BLOB), '6eaac17ffa8093bc2f1c65cc2b156ddf6c275d782c6cb08d1e4fcef156425f60');
INSERT INTO journal VALUES (1, 29, 1772409600000, 1, 'ingest', CAST('{"id":"e-25","trial":"SAMPLE-1","type":"outcome","patient":"P-25","time":"2026-01-02T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":17}}' AS BLOB), 'e7eeac0ebc0a8f9fd9de410eb4a95085edb356cad13d423d185b6dd2afd66eff');
INSERT INTO journal VALUES (1, 30, 1772409600000, 1, 'ingest', CAST('{"id":"e-26","trial":"SAMPLE-1","type":"outcome","patient":"P-26","time":"2026-01-02T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":17}}' AS BLOB), '49eb7ad5b653f5008cba6777a51e3209ce04b2c50305472a8c4a7b2fbb9bbbe0');
INSERT INTO journal VALUES (1, 31, 1772409600000, 1, 'ingest', CAST('{"id":"e-27","trial":"SAMPLE-1","type":"outcome","patient":"P-27","time":"2026-01-02T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":47}}' AS BLOB), '50e84943f376320989a9338f7c2916551cbafcb54ef4a76f06227649a3d277fb');
INSERT INTO journal VALUES (1, 32, 1772409600000, 1, 'ingest', CAST('{"id":"e-28","trial":"SAMPLE-1","type":"outcome","patient":"P-28","time":"2026-01-02T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":13}}' AS BLOB), '10be597960fcdab12404ceed2cb1240ad6c31e2a219ebd11ffcab9437c7fd9f6');
INSERT INTO journal VALUES (1, 33, 1772409600000, 1, 'ingest', CAST('{"id":"e-29","trial":"SAMPLE-1","type":"outcome","patient":"P-29","time":"2026-01-02T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":13}}' AS BLOB), '9215f82da11390fb7825f693bd6434d4bdf288e0b4f98ec79d40f00b13c00ec4');
INSERT INTO journal VALUES (1, 34, 1772409600000, 1, 'ingest', CAST('{"id":"e-30","trial":"SAMPLE-1","type":"outcome","patient":"P-30","time":"2026-01-02T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":13}}' AS BLOB), 'ba3950a3845e174786be602b3b67754e60c85ed4fe031446c55614c4b0ce2d3e');
INSERT INTO journal VALUES (1, 35, 1772409600000, 1, 'ingest', CAST('{"id":"e-31","trial":"SAMPLE-1","type":"outcome","patient":"P-31","time":"2026-01-02T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":43}}' AS BLOB), '966a59240de25e516708ea3dff4873cc3f2917fd86280ce904f7397e31c4dd64');
INSERT INTO journal VALUES (1, 36, 1772409600000, 1, 'ingest', CAST('{"id":"e-32","trial":"SAMPLE-1","type":"outcome","patient":"P-32","time":"2026-01-02T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":9}}' AS BLOB), '75d582630e59ab8ba021bca133fdc41e52eb7b3f92dcc5e8caf64dc5129813e8');
INSERT INTO journal VALUES (1, 37, 1772409600000, 1, 'ingest', CAST('{"id":"e-33","trial":"SAMPLE-1","type":"outcome","patient":"P-33","time":"2026-01-02T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":9}}' AS BLOB), 'bb0aeefc5f79d63e25e111ff356aa05a6fe13158e2dcd43e654d2092ce0f0eb1');
INSERT INTO journal VALUES (1, 38, 1772409600000, 1, 'ingest', CAST('{"id":"e-34","trial":"SAMPLE-1","type":"outcome","patient":"P-34","time":"2026-01-02T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":9}}' AS BLOB), 'f9f32b26fe1c0ba6c7c379360d33846b3b278d3da7df7345a615d2cd3ad517e1');
INSERT INTO journal VALUES (1, 39, 1772409600000, 1, 'ingest', CAST('{"id":"e-35","trial":"SAMPLE-1","type":"outcome","patient":"P-35","time":"2026-01-02T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":39}}' AS BLOB), '3e7161b1f73f21ff4e1ac14f5846a77cd84f70e9e24d86b0ae50eb498c2629ab');
INSERT INTO journal VALUES (1, 40, 1772409600000, 1, 'ingest', CAST('{"id":"e-36","trial":"SAMPLE-1","type":"outcome","patient":"P-36","time":"2026-01-02T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":5}}' AS BLOB), '094e515a7356be338df8ee119123b6a96d01a406a40f984e8164a5e91fc5434f');
INSERT INTO journal VALUES (1, 41, 1772409600000, 1, 'ingest', CAST('{"id":"e-37","trial":"SAMPLE-1","type":"outcome","patient":"P-37","time":"2026-01-02T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":5}}' AS BLOB), 'a8da3a94ffceb2a20435f896a3e266a09a36b34c95f86526ca1b88b6a4d48fc3');
INSERT INTO journal VALUES (1, 42, 1772409600000, 1, 'ingest', CAST('{"id":"e-38","trial":"SAMPLE-1","type":"outcome","patient":"P-38","time":"2026-01-02T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":5}}' AS BLOB), '3ce11d49180c4824ff5a4e541b685679e74938585d21f219b3a1a73dff08f6c3');
INSERT INTO journal VALUES (1, 43, 1772409600000, 1, 'ingest', CAST('{"id":"e-39","trial":"SAMPLE-1","type":"outcome","patient":"P-39","time":"2026-01-02T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":35}}' AS BLOB), 'c0ea8325622fe4bb1f6180959466e0ed5c5508d4cac38b441077c61bf026691d');
INSERT INTO journal VALUES (1, 44, 1772409600000, 1, 'ingest', CAST('{"id":"e-40","trial":"SAMPLE-1","type":"outcome","patient":"P-40","time":"2026-01-02T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":1}}' AS BLOB), '3f9e72eeefa403521d11a19aaad5b95417c6414380fa2f5efe5ca83aaa7965f0');
INSERT INTO journal VALUES (1, 45, 1772409600000, 1, 'ingest', CAST('{"id":"e-41","trial":"SAMPLE-1","type":"outcome","patient":"P-41","time":"2026-01-02T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":1}}' AS BLOB), 'd90635c7d308eff3c104a868b8ddff634611f5c657456a7543ebd7f6d9af903d');
INSERT INTO journal VALUES (1, 46, 1772409600000, 1, 'ingest', CAST('{"id":"e-42","trial":"SAMPLE-1","type":"outcome","patient":"P-42","time":"2026-01-02T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":1}}' AS BLOB), '75790303f504a5e50cb90ec632886c1e11e428408f220e746a911c7b8a69b6c9');
INSERT INTO journal VALUES (1, 47, 1772409600000, 1, 'ingest', CAST('{"id":"e-43","trial":"SAMPLE-1","type":"outcome","patient":"P-43","time":"2026-01-02T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":31}}' AS BLOB), 'db6e6ac04af1d674aaec83f33295476bd51762bcc49669c3162283dc18ed4488');
INSERT INTO journal VALUES (1, 48, 1772409600000, 1, 'ingest', CAST('{"id":"e-44","trial":"SAMPLE-1","type":"outcome","patient":"P-44","time":"2026-01-02T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":38}}' AS BLOB), 'd4924dabee3d12451ad50ea1b8e77bb8db4fd7a4d6bbe75d7c4eb3ae463591ab');
INSERT INTO journal VALUES (1, 49, 1772409600000, 1, 'ingest', CAST('{"id":"e-45","trial":"SAMPLE-1","type":"outcome","patient":"P-45","time":"2026-01-02T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":38}}' AS BLOB), '789eda114598569352ada4a3bfd5de79f50e858b79aa3daf3bc6569b5e6fbab2');
INSERT INTO journal VALUES (1, 50, 1772409600000, 1, 'ingest', CAST('{"id":"e-46","trial":"SAMPLE-1","type":"outcome","patient":"P-46","time":"2026-01-02T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":38}}' AS BLOB), 'a488da6a14d770ea4e844361dbff9b17dd7514a1188d3585797e6c318a733502');
INSERT INTO journal VALUES (1, 51, 1772409600000, 1, 'ingest', CAST('{"id":"e-47","trial":"SAMPLE-1","type":"outcome","patient":"P-47","time":"2026-01-02T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":68}}' AS BLOB), 'defce90db3f41802ebf6b8fe0547a85e105fb51442f4d6f8064762a82a7df336');
INSERT INTO journal VALUES (1, 52, 1772409600000, 1, 'ingest', CAST('{"id":"e-48","trial":"SAMPLE-1","type":"outcome","patient":"P-48","time":"2026-01-03T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":34}}' AS BLOB), '517831c5658e2ff7b565faa02767554968ab5ff0b34f2727f6035418a7f06d61');
INSERT INTO journal VALUES (1, 53, 1772409600000, 1, 'ingest', CAST('{"id":"e-49","trial":"SAMPLE-1","type":"outcome","patient":"P-49","time":"2026-01-03T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":34}}' AS BLOB), '8a6c85d71904be8d8cd769bef1d173eebf80d574dbf05c28fd8ce83218342708');
INSERT INTO journal VALUES (1, 54, 1772409600000, 1, 'ingest', CAST('{"id":"e-50","trial":"SAMPLE-1","type":"outcome","patient":"P-50","time":"2026-01-03T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":34}}' AS BLOB), 'ce1fd81583b138e1bcc71a9e5cffa30be78b838fd3886ed68686868b1c6ff2c4');
INSERT INTO journal VALUES (1, 55, 1772409600000, 1, 'ingest', CAST('{"id":"e-51","trial":"SAMPLE-1","type":"outcome","patient":"P-51","time":"2026-01-03T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":64}}' AS BLOB), '8b38cbf78a1bb83bc2ab19558e97b27a3e9d423e87545d5502d684ce4394ecc9');
INSERT INTO journal VALUES (1, 56, 1772409600000, 1, 'ingest', CAST('{"id":"e-52","trial":"SAMPLE-1","type":"outcome","patient":"P-52","time":"2026-01-03T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":30}}' AS BLOB), 'd5998d87c0276e749b9a3ba5f5b42950ac04c663005a8f4c305348ff98c5d790');
INSERT INTO journal VALUES (1, 57, 1772409600000, 1, 'ingest', CAST('{"id":"e-53","trial":"SAMPLE-1","type":"outcome","patient":"P-53","time":"2026-01-03T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":30}}' AS BLOB), '7637035a46ff38c064cfbc52f72d89f21ca49cf4abd53ddebc7678f03b774aad');
INSERT INTO journal VALUES (1, 58, 1772409600000, 1, 'ingest', CAST('{"id":"e-54","trial":"SAMPLE-1","type":"outcome","patient":"P-54","time":"2026-01-03T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":30}}' AS BLOB), '2f0a8b07c54c8833941291fab9e9a6f46f4da92152afae6bd9939034125415b4');
INSERT INTO journal VALUES (1, 59, 1772409600000, 1, 'ingest', CAST('{"id":"e-55","trial":"SAMPLE-1","type":"outcome","patient":"P-55","time":"2026-01-03T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":60}}' AS BLOB), '5bd4f45040b02b1d65e036641d616b45a8be42a883d263638ee125514871a06b');
INSERT INTO journal VALUES (1, 60, 1772409600000, 1, 'ingest', CAST('{"id":"e-56","trial":"SAMPLE-1","type":"outcome","patient":"P-56","time":"2026-01-03T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":26}}' AS BLOB), '39f78762bf90bce2280ae1a917b906ed491face1e646637e291d0aedc51a5f40');
INSERT INTO journal VALUES (1, 61, 1772409600000, 1, 'ingest', CAST('{"id":"e-57","trial":"SAMPLE-1","type":"outcome","patient":"P-57","time":"2026-01-03T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":26}}' AS BLOB), '5fa02ee294c3b3256e829ee16488c20e95e821ce489a24c56457f671b2eedb41');
INSERT INTO journal VALUES (1, 62, 1772409600000, 1, 'ingest', CAST('{"id":"e-58","trial":"SAMPLE-1","type":"outcome","patient":"P-58","time":"2026-01-03T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":26}}' AS BLOB), '5434656b662de76490c8d64c0c4eb2f592a71cb49da7df0bd6ac2d861c069ece');
INSERT INTO journal VALUES (1, 63, 1772409600000, 1, 'ingest', CAST('{"id":"e-59","trial":"SAMPLE-1","type":"outcome","patient":"P-59","time":"2026-01-03T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":56}}' AS BLOB), '81ca8b9bcff847cf110206ae47af819de7e04a0d296ed6c41617cd8bfc8fb3b4');
INSERT INTO journal VALUES (1, 64, 1772409600000, 1, 'ingest', CAST('{"id":"e-60","trial":"SAMPLE-1","type":"outcome","patient":"P-60","time":"2026-01-03T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":22}}' AS BLOB), '30be258042e52066bd084b287252eb7fe44a33492b96961c9b0cf120911d9ac5');
INSERT INTO journal VALUES (1, 65, 1772409600000, 1, 'ingest', CAST('{"id":"e-61","trial":"SAMPLE-1","type":"outcome","patient":"P-61","time":"2026-01-03T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":22}}' AS BLOB), '0f9e8379e017d9344db24badce414736718b77d5c575e2cccb18f992fadf5706');
INSERT INTO journal VALUES (1, 66, 1772409600000, 1, 'ingest', CAST('{"id":"e-62","trial":"SAMPLE-1","type":"outcome","patient":"P-62","time":"2026-01-03T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":22}}' AS BLOB), '1c3ac71d53e6abe705164e7444a822e1a6b57b62fc46b30697b94b05a0d46fa8');
INSERT INTO journal VALUES (1, 67, 1772409600000, 1, 'ingest', CAST('{"id":"e-63","trial":"SAMPLE-1","type":"outcome","patient":"P-63","time":"2026-01-03T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":52}}' AS BLOB), 'cf2a25c89fff0eb1498d850d9cf34af49d65a8803f7365c2a300de72ee2209be');
INSERT INTO journal VALUES (1, 68, 1772409600000, 1, 'ingest', CAST('{"id":"e-64","trial":"SAMPLE-1","type":"outcome","patient":"P-64","time":"2026-01-03T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":18}}' AS BLOB), 'fde03fe4f1509b668a7ea6e516055949e20ca9ea4076e53478edbf94a7e9efe8');
INSERT INTO journal VALUES (1, 69, 1772409600000, 1, 'ingest', CAST('{"id":"e-65","trial":"SAMPLE-1","type":"outcome","patient":"P-65","time":"2026-01-03T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":18}}' AS BLOB), 'aecf446ec85fbdfdfa4402df0e3314b632f09a010e75c526a98182e09808afec');
INSERT INTO journal VALUES (1, 70, 1772409600000, 1, 'ingest', CAST('{"id":"e-66","trial":"SAMPLE-1","type":"outcome","patient":"P-66","time":"2026-01-03T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":18}}' AS BLOB), 'd6b6df0b1b34ffa914db43c7b3e182306e36b6e55bf97ee3514aa93fe9c1129a');
INSERT INTO journal VALUES (1, 71, 1772409600000, 1, 'ingest', CAST('{"id":"e-67","trial":"SAMPLE-1","type":"outcome","patient":"P-67","time":"2026-01-03T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":48}}' AS BLOB), '992c6bb60ebe3d686c60e579c186ffa0e0a05a339b6772d50553a1e32036e121');
INSERT INTO journal VALUES (1, 72, 1772409600000, 1, 'ingest', CAST('{"id":"e-68","trial":"SAMPLE-1","type":"outcome","patient":"P-68","time":"2026-01-03T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":14}}' AS BLOB), '958acf4e768f33fe470ce05cad3584b76452a0f5e675a2ab10435651fb22b5b6');
INSERT INTO journal VALUES (1, 73, 1772409600000, 1, 'ingest', CAST('{"id":"e-69","trial":"SAMPLE-1","type":"outcome","patient":"P-69","time":"2026-01-03T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":14}}' AS BLOB), '5b3bef309cfe277eee0f965be0a1f09b3548e3d47f9fbc22c4d175648ed400db');
INSERT INTO journal VALUES (1, 74, 1772409600000, 1, 'ingest', CAST('{"id":"e-70","trial":"SAMPLE-1","type":"outcome","patient":"P-70","time":"2026-01-03T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":14}}' AS BLOB), '2af29bd80e29f361de0bc8f9c34c50532f7bcd4ef9d4a070d4857b199628f680');
INSERT INTO journal VALUES (1, 75, 1772409600000, 1, 'ingest', CAST('{"id":"e-71","trial":"SAMPLE-1","type":"outcome","patient":"P-71","time":"2026-01-03T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":44}}' AS BLOB), '4fdea52f492aef0b74c9b69af4565653075d5393d9482316f8437d70621c8fe2');
INSERT INTO journal VALUES (1, 76, 1772409600000, 1, 'ingest', CAST('{"id":"e-72","trial":"SAMPLE-1","type":"outcome","patient":"P-72","time":"2026-01-04T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":10}}' AS BLOB), '5630c40c1444b8588298ccd0a46d48eb7d0aeb9abaadb17144d285b8d9709759');
INSERT INTO journal VALUES (1, 77, 1772409600000, 1, 'ingest', CAST('{"id":"e-73","trial":"SAMPLE-1","type":"outcome","patient":"P-73","time":"2026-01-04T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":10}}' AS BLOB), 'dcc9e7bfd4e421f061398d84b4b09c559acfc0e9a1c4d1c8f0fd95989d70b61e');
INSERT INTO journal VALUES (1, 78, 1772409600000, 1, 'ingest', CAST('{"id":"e-74","trial":"SAMPLE-1","type":"outcome","patient":"P-74","time":"2026-01-04T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":10}}' AS BLOB), '1dfc7c99dd0a0605a3c124ac3e0fc0e5d5a5ae33779861f98f5ceda5ad1a2799');
INSERT INTO journal VALUES (1, 79, 1772409600000, 1, 'ingest', CAST('{"id":"e-75","trial":"SAMPLE-1","type":"outcome","patient":"P-75","time":"2026-01-04T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":40}}' AS BLOB), '095b72f20554fcc9b674e4d9436a9b429eed748b9e6d1eff20e60fb503cae051');
INSERT INTO journal VALUES (1, 80, 1772409600000, 1, 'ingest', CAST('{"id":"e-76","trial":"SAMPLE-1","type":"outcome","patient":"P-76","time":"2026-01-04T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":6}}' AS BLOB), 'f59c06a8aebc0670809f16340efc09a6d2d4ffc0be271f4e0f006172837e3bb1');
INSERT INTO journal VALUES (1, 81, 1772409600000, 1, 'ingest', CAST('{"id":"e-77","trial":"SAMPLE-1","type":"outcome","patient":"P-77","time":"2026-01-04T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":6}}' AS BLOB), '8d39a0c6449df9e0d34a30d998c988ef0ddb111fcaae148e1cbe59ac3900dd22');
INSERT INTO journal VALUES (1, 82, 1772409600000, 1, 'ingest', CAST('{"id":"e-78","trial":"SAMPLE-1","type":"outcome","patient":"P-78","time":"2026-01-04T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":6}}' AS BLOB), '3586f841f85cdbd59e6a4f153e4e4a86402ced5d021fd6251816446aacb631cd');
INSERT INTO journal VALUES (1, 83, 1772409600000, 1, 'ingest', CAST('{"id":"e-79","trial":"SAMPLE-1","type":"outcome","patient":"P-79","time":"2026-01-04T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":36}}' AS BLOB), 'b6b3bd07e3ab2933525077bd4cc1be74ce99818209fa7333dfdcf1d543c929a9');
INSERT INTO journal VALUES (1, 84, 1772409600000, 1, 'ingest', CAST('{"id":"e-0","trial":"SAMPLE-1","type":"outcome","patient":"P-0","time":"2026-01-01T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), '8bdf0fd8f9336af847796eb456b31267acd2f6fe4658b78deab488a3f0febe51');
INSERT INTO journal VALUES (1, 85, 1772409600000, 1, 'ingest', CAST('malformed' AS BLOB), '7b9a19700a8c8634f77d7245a55775a0b8acf678e2f5e4c34242793b71217ba2');
INSERT INTO folds VALUES (1, 85, 4, '{"trial":"SAMPLE-1","planned_patients":200,"enrolled":80,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":80,"pending":0,"missing":0}],"accepted":80,"rejected":1,"cutoff":"2026-01-04T07:00:00Z","closed":false}', NULL, 1772409600000, '{"blind_spots":[],"cautions":[],"voided":[],"can_alert":true}');
INSERT INTO findings VALUES (1, 'look', 1, 'score', 1, 43, 'c0ea8325622fe4bb1f6180959466e0ed5c5508d4cac38b441077c61bf026691d', 1772409600000, '{"kind":"look","trial":"SAMPLE-1","endpoint":"score","number":1,"trigger":"patients","cutoff":"2026-01-02T15:00:00Z","patients":40,"fraction":0.2,"plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analyses_in_plan":1,"accrual":{"trial":"SAMPLE-1","planned_patients":200,"enrolled":40,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":40,"pending":0,"missing":0}],"accepted":40,"rejected":0,"cutoff":"2026-01-02T15:00:00Z","closed":false},"analyses":[{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":40,"strata":[{"name":"north","treated":10,"control":10,"shift":{"value":0,"lower":-12,"upper":12},"mean_difference":{"value":0,"lower":-11.5365937997048,"upper":11.5365937997048},"treated_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"control_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"treated_variance":0.0009152611111111113,"control_variance":0.0009306},{"name":"south","treated":10,"control":10,"shift":{"value":30,"lower":18,"upper":42},"mean_difference":{"value":30,"lower":18.4634062002952,"upper":41.536593799704804},"treated_outcomes":{"mean":48.9,"sd":12.278707858185513,"quantiles":[30,32.25,34.5,36.4,38.2,40,41.8,43.6,45.4,47.2,49,50.8,52.6,54.4,56.2,58,59.8,61.6,63.4,65.2,67]},"control_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"treated_variance":0.0009306,"control_variance":0.0009152611111111113}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.9,"se":0.06075954428912566,"p":0.00021420759246336193,"p_holm":0.00021420759246336193}],"uh":6.400000000000001,"p":4.6003318433894494E-11,"p_small_sample":0.00021420759246321654,"p_weighted":0.0007129191157273498,"max_statistic":2.529822128134704,"separated":false,"lrt":{"h":14.923723192571302,"p":0.00011194637442526788},"overall":{"mann_whitney":0.735,"p":0.011278742858054074,"shift":{"value":15,"lower":4,"upper":26}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":0.00021420759246321654,"level":1.077742525811754E-06,"crossed":false,"alpha":0.05,"controlled":true,"alpha_spent":1.077742525811754E-06,"alpha_withheld":0}]}]}');
INSERT INTO findings VALUES (1, 'look', 2, 'score', 2, 83, 'b6b3bd07e3ab2933525077bd4cc1be74ce99818209fa7333dfdcf1d543c929a9', 1772409600000, '{"kind":"look","trial":"SAMPLE-1","endpoint":"score","number":2,"trigger":"patients","cutoff":"2026-01-04T07:00:00Z","patients":80,"fraction":0.4,"plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analyses_in_plan":1,"accrual":{"trial":"SAMPLE-1","planned_patients":200,"enrolled":80,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":80,"pending":0,"missing":0}],"accepted":80,"rejected":0,"cutoff":"2026-01-04T07:00:00Z","closed":false},"analyses":[{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":80,"strata":[{"name":"north","treated":20,"control":20,"shift":{"value":0,"lower":-8,"upper":8},"mean_difference":{"value":0,"lower":-7.657850908474092,"upper":7.657850908474092},"treated_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.00044151294150904604,"control_variance":0.0004631489201274672},{"name":"south","treated":20,"control":20,"shift":{"value":30,"lower":22,"upper":38},"mean_difference":{"value":30,"lower":22.342149091525908,"upper":37.65785090847409},"treated_outcomes":{"mean":49.4,"sd":11.962221233621507,"quantiles":[30,30.95,34.6,35.85,38.4,39.75,42.1,43.65,45.8,47.55,49.5,51.45,53.2,55.35,56.9,59.25,60.6,63.15,64.3,67.05,68]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.0004631489201274672,"control_variance":0.00044151294150904604}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.897653125,"se":0.04253614607922333,"p":1.0262580206855937E-07,"p_holm":1.0262580206855937E-07}],"uh":12.650240625781251,"p":8.882122906791901E-21,"p_small_sample":1.0262580206722301E-07,"p_weighted":1.0039404966167814E-06,"max_statistic":3.5567176758608845,"separated":false,"lrt":{"h":31.447697513608947,"p":2.048854257182691E-08},"overall":{"mann_whitney":0.734375,"p":0.0003116179116405887,"shift":{"value":15,"lower":7,"upper":23}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":1.0262580206722301E-07,"level":0.0007878299275406642,"crossed":true,"alpha":0.05,"controlled":true,"alpha_spent":0.0007883035133823729,"alpha_withheld":0}]}]}');
INSERT INTO findings VALUES (1, 'alert', 3, 'alert_dcd743f2d4370cd2b54af333', 2, 83, 'b6b3bd07e3ab2933525077bd4cc1be74ce99818209fa7333dfdcf1d543c929a9', 1772409600000, '{"kind":"alert","id":"alert_dcd743f2d4370cd2b54af333","trial":"SAMPLE-1","endpoint":"score","subgroup":"region","treatment":"drug","threshold":"alert","state":"firing","look":2,"rule":"spending","controlled":true,"p":1.0262580206722301E-07,"level":0.0007878299275406642,"message":"The effect of drug against placebo on score appears to differ by region: look 2, with 80 patients, crossed threshold \"alert\" (p = 1.0e-7 against a level of 0.00079). In particular, the effect is more favourable in south than in north (U = 0.898). The median shift, with its unadjusted 95% interval, is 0 (-8 to 8) in north, 30 (22 to 38) in south.","cutoff":"2026-01-04T07:00:00Z","plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analysis":{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":80,"strata":[{"name":"north","treated":20,"control":20,"shift":{"value":0,"lower":-8,"upper":8},"mean_difference":{"value":0,"lower":-7.657850908474092,"upper":7.657850908474092},"treated_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.00044151294150904604,"control_variance":0.0004631489201274672},{"name":"south","treated":20,"control":20,"shift":{"value":30,"lower":22,"upper":38},"mean_difference":{"value":30,"lower":22.342149091525908,"upper":37.65785090847409},"treated_outcomes":{"mean":49.4,"sd":11.962221233621507,"quantiles":[30,30.95,34.6,35.85,38.4,39.75,42.1,43.65,45.8,47.55,49.5,51.45,53.2,55.35,56.9,59.25,60.6,63.15,64.3,67.05,68]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.0004631489201274672,"control_variance":0.00044151294150904604}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.897653125,"se":0.04253614607922333,"p":1.0262580206855937E-07,"p_holm":1.0262580206855937E-07}],"uh":12.650240625781251,"p":8.882122906791901E-21,"p_small_sample":1.0262580206722301E-07,"p_weighted":1.0039404966167814E-06,"max_statistic":3.5567176758608845,"separated":false,"lrt":{"h":31.447697513608947,"p":2.048854257182691E-08},"overall":{"mann_whitney":0.734375,"p":0.0003116179116405887,"shift":{"value":15,"lower":7,"upper":23}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":1.0262580206722301E-07,"level":0.0007878299275406642,"crossed":true,"alpha":0.05,"controlled":true,"alpha_spent":0.0007883035133823729,"alpha_withheld":0}]}}');
INSERT INTO findings VALUES (1, 'rejected', 4, '', 85, 85, '7b9a19700a8c8634f77d7245a55775a0b8acf678e2f5e4c34242793b71217ba2', 1772409600000, '{"kind":"rejected","line":85,"reason":"the event is not valid JSON after byte 0","event":"malformed"}');
INSERT INTO duplicates VALUES (1, 84, 84);
INSERT INTO tokens VALUES ('6d6bd049eff9', 1, 'dsmb', 'dsmb', '1fa17c8897beb589595aef9c90d7f91476fcf38fa5079f8c3761e7899155ca0d', 1772409600000, NULL, NULL);
INSERT INTO tokens VALUES ('5737b37c25db', 1, 'ingest', 'ingest', '3325be4cc00e4f4678b25005e0f34cffd43aecb281b7c7f0589d57a6d8ca3898', 1772409600000, NULL, NULL);
INSERT INTO audit_heads VALUES (1, 6, '0f369689ab22aac5a524ef72b2cd11e916337c3bbf30583d518f6fc33ef95e21');
INSERT INTO audit VALUES (1, 1, 1772409600000, 'configuration', 'rules_set', 'version 2', 'fa480db2aca2d8d9f333a811f21e9b1f35e363bc909ee3d28aae415a210a6ad8');
INSERT INTO audit VALUES (1, 2, 1772409600000, 'configuration', 'limits_set', '{"max_event_bytes":1048576,"max_event_depth":16,"max_strata":50,"max_analyses":2000,"max_difference_bytes":4294967296,"max_future_days":30}', '2697998a531442f28688d6d2f8cffba6ba0f5577f5fe7e57fa04bea58cf8e568');
INSERT INTO audit VALUES (1, 3, 1772409600000, 'plan-0.yaml', 'plan_adopted', 'plan ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b', '497269195d1c01748d6fcaf3e095674b20cfaf1fe7b68d4304101d484c1a3d07');
INSERT INTO audit VALUES (1, 4, 1772409600000, 'test', 'token_created', 'dsmb token 6d6bd049eff9 for dsmb, with no expiry', '2363db95b7807e2d189505216594a98d0e9156b0979791b2d5d5a3143e3e360a');
INSERT INTO audit VALUES (1, 5, 1772409600000, 'dsmb (dsmb, token 6d6bd049eff9)', 'subscribed', 'sub_c59ff63d2d120fcf: email to chair@example.org, without results', '18889fc66c6bbdb8e980c36ddaa2cb21ef1217f71063bccb9a33fa7fa80388ee');
INSERT INTO audit VALUES (1, 6, 1772409600000, 'test', 'token_created', 'ingest token 5737b37c25db for ingest, with no expiry', '0f369689ab22aac5a524ef72b2cd11e916337c3bbf30583d518f6fc33ef95e21');
INSERT INTO subscriptions VALUES ('sub_c59ff63d2d120fcf', 1, 'dsmb', 'dsmb', '{"channel":"email","address":"chair@example.org","include_results":false}', NULL, 1772409600000, NULL, NULL);
INSERT INTO announcements VALUES (1, 'alert_dcd743f2d4370cd2b54af333', 'alert', 'alert_dcd743f2d4370cd2b54af333', 1, 0, 1772409600000);
INSERT INTO deliveries VALUES (1, 1, 'sub_c59ff63d2d120fcf', 'alert_dcd743f2d4370cd2b54af333', 'alert.firing', 'alert_dcd743f2d4370cd2b54af333', 'alert_dcd743f2d4370cd2b54af333', 'pending', 0, 0, 0, 1772409600000, 1772409600000, 1772409600000);
INSERT INTO cookie_keys VALUES ('2026-12-20', '<key id="b8c274a0-96cd-4c66-8a52-106e3a0152dc" version="1"><creationDate>2026-12-20T21:44:30.2738484Z</creationDate><activationDate>2026-12-20T21:44:30.2738484Z</activationDate><expirationDate>2027-03-20T21:44:30.2738484Z</expirationDate><descriptor deserializerType="Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel.AuthenticatedEncryptorDescriptorDeserializer, Microsoft.AspNetCore.DataProtection, Version=10.0.0.0, Culture=neutral, PublicKeyToken=adb9793829ddae60"><descriptor><encryption algorithm="AES_256_CBC" /><validation algorithm="HMACSHA256" /><encryptedSecret decryptorType="Microsoft.AspNetCore.DataProtection.XmlEncryption.NullXmlDecryptor, Microsoft.AspNetCore.DataProtection, Version=10.0.0.0, Culture=neutral, PublicKeyToken=adb9793829ddae60" xmlns="http://schemas.asp.net/2015/03/dataProtection"><unencryptedKey xmlns=""><!-- This key is not encrypted. --><masterKey p6:requiresEncryption="true" xmlns:p6="http://schemas.asp.net/2015/03/dataProtection"><!-- Warning: the key below is in an unencrypted form. --><value>/E0xMpt0C2XA7OsjzLu/W+vPrSGhPfE0KWLVPHqQq62JQMScsA9YnTp6mUpBOZCvQkr4Ar9+tuyYozkH8Hx4Zw==</value></masterKey></unencryptedKey></encryptedSecret></descriptor></descriptor></key>');
INSERT INTO store_format VALUES (2);
COMMIT;
