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
);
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
CREATE TABLE kafka_offsets (
    consumer_group TEXT   NOT NULL,
    topic          TEXT   NOT NULL,
    partition_id   BIGINT NOT NULL,
    next_offset    BIGINT NOT NULL,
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
);
CREATE INDEX acknowledgements_by_alert ON acknowledgements (trial_id, alert_id);
CREATE INDEX announcements_open ON announcements (repeated_at) WHERE is_open = 1;
CREATE INDEX deliveries_by_finding ON deliveries (trial_id, finding_id);
CREATE INDEX deliveries_pending ON deliveries (subscription_id, thread, id) WHERE state = 'pending';
CREATE INDEX findings_by_name ON findings (trial_id, kind, name, number);
CREATE INDEX journal_settings ON journal (trial_id, kind, position) WHERE kind <> 1;
CREATE INDEX subscriptions_by_trial ON subscriptions (trial_id);
INSERT INTO trials VALUES (1, 'SAMPLE-1', 84, 'dedc816bfafb633a574afec7d68054fada98696b4b9d6b4502de9325d9954963', 1772409600000);
INSERT INTO journal VALUES (1, 1, 1772409600000, 4, 'configuration', CAST('{"max_event_bytes":1048576,"max_event_depth":16,"max_strata":50,"max_analyses":2000,"max_difference_bytes":4294967296}' AS BLOB), '2e94043d3e6bec152dfeedbb6ea489a83d0002f7e8a23741061dfbcd99382be1');
INSERT INTO journal VALUES (1, 2, 1772409600000, 2, 'plan-0.yaml', CAST('trial: SAMPLE-1
planned_patients: 200
control: placebo
treatments: [{ name: drug }]
endpoints: [{ name: score, decimals: 0, better: higher }]
subgroups: [{ name: region, levels: [north, south] }]
schedule: { every_patients: 40 }
' AS BLOB), '27a540922ceb6a69edd46c99764fd493d8c0e4f5728e2dab6e821f4ee4df1735');
INSERT INTO journal VALUES (1, 3, 1772409600000, 1, 'ingest', CAST('{"id":"e-0","trial":"SAMPLE-1","type":"outcome","patient":"P-0","time":"2026-01-01T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), '7643cc1608a98dc4d7641228e6ea897cc204ee9ef7537c5eed6a3567cbd9d946');
INSERT INTO journal VALUES (1, 4, 1772409600000, 1, 'ingest', CAST('{"id":"e-1","trial":"SAMPLE-1","type":"outcome","patient":"P-1","time":"2026-01-01T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), '253702bf64c4099f701a1b91bdcdad089c737698814de420215d20da1cf96d1b');
INSERT INTO journal VALUES (1, 5, 1772409600000, 1, 'ingest', CAST('{"id":"e-2","trial":"SAMPLE-1","type":"outcome","patient":"P-2","time":"2026-01-01T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":0}}' AS BLOB), '855205454d59ac56eef3fbef9e1dcd6a35b87ce8d1f65d69ff3dc800ea633669');
INSERT INTO journal VALUES (1, 6, 1772409600000, 1, 'ingest', CAST('{"id":"e-3","trial":"SAMPLE-1","type":"outcome","patient":"P-3","time":"2026-01-01T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":30}}' AS BLOB), 'a2aa08d2d76793118902b7e0be5abe2a9f2e9befb1285b317a0eccb739f7edb0');
INSERT INTO journal VALUES (1, 7, 1772409600000, 1, 'ingest', CAST('{"id":"e-4","trial":"SAMPLE-1","type":"outcome","patient":"P-4","time":"2026-01-01T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":37}}' AS BLOB), 'ac2b5a1d16fad330ffa1a763e1aceb09b797dd47e0d1a119abdd9da6ce26239e');
INSERT INTO journal VALUES (1, 8, 1772409600000, 1, 'ingest', CAST('{"id":"e-5","trial":"SAMPLE-1","type":"outcome","patient":"P-5","time":"2026-01-01T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":37}}' AS BLOB), 'a718e0594fd7ae9af3ae122a1d2f55351aa68e636bad6fc57a2bc7b7b8a417b3');
INSERT INTO journal VALUES (1, 9, 1772409600000, 1, 'ingest', CAST('{"id":"e-6","trial":"SAMPLE-1","type":"outcome","patient":"P-6","time":"2026-01-01T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":37}}' AS BLOB), '067a8283faf640e3cf22331403ab30fec322a5c33294884e3ade7e91457e4fdb');
INSERT INTO journal VALUES (1, 10, 1772409600000, 1, 'ingest', CAST('{"id":"e-7","trial":"SAMPLE-1","type":"outcome","patient":"P-7","time":"2026-01-01T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":67}}' AS BLOB), 'e50c1d1b8f98aceac2e2e5f74bb86dcf0181dca7bff7edd2eaf10491a93b37f9');
INSERT INTO journal VALUES (1, 11, 1772409600000, 1, 'ingest', CAST('{"id":"e-8","trial":"SAMPLE-1","type":"outcome","patient":"P-8","time":"2026-01-01T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":33}}' AS BLOB), '00cd90b1f94452e29915256757a2f36b3a02ec7a0aa0a7a948fd70cbf0b7e83a');
INSERT INTO journal VALUES (1, 12, 1772409600000, 1, 'ingest', CAST('{"id":"e-9","trial":"SAMPLE-1","type":"outcome","patient":"P-9","time":"2026-01-01T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":33}}' AS BLOB), 'bcbef0b1b9f77dca89ac385bac135d9e14b226fcb89673319762d747a3405af0');
INSERT INTO journal VALUES (1, 13, 1772409600000, 1, 'ingest', CAST('{"id":"e-10","trial":"SAMPLE-1","type":"outcome","patient":"P-10","time":"2026-01-01T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":33}}' AS BLOB), '681cfce834af5a88f98b3ce6a6a5b93fc9ae3deb4ab1a2d3aa4d75a99a53279f');
INSERT INTO journal VALUES (1, 14, 1772409600000, 1, 'ingest', CAST('{"id":"e-11","trial":"SAMPLE-1","type":"outcome","patient":"P-11","time":"2026-01-01T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":63}}' AS BLOB), '8beca3aeedcb31278ece784b1a511e1566727833afa8c71a267035982e931d07');
INSERT INTO journal VALUES (1, 15, 1772409600000, 1, 'ingest', CAST('{"id":"e-12","trial":"SAMPLE-1","type":"outcome","patient":"P-12","time":"2026-01-01T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":29}}' AS BLOB), '68dc5d770384bc1d762469802946877f81499313e9c8396b4d23dfc26022938e');
INSERT INTO journal VALUES (1, 16, 1772409600000, 1, 'ingest', CAST('{"id":"e-13","trial":"SAMPLE-1","type":"outcome","patient":"P-13","time":"2026-01-01T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":29}}' AS BLOB), 'f651d5ab82e7ae6ddcf9bf1d037f0f771a7596456c8f04ecd8fb2d5f72d9344a');
INSERT INTO journal VALUES (1, 17, 1772409600000, 1, 'ingest', CAST('{"id":"e-14","trial":"SAMPLE-1","type":"outcome","patient":"P-14","time":"2026-01-01T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":29}}' AS BLOB), 'ec8693cd728c5fb60da85709c9068bd480f3cbf30f82baf7696001b5ec88a7ba');
INSERT INTO journal VALUES (1, 18, 1772409600000, 1, 'ingest', CAST('{"id":"e-15","trial":"SAMPLE-1","type":"outcome","patient":"P-15","time":"2026-01-01T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":59}}' AS BLOB), '45c056327e38b075f011acf81f637d32c59f642609b2d2013219ad892c0dfed4');
INSERT INTO journal VALUES (1, 19, 1772409600000, 1, 'ingest', CAST('{"id":"e-16","trial":"SAMPLE-1","type":"outcome","patient":"P-16","time":"2026-01-01T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":25}}' AS BLOB), '6dbc8cc41d78bc03f6cc611e72dd0dccac175c443af83d3b9125b3b98d074dda');
INSERT INTO journal VALUES (1, 20, 1772409600000, 1, 'ingest', CAST('{"id":"e-17","trial":"SAMPLE-1","type":"outcome","patient":"P-17","time":"2026-01-01T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":25}}' AS BLOB), 'e99409dfb54120a57fa1f61b50d43a3257117f31b28a707a27a13dcea33e58a7');
INSERT INTO journal VALUES (1, 21, 1772409600000, 1, 'ingest', CAST('{"id":"e-18","trial":"SAMPLE-1","type":"outcome","patient":"P-18","time":"2026-01-01T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":25}}' AS BLOB), '8ba4476e15e633d55fdf59c02f1a0fa2112e564a78eb63202b2132525cf1e150');
INSERT INTO journal VALUES (1, 22, 1772409600000, 1, 'ingest', CAST('{"id":"e-19","trial":"SAMPLE-1","type":"outcome","patient":"P-19","time":"2026-01-01T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":55}}' AS BLOB), '44e8665ce0af564a684a08a03796eb3867f11b87cf06ecf3e27bf9e596400b8a');
INSERT INTO journal VALUES (1, 23, 1772409600000, 1, 'ingest', CAST('{"id":"e-20","trial":"SAMPLE-1","type":"outcome","patient":"P-20","time":"2026-01-01T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":21}}' AS BLOB), '5f02620f0fd77d37b0cf336a865bcc99d872a05469c1d65706dc4d9cd2e2dc5e');
INSERT INTO journal VALUES (1, 24, 1772409600000, 1, 'ingest', CAST('{"id":"e-21","trial":"SAMPLE-1","type":"outcome","patient":"P-21","time":"2026-01-01T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":21}}' AS BLOB), '3e085d58ebc3d6a87bd52865caf6431ccc8269e61afcd355150d148855a69cc4');
INSERT INTO journal VALUES (1, 25, 1772409600000, 1, 'ingest', CAST('{"id":"e-22","trial":"SAMPLE-1","type":"outcome","patient":"P-22","time":"2026-01-01T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":21}}' AS BLOB), 'c607bf40e45588ecba5fe976417bace949e4320a921b7c092ad9bbf861731b08');
INSERT INTO journal VALUES (1, 26, 1772409600000, 1, 'ingest', CAST('{"id":"e-23","trial":"SAMPLE-1","type":"outcome","patient":"P-23","time":"2026-01-01T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":51}}' AS BLOB), '98bcb708461b9f9d81be65ef10288d2a603cd20c9d19b6eea2ae28cf1c6dfd60');
INSERT INTO journal VALUES (1, 27, 1772409600000, 1, 'ingest', CAST('{"id":"e-24","trial":"SAMPLE-1","type":"outcome","patient":"P-24","time":"2026-01-02T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":17}}' AS BLOB), 'ef2132bfb10a93134a206f086ab0aa88fda296d297dd1f8170db7c3f566d6f37');
INSERT INTO journal VALUES (1, 28, 1772409600000, 1, 'ingest', CAST('{"id":"e-25","trial":"SAMPLE-1","type":"outcome","patient":"P-25","time":"2026-01-02T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":17}}' AS BLOB), '0538f581af806b41878050071e1a2ae8be92874751a64c945c1c1b57d2210980');
INSERT INTO journal VALUES (1, 29, 1772409600000, 1, 'ingest', CAST('{"id":"e-26","trial":"SAMPLE-1","type":"outcome","patient":"P-26","time":"2026-01-02T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":17}}' AS BLOB), '3cb3222b37df0aca01f82037b67178534772acd0a0c1bfaa531e8fd094cd3dae');
INSERT INTO journal VALUES (1, 30, 1772409600000, 1, 'ingest', CAST('{"id":"e-27","trial":"SAMPLE-1","type":"outcome","patient":"P-27","time":"2026-01-02T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":47}}' AS BLOB), '536b2666f4860303ad7ca7d2d5f0391819b42fad8be8cb1f89a1d74d627a866b');
INSERT INTO journal VALUES (1, 31, 1772409600000, 1, 'ingest', CAST('{"id":"e-28","trial":"SAMPLE-1","type":"outcome","patient":"P-28","time":"2026-01-02T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":13}}' AS BLOB), '8e78c1ba18839fe48445f431fcc9c484b1e0748a5ce02dfdfab3ddddd31f92e1');
INSERT INTO journal VALUES (1, 32, 1772409600000, 1, 'ingest', CAST('{"id":"e-29","trial":"SAMPLE-1","type":"outcome","patient":"P-29","time":"2026-01-02T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":13}}' AS BLOB), '470bc062cafa660ac517cb7651f8bb11bf3e44c03cb4493ed3c818477f75632e');
INSERT INTO journal VALUES (1, 33, 1772409600000, 1, 'ingest', CAST('{"id":"e-30","trial":"SAMPLE-1","type":"outcome","patient":"P-30","time":"2026-01-02T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":13}}' AS BLOB), '4ef949c955a09972e56805f022de01e3452c52f38afb5d0f56d6739c0a7fefe4');
INSERT INTO journal VALUES (1, 34, 1772409600000, 1, 'ingest', CAST('{"id":"e-31","trial":"SAMPLE-1","type":"outcome","patient":"P-31","time":"2026-01-02T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":43}}' AS BLOB), 'e4542ea985e284786ac49508a154d0f1d86bee428dc4478428674ef935126a63');
INSERT INTO journal VALUES (1, 35, 1772409600000, 1, 'ingest', CAST('{"id":"e-32","trial":"SAMPLE-1","type":"outcome","patient":"P-32","time":"2026-01-02T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":9}}' AS BLOB), '3728d6141fe4f2a321cd8fe4d031679647e6e563ffaa7a4ace5d333726d6075b');
INSERT INTO journal VALUES (1, 36, 1772409600000, 1, 'ingest', CAST('{"id":"e-33","trial":"SAMPLE-1","type":"outcome","patient":"P-33","time":"2026-01-02T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":9}}' AS BLOB), 'c3b1f731dadf758329c12f9726552190405abe0d398af9565c056f083c396c9c');
INSERT INTO journal VALUES (1, 37, 1772409600000, 1, 'ingest', CAST('{"id":"e-34","trial":"SAMPLE-1","type":"outcome","patient":"P-34","time":"2026-01-02T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":9}}' AS BLOB), '45cc7022a89fcfb11d5d50a3dbd50d9cdf207fad76daf8a26c6382e7b02f8e93');
INSERT INTO journal VALUES (1, 38, 1772409600000, 1, 'ingest', CAST('{"id":"e-35","trial":"SAMPLE-1","type":"outcome","patient":"P-35","time":"2026-01-02T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":39}}' AS BLOB), '16073061ae82b76d7d594ebd28c31bfe2c9510bcfade01b147e9812064235766');
INSERT INTO journal VALUES (1, 39, 1772409600000, 1, 'ingest', CAST('{"id":"e-36","trial":"SAMPLE-1","type":"outcome","patient":"P-36","time":"2026-01-02T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":5}}' AS BLOB), '4dc1c042ef8a843f4627df2209b89fdc57002203d91936e06aa58a581a8e8a7f');
INSERT INTO journal VALUES (1, 40, 1772409600000, 1, 'ingest', CAST('{"id":"e-37","trial":"SAMPLE-1","type":"outcome","patient":"P-37","time":"2026-01-02T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":5}}' AS BLOB), '530fa5b4fd14fa3f92a71bbf8c9f80b98380091ddf1a618e90dcc07a1381a317');
INSERT INTO journal VALUES (1, 41, 1772409600000, 1, 'ingest', CAST('{"id":"e-38","trial":"SAMPLE-1","type":"outcome","patient":"P-38","time":"2026-01-02T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":5}}' AS BLOB), '99cfc22ccf3f3621c5b301cb0986b9cee7ac45b8187e8a4fc37f8107f35bf796');
INSERT INTO journal VALUES (1, 42, 1772409600000, 1, 'ingest', CAST('{"id":"e-39","trial":"SAMPLE-1","type":"outcome","patient":"P-39","time":"2026-01-02T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":35}}' AS BLOB), '9247d8a6d8aa7a08df2df5a40d5a3f9cd1893a37c61c9bffcf00f2e19c1d1ebb');
INSERT INTO journal VALUES (1, 43, 1772409600000, 1, 'ingest', CAST('{"id":"e-40","trial":"SAMPLE-1","type":"outcome","patient":"P-40","time":"2026-01-02T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":1}}' AS BLOB), '06644df66e7fce2f0a2fb23bf3a0355ae6912e6b271b733e15e396318371eccd');
INSERT INTO journal VALUES (1, 44, 1772409600000, 1, 'ingest', CAST('{"id":"e-41","trial":"SAMPLE-1","type":"outcome","patient":"P-41","time":"2026-01-02T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":1}}' AS BLOB), '5eb50c48e2c0dc2dff745376922536e8537cea230eed83f092934fdfbf78a3df');
INSERT INTO journal VALUES (1, 45, 1772409600000, 1, 'ingest', CAST('{"id":"e-42","trial":"SAMPLE-1","type":"outcome","patient":"P-42","time":"2026-01-02T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":1}}' AS BLOB), '21cb2e88d06589b1e1766fd1244067cc9aa9533ebc48e66d739122af6dc23e57');
INSERT INTO journal VALUES (1, 46, 1772409600000, 1, 'ingest', CAST('{"id":"e-43","trial":"SAMPLE-1","type":"outcome","patient":"P-43","time":"2026-01-02T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":31}}' AS BLOB), '5c1207792a7b561ebcb75cb8f8552ba64f81694d1a6124c894da3c2038a62ce7');
INSERT INTO journal VALUES (1, 47, 1772409600000, 1, 'ingest', CAST('{"id":"e-44","trial":"SAMPLE-1","type":"outcome","patient":"P-44","time":"2026-01-02T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":38}}' AS BLOB), '499930f779d610a2ae36229c030abf00c457d1e3f81cbbd394b595b58986a130');
INSERT INTO journal VALUES (1, 48, 1772409600000, 1, 'ingest', CAST('{"id":"e-45","trial":"SAMPLE-1","type":"outcome","patient":"P-45","time":"2026-01-02T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":38}}' AS BLOB), 'f995a3b1f5bec65f8832484c58a543d7b1487ffef18f4c4e586914f6f792ceeb');
INSERT INTO journal VALUES (1, 49, 1772409600000, 1, 'ingest', CAST('{"id":"e-46","trial":"SAMPLE-1","type":"outcome","patient":"P-46","time":"2026-01-02T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":38}}' AS BLOB), '51508e471ca450579e2c72b0f89d27a210fc72cb411034fdcf3b84ccc012210d');
INSERT INTO journal VALUES (1, 50, 1772409600000, 1, 'ingest', CAST('{"id":"e-47","trial":"SAMPLE-1","type":"outcome","patient":"P-47","time":"2026-01-02T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":68}}' AS BLOB), '6ec7c6d4d6dab6c455e1dc0bc27dee65696048219ad908c9da3628d652f7e63a');
INSERT INTO journal VALUES (1, 51, 1772409600000, 1, 'ingest', CAST('{"id":"e-48","trial":"SAMPLE-1","type":"outcome","patient":"P-48","time":"2026-01-03T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":34}}' AS BLOB), '87a7d28c75b6fae07d9e3f142f13c8d39b910e100f4a917d83af3bb069e41ece');
INSERT INTO journal VALUES (1, 52, 1772409600000, 1, 'ingest', CAST('{"id":"e-49","trial":"SAMPLE-1","type":"outcome","patient":"P-49","time":"2026-01-03T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":34}}' AS BLOB), '785e7e8dea9ab8910024cb41cda87fd3a4ffa4085eb4d16e9bb7eedefbde4267');
INSERT INTO journal VALUES (1, 53, 1772409600000, 1, 'ingest', CAST('{"id":"e-50","trial":"SAMPLE-1","type":"outcome","patient":"P-50","time":"2026-01-03T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":34}}' AS BLOB), '3343971f04efc290f0d68d87f3e6164bbe2d944277505d33fb62a6c24b2fa777');
INSERT INTO journal VALUES (1, 54, 1772409600000, 1, 'ingest', CAST('{"id":"e-51","trial":"SAMPLE-1","type":"outcome","patient":"P-51","time":"2026-01-03T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":64}}' AS BLOB), '9fedb5900933a3c022c678cc0e6d9e628a702bb5ae32ff21560e0a52288bf5b1');
INSERT INTO journal VALUES (1, 55, 1772409600000, 1, 'ingest', CAST('{"id":"e-52","trial":"SAMPLE-1","type":"outcome","patient":"P-52","time":"2026-01-03T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":30}}' AS BLOB), '13ccba35fa8f31d78dac70753a73fdae82a4842e8d84790febbbf2e90e059dfa');
INSERT INTO journal VALUES (1, 56, 1772409600000, 1, 'ingest', CAST('{"id":"e-53","trial":"SAMPLE-1","type":"outcome","patient":"P-53","time":"2026-01-03T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":30}}' AS BLOB), 'b52e8e608868c828960588f30f107fdf746a9b8fe89422b3d61b38cd2db3f68e');
INSERT INTO journal VALUES (1, 57, 1772409600000, 1, 'ingest', CAST('{"id":"e-54","trial":"SAMPLE-1","type":"outcome","patient":"P-54","time":"2026-01-03T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":30}}' AS BLOB), '611f9d0cec9509a6c42cabb4810c2c639a918f3e0c5494886a8ae35365150c8c');
INSERT INTO journal VALUES (1, 58, 1772409600000, 1, 'ingest', CAST('{"id":"e-55","trial":"SAMPLE-1","type":"outcome","patient":"P-55","time":"2026-01-03T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":60}}' AS BLOB), '8f7e4814643756626812d99d21dc4569691e6b6cb257aeaa70745b9b5f41dfa5');
INSERT INTO journal VALUES (1, 59, 1772409600000, 1, 'ingest', CAST('{"id":"e-56","trial":"SAMPLE-1","type":"outcome","patient":"P-56","time":"2026-01-03T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":26}}' AS BLOB), '93e9f30d4a6e55de18259d54663ea50c301241603b5c4f727d5d6251cfb2a2e9');
INSERT INTO journal VALUES (1, 60, 1772409600000, 1, 'ingest', CAST('{"id":"e-57","trial":"SAMPLE-1","type":"outcome","patient":"P-57","time":"2026-01-03T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":26}}' AS BLOB), 'de12c391ea49fcf04d944c69c1a71681f25cb3d3131a72fa63543e66154b01f9');
INSERT INTO journal VALUES (1, 61, 1772409600000, 1, 'ingest', CAST('{"id":"e-58","trial":"SAMPLE-1","type":"outcome","patient":"P-58","time":"2026-01-03T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":26}}' AS BLOB), '310c9a3236b306638e9e0b1a069d9c84bb4f2ca48768c908f95138ceb83804a6');
INSERT INTO journal VALUES (1, 62, 1772409600000, 1, 'ingest', CAST('{"id":"e-59","trial":"SAMPLE-1","type":"outcome","patient":"P-59","time":"2026-01-03T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":56}}' AS BLOB), '947f528c903b3b1a9f660dcf294d11cc722d450b7b047593ad83bbd5554fbebd');
INSERT INTO journal VALUES (1, 63, 1772409600000, 1, 'ingest', CAST('{"id":"e-60","trial":"SAMPLE-1","type":"outcome","patient":"P-60","time":"2026-01-03T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":22}}' AS BLOB), '0364b7a771f8da8e8396826979eb91f7a46c0ed55b21cc49554f75d49f620741');
INSERT INTO journal VALUES (1, 64, 1772409600000, 1, 'ingest', CAST('{"id":"e-61","trial":"SAMPLE-1","type":"outcome","patient":"P-61","time":"2026-01-03T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":22}}' AS BLOB), '129b3ee0a3750f75afe3b32aed7efeb40bf38a4b5bff740f87a4ca577b7a61ca');
INSERT INTO journal VALUES (1, 65, 1772409600000, 1, 'ingest', CAST('{"id":"e-62","trial":"SAMPLE-1","type":"outcome","patient":"P-62","time":"2026-01-03T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":22}}' AS BLOB), 'df62aa36dac5ea3ec7d1e0851f48e7906932b2118c8ec9b7dd348b849303636f');
INSERT INTO journal VALUES (1, 66, 1772409600000, 1, 'ingest', CAST('{"id":"e-63","trial":"SAMPLE-1","type":"outcome","patient":"P-63","time":"2026-01-03T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":52}}' AS BLOB), '69f7ddccff5ab5b752d1e452a4cc270105a8f1250a7d7bc18ebe00ae89e05df8');
INSERT INTO journal VALUES (1, 67, 1772409600000, 1, 'ingest', CAST('{"id":"e-64","trial":"SAMPLE-1","type":"outcome","patient":"P-64","time":"2026-01-03T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":18}}' AS BLOB), '67411135f57f2fe757275eacfbcde1ddbd667283e40ee5f9d7396f2fb319982c');
INSERT INTO journal VALUES (1, 68, 1772409600000, 1, 'ingest', CAST('{"id":"e-65","trial":"SAMPLE-1","type":"outcome","patient":"P-65","time":"2026-01-03T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":18}}' AS BLOB), '6f65a896e541fbee6c1d13cb907718dd4d47e89826360699a7a7c0feffbaaede');
INSERT INTO journal VALUES (1, 69, 1772409600000, 1, 'ingest', CAST('{"id":"e-66","trial":"SAMPLE-1","type":"outcome","patient":"P-66","time":"2026-01-03T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":18}}' AS BLOB), 'f09d6667b59bb05dcc7ab29469c6636a819d51ecd609d081a09756f5d80ae1a0');
INSERT INTO journal VALUES (1, 70, 1772409600000, 1, 'ingest', CAST('{"id":"e-67","trial":"SAMPLE-1","type":"outcome","patient":"P-67","time":"2026-01-03T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":48}}' AS BLOB), 'f30bacd854ab436fc9c471b58acc4194782d2a238d163ab3eb0137af5ef48dc2');
INSERT INTO journal VALUES (1, 71, 1772409600000, 1, 'ingest', CAST('{"id":"e-68","trial":"SAMPLE-1","type":"outcome","patient":"P-68","time":"2026-01-03T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":14}}' AS BLOB), '341e61e424cfd98895f9024c7d3091fcd907a0c4934a4d3a269d7fa3a0b14f47');
INSERT INTO journal VALUES (1, 72, 1772409600000, 1, 'ingest', CAST('{"id":"e-69","trial":"SAMPLE-1","type":"outcome","patient":"P-69","time":"2026-01-03T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":14}}' AS BLOB), 'ec2310c57b33d42c2eb7be8443865cf22f3a4c19cdc93f6dd06b64c46ed3defa');
INSERT INTO journal VALUES (1, 73, 1772409600000, 1, 'ingest', CAST('{"id":"e-70","trial":"SAMPLE-1","type":"outcome","patient":"P-70","time":"2026-01-03T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":14}}' AS BLOB), '8974183e3924e58a44e4ccf0a88460aed2511f82e6be678cf33b32c4d1eb3f0d');
INSERT INTO journal VALUES (1, 74, 1772409600000, 1, 'ingest', CAST('{"id":"e-71","trial":"SAMPLE-1","type":"outcome","patient":"P-71","time":"2026-01-03T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":44}}' AS BLOB), 'd26bb915c34bb70c387c8d22159c72d86fdc5134eb9ddfd078c9fc622705ef5f');
INSERT INTO journal VALUES (1, 75, 1772409600000, 1, 'ingest', CAST('{"id":"e-72","trial":"SAMPLE-1","type":"outcome","patient":"P-72","time":"2026-01-04T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":10}}' AS BLOB), '85c58f46196e61e507b0233bc69b66f1be427fce2b8486f1834476bdb9baa6c5');
INSERT INTO journal VALUES (1, 76, 1772409600000, 1, 'ingest', CAST('{"id":"e-73","trial":"SAMPLE-1","type":"outcome","patient":"P-73","time":"2026-01-04T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":10}}' AS BLOB), '3064b0cb85c4d5d3dff0433269ab11fc32f9ef8366a76af966490e24273812a4');
INSERT INTO journal VALUES (1, 77, 1772409600000, 1, 'ingest', CAST('{"id":"e-74","trial":"SAMPLE-1","type":"outcome","patient":"P-74","time":"2026-01-04T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":10}}' AS BLOB), 'a5dd14abf92cfefc91b225b8bdca4d1ba59c25784d9c0ca7b571288a3e6cee46');
INSERT INTO journal VALUES (1, 78, 1772409600000, 1, 'ingest', CAST('{"id":"e-75","trial":"SAMPLE-1","type":"outcome","patient":"P-75","time":"2026-01-04T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":40}}' AS BLOB), '72cde695452e59c8eb42ae4a4dd770d61ac6ffc6040254b344c3d3e6e432e28d');
INSERT INTO journal VALUES (1, 79, 1772409600000, 1, 'ingest', CAST('{"id":"e-76","trial":"SAMPLE-1","type":"outcome","patient":"P-76","time":"2026-01-04T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":6}}' AS BLOB), '7cdfb0124eeb991cd82000ccd45c7017f984f362152043222505d0cc248041f6');
INSERT INTO journal VALUES (1, 80, 1772409600000, 1, 'ingest', CAST('{"id":"e-77","trial":"SAMPLE-1","type":"outcome","patient":"P-77","time":"2026-01-04T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":6}}' AS BLOB), '4d0b793a80859fe2becb1f7deb843f80e3c586ed111f7cc86c618134791bc963');
INSERT INTO journal VALUES (1, 81, 1772409600000, 1, 'ingest', CAST('{"id":"e-78","trial":"SAMPLE-1","type":"outcome","patient":"P-78","time":"2026-01-04T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":6}}' AS BLOB), 'bbfe107faefe5abcd01e065a8332dfd4e155500d2a5aaa0824eeab9cfbc0a2dc');
INSERT INTO journal VALUES (1, 82, 1772409600000, 1, 'ingest', CAST('{"id":"e-79","trial":"SAMPLE-1","type":"outcome","patient":"P-79","time":"2026-01-04T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":36}}' AS BLOB), 'b993f5f13169710afce37f941cd6f0b1a596ca2f6c8efd98f16100a237871fdd');
INSERT INTO journal VALUES (1, 83, 1772409600000, 1, 'ingest', CAST('{"id":"e-0","trial":"SAMPLE-1","type":"outcome","patient":"P-0","time":"2026-01-01T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), 'b540d942dda8bda317661a94a6109c41f93a1b7058d91d8bb2c23ce6a4350ccc');
INSERT INTO journal VALUES (1, 84, 1772409600000, 1, 'ingest', CAST('malformed' AS BLOB), 'dedc816bfafb633a574afec7d68054fada98696b4b9d6b4502de9325d9954963');
INSERT INTO folds VALUES (1, 84, 4, '{"trial":"SAMPLE-1","planned_patients":200,"enrolled":80,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":80,"pending":0,"missing":0}],"accepted":80,"rejected":1,"cutoff":"2026-01-04T07:00:00Z","closed":false}', NULL, 1772409600000);
INSERT INTO findings VALUES (1, 'look', 1, 'score', 1, 42, '9247d8a6d8aa7a08df2df5a40d5a3f9cd1893a37c61c9bffcf00f2e19c1d1ebb', 1772409600000, '{"kind":"look","trial":"SAMPLE-1","endpoint":"score","number":1,"trigger":"patients","cutoff":"2026-01-02T15:00:00Z","patients":40,"fraction":0.2,"plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analyses_in_plan":1,"accrual":{"trial":"SAMPLE-1","planned_patients":200,"enrolled":40,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":40,"pending":0,"missing":0}],"accepted":40,"rejected":0,"cutoff":"2026-01-02T15:00:00Z","closed":false},"analyses":[{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":40,"strata":[{"name":"north","treated":10,"control":10,"shift":{"value":0,"lower":-12,"upper":12},"mean_difference":{"value":0,"lower":-11.5365937997048,"upper":11.5365937997048},"treated_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"control_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"treated_variance":0.0009152611111111113,"control_variance":0.0009306},{"name":"south","treated":10,"control":10,"shift":{"value":30,"lower":18,"upper":42},"mean_difference":{"value":30,"lower":18.4634062002952,"upper":41.536593799704804},"treated_outcomes":{"mean":48.9,"sd":12.278707858185513,"quantiles":[30,32.25,34.5,36.4,38.2,40,41.8,43.6,45.4,47.2,49,50.8,52.6,54.4,56.2,58,59.8,61.6,63.4,65.2,67]},"control_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"treated_variance":0.0009306,"control_variance":0.0009152611111111113}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.9,"se":0.06075954428912566,"p":0.00021420759246336193,"p_holm":0.00021420759246336193}],"uh":6.400000000000001,"p":4.6003318433894494E-11,"p_small_sample":0.00021420759246321654,"max_statistic":2.529822128134704,"separated":false,"lrt":{"h":14.923723192571302,"p":0.00011194637442526788},"overall":{"mann_whitney":0.735,"p":0.011278742858054074,"shift":{"value":15,"lower":4,"upper":26}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":0.00021420759246321654,"level":1.077742525811754E-06,"crossed":false,"alpha":0.05,"controlled":true,"alpha_spent":1.077742525811754E-06}]}]}');
INSERT INTO findings VALUES (1, 'look', 2, 'score', 2, 82, 'b993f5f13169710afce37f941cd6f0b1a596ca2f6c8efd98f16100a237871fdd', 1772409600000, '{"kind":"look","trial":"SAMPLE-1","endpoint":"score","number":2,"trigger":"patients","cutoff":"2026-01-04T07:00:00Z","patients":80,"fraction":0.4,"plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analyses_in_plan":1,"accrual":{"trial":"SAMPLE-1","planned_patients":200,"enrolled":80,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":80,"pending":0,"missing":0}],"accepted":80,"rejected":0,"cutoff":"2026-01-04T07:00:00Z","closed":false},"analyses":[{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":80,"strata":[{"name":"north","treated":20,"control":20,"shift":{"value":0,"lower":-8,"upper":8},"mean_difference":{"value":0,"lower":-7.657850908474092,"upper":7.657850908474092},"treated_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.00044151294150904604,"control_variance":0.0004631489201274672},{"name":"south","treated":20,"control":20,"shift":{"value":30,"lower":22,"upper":38},"mean_difference":{"value":30,"lower":22.342149091525908,"upper":37.65785090847409},"treated_outcomes":{"mean":49.4,"sd":11.962221233621507,"quantiles":[30,30.95,34.6,35.85,38.4,39.75,42.1,43.65,45.8,47.55,49.5,51.45,53.2,55.35,56.9,59.25,60.6,63.15,64.3,67.05,68]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.0004631489201274672,"control_variance":0.00044151294150904604}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.897653125,"se":0.04253614607922333,"p":1.0262580206855937E-07,"p_holm":1.0262580206855937E-07}],"uh":12.650240625781251,"p":8.882122906791901E-21,"p_small_sample":1.0262580206722301E-07,"max_statistic":3.5567176758608845,"separated":false,"lrt":{"h":31.447697513608947,"p":2.048854257182691E-08},"overall":{"mann_whitney":0.734375,"p":0.0003116179116405887,"shift":{"value":15,"lower":7,"upper":23}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":1.0262580206722301E-07,"level":0.0007878299275406642,"crossed":true,"alpha":0.05,"controlled":true,"alpha_spent":0.0007883035133823729}]}]}');
INSERT INTO findings VALUES (1, 'alert', 3, 'alert_dcd743f2d4370cd2b54af333', 2, 82, 'b993f5f13169710afce37f941cd6f0b1a596ca2f6c8efd98f16100a237871fdd', 1772409600000, '{"kind":"alert","id":"alert_dcd743f2d4370cd2b54af333","trial":"SAMPLE-1","endpoint":"score","subgroup":"region","treatment":"drug","threshold":"alert","state":"firing","look":2,"rule":"spending","controlled":true,"p":1.0262580206722301E-07,"level":0.0007878299275406642,"message":"The effect of drug against placebo on score appears to differ by region: look 2, with 80 patients, crossed threshold \"alert\" (p = 1.0e-7 against a level of 0.00079). In particular, the effect is more favourable in south than in north (U = 0.898). The median shift, with its unadjusted 95% interval, is 0 (-8 to 8) in north, 30 (22 to 38) in south.","cutoff":"2026-01-04T07:00:00Z","plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analysis":{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":80,"strata":[{"name":"north","treated":20,"control":20,"shift":{"value":0,"lower":-8,"upper":8},"mean_difference":{"value":0,"lower":-7.657850908474092,"upper":7.657850908474092},"treated_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.00044151294150904604,"control_variance":0.0004631489201274672},{"name":"south","treated":20,"control":20,"shift":{"value":30,"lower":22,"upper":38},"mean_difference":{"value":30,"lower":22.342149091525908,"upper":37.65785090847409},"treated_outcomes":{"mean":49.4,"sd":11.962221233621507,"quantiles":[30,30.95,34.6,35.85,38.4,39.75,42.1,43.65,45.8,47.55,49.5,51.45,53.2,55.35,56.9,59.25,60.6,63.15,64.3,67.05,68]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.0004631489201274672,"control_variance":0.00044151294150904604}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.897653125,"se":0.04253614607922333,"p":1.0262580206855937E-07,"p_holm":1.0262580206855937E-07}],"uh":12.650240625781251,"p":8.882122906791901E-21,"p_small_sample":1.0262580206722301E-07,"max_statistic":3.5567176758608845,"separated":false,"lrt":{"h":31.447697513608947,"p":2.048854257182691E-08},"overall":{"mann_whitney":0.734375,"p":0.0003116179116405887,"shift":{"value":15,"lower":7,"upper":23}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":1.0262580206722301E-07,"level":0.0007878299275406642,"crossed":true,"alpha":0.05,"controlled":true,"alpha_spent":0.0007883035133823729}]}}');
INSERT INTO findings VALUES (1, 'rejected', 4, '', 84, 84, 'dedc816bfafb633a574afec7d68054fada98696b4b9d6b4502de9325d9954963', 1772409600000, '{"kind":"rejected","line":84,"reason":"the event is not valid JSON after byte 0","event":"malformed"}');
INSERT INTO duplicates VALUES (1, 83, 83);
INSERT INTO tokens VALUES ('a63186f48587', 1, 'dsmb', 'dsmb', '639c1fd98a0b9eb611bd7c581629b5e88f68e53c28a37eff242ac3373acbc870', 1772409600000, NULL, NULL);
INSERT INTO tokens VALUES ('893a8c2ad85c', 1, 'ingest', 'ingest', '2196812c4a792b115199cef0ff03ef1c0a26fde80e6206a338648e425ecc8a27', 1772409600000, NULL, NULL);
INSERT INTO audit_heads VALUES (1, 5, 'e80a76b298a8d9a149d855e1ec976c0e1fe3aa86f37ecd7542efa41ac6b4d243');
INSERT INTO audit VALUES (1, 1, 1772409600000, 'configuration', 'limits_set', '{"max_event_bytes":1048576,"max_event_depth":16,"max_strata":50,"max_analyses":2000,"max_difference_bytes":4294967296}', 'c11207b20194efe044c6b4214f1a48769bbe1fd88561c7c8a3d77be618c6559f');
INSERT INTO audit VALUES (1, 2, 1772409600000, 'plan-0.yaml', 'plan_adopted', 'plan ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b', '24ddeccfc511b42ba76133318d9395695b7986bba5a30175d432769c99cd4100');
INSERT INTO audit VALUES (1, 3, 1772409600000, 'test', 'token_created', 'dsmb token a63186f48587 for dsmb, with no expiry', 'e7e48746479793ac6d763de96b77d2ee753faf6fbd36c9882f11170fa874e33d');
INSERT INTO audit VALUES (1, 4, 1772409600000, 'dsmb (dsmb, token a63186f48587)', 'subscribed', 'sub_df284df3ec8b50f8: email to chair@example.org, without results', '5d4c75cfc5654eb88fefd435f8c5f0d1d42a3fd0f3bbf69783f9da50245f7870');
INSERT INTO audit VALUES (1, 5, 1772409600000, 'test', 'token_created', 'ingest token 893a8c2ad85c for ingest, with no expiry', 'e80a76b298a8d9a149d855e1ec976c0e1fe3aa86f37ecd7542efa41ac6b4d243');
INSERT INTO subscriptions VALUES ('sub_df284df3ec8b50f8', 1, 'dsmb', 'dsmb', '{"channel":"email","address":"chair@example.org","include_results":false}', NULL, 1772409600000, NULL, NULL);
INSERT INTO announcements VALUES (1, 'alert_dcd743f2d4370cd2b54af333', 'alert', 'alert_dcd743f2d4370cd2b54af333', 1, 0, 1772409600000);
INSERT INTO deliveries VALUES (1, 1, 'sub_df284df3ec8b50f8', 'alert_dcd743f2d4370cd2b54af333', 'alert.firing', 'alert_dcd743f2d4370cd2b54af333', 'alert_dcd743f2d4370cd2b54af333', 'pending', 0, 0, 0, 1772409600000, 1772409600000, 1772409600000);
INSERT INTO cookie_keys VALUES ('2026-12-20', '<key id="b9d95653-0171-49a2-99f2-eaf94da7c75f" version="1"><creationDate>2026-12-20T05:07:50.0873982Z</creationDate><activationDate>2026-12-20T05:07:50.0873982Z</activationDate><expirationDate>2027-03-20T05:07:50.0873982Z</expirationDate><descriptor deserializerType="Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel.AuthenticatedEncryptorDescriptorDeserializer, Microsoft.AspNetCore.DataProtection, Version=10.0.0.0, Culture=neutral, PublicKeyToken=adb9793829ddae60"><descriptor><encryption algorithm="AES_256_CBC" /><validation algorithm="HMACSHA256" /><encryptedSecret decryptorType="Microsoft.AspNetCore.DataProtection.XmlEncryption.NullXmlDecryptor, Microsoft.AspNetCore.DataProtection, Version=10.0.0.0, Culture=neutral, PublicKeyToken=adb9793829ddae60" xmlns="http://schemas.asp.net/2015/03/dataProtection"><unencryptedKey xmlns=""><!-- This key is not encrypted. --><masterKey p6:requiresEncryption="true" xmlns:p6="http://schemas.asp.net/2015/03/dataProtection"><!-- Warning: the key below is in an unencrypted form. --><value>TXPMXnSc0B9CPRuQhKJPK0BnC9LD7sZoYnTNcTITzv3pZ1DphlfMmHjWt8JSp7ZaIeHoBnwi4Hhfep/f/HbrsQ==</value></masterKey></unencryptedKey></encryptedSecret></descriptor></descriptor></key>');
INSERT INTO store_format VALUES (1);
COMMIT;
