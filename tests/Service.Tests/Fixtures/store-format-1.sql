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
INSERT INTO trials VALUES (1, 'SAMPLE-1', 84, 'f23c07aef872e8d2910e6d94813cc430bb239449e4062538dbc671a80b9c6b89', 1797742756917);
INSERT INTO journal VALUES (1, 1, 1797742755248, 4, 'configuration', CAST('{"max_event_bytes":1048576,"max_event_depth":16,"max_strata":50,"max_analyses":2000,"max_difference_bytes":4294967296}' AS BLOB), 'e11461805c60fdebe028bc9b7ce12ec2d47e79bf58032e2f470abaf60cd4072f');
INSERT INTO journal VALUES (1, 2, 1797742755265, 2, 'plan-0.yaml', CAST('trial: SAMPLE-1
planned_patients: 200
control: placebo
treatments: [{ name: drug }]
endpoints: [{ name: score, decimals: 0, better: higher }]
subgroups: [{ name: region, levels: [north, south] }]
schedule: { every_patients: 40 }
' AS BLOB), 'f6020dba4f489d3d7442abaffcb067fb24f6279f9aa2be9a891fc20b79ca24a3');
INSERT INTO journal VALUES (1, 3, 1797742756917, 1, 'ingest', CAST('{"id":"e-0","trial":"SAMPLE-1","type":"outcome","patient":"P-0","time":"2026-01-01T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), 'e241648cb46bbbdb9a0be4463725e799fd9d4fc922030c4b7c9a1b39320b5481');
INSERT INTO journal VALUES (1, 4, 1797742756917, 1, 'ingest', CAST('{"id":"e-1","trial":"SAMPLE-1","type":"outcome","patient":"P-1","time":"2026-01-01T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), '2d24fc7bd06921b5345886f816989a7a43e8b6983b73a6ce9ac077ad321067ab');
INSERT INTO journal VALUES (1, 5, 1797742756917, 1, 'ingest', CAST('{"id":"e-2","trial":"SAMPLE-1","type":"outcome","patient":"P-2","time":"2026-01-01T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":0}}' AS BLOB), '09e8f6d731ba0f4a7856058f2671ffd41132a794d2688c48242d734bee19ead2');
INSERT INTO journal VALUES (1, 6, 1797742756917, 1, 'ingest', CAST('{"id":"e-3","trial":"SAMPLE-1","type":"outcome","patient":"P-3","time":"2026-01-01T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":30}}' AS BLOB), 'd7faa7eb6cd8f54e85d3e4b943dd948eb59e41d100f0952ef6b75f49cf03116c');
INSERT INTO journal VALUES (1, 7, 1797742756917, 1, 'ingest', CAST('{"id":"e-4","trial":"SAMPLE-1","type":"outcome","patient":"P-4","time":"2026-01-01T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":37}}' AS BLOB), '9e667140eac1207af29a75937563a70b818ca1c1d44525915606eb3aba0af6cb');
INSERT INTO journal VALUES (1, 8, 1797742756917, 1, 'ingest', CAST('{"id":"e-5","trial":"SAMPLE-1","type":"outcome","patient":"P-5","time":"2026-01-01T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":37}}' AS BLOB), '301b3be58e979848b430c3ff17ae509ca71abc5ff7c11f05f05318377ca3f549');
INSERT INTO journal VALUES (1, 9, 1797742756917, 1, 'ingest', CAST('{"id":"e-6","trial":"SAMPLE-1","type":"outcome","patient":"P-6","time":"2026-01-01T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":37}}' AS BLOB), '28ddc24bfa29c06ac1e32012571c2503ce7b5a2d71e49320a3d1034e94985bf3');
INSERT INTO journal VALUES (1, 10, 1797742756917, 1, 'ingest', CAST('{"id":"e-7","trial":"SAMPLE-1","type":"outcome","patient":"P-7","time":"2026-01-01T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":67}}' AS BLOB), '9978f605003a6e82dde42fdad4251f382f5f3ecf1c9c0253674dd943d111b795');
INSERT INTO journal VALUES (1, 11, 1797742756917, 1, 'ingest', CAST('{"id":"e-8","trial":"SAMPLE-1","type":"outcome","patient":"P-8","time":"2026-01-01T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":33}}' AS BLOB), '0417b2cf25c6190470e9dd1ca9a0eb4b77223c9761f9c274fee6d1b43d5b9ff9');
INSERT INTO journal VALUES (1, 12, 1797742756917, 1, 'ingest', CAST('{"id":"e-9","trial":"SAMPLE-1","type":"outcome","patient":"P-9","time":"2026-01-01T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":33}}' AS BLOB), '8a24a6a4ab4771ae0d2940dc6e3a0bdde983f87fd2eb5ceb73eb181271688739');
INSERT INTO journal VALUES (1, 13, 1797742756917, 1, 'ingest', CAST('{"id":"e-10","trial":"SAMPLE-1","type":"outcome","patient":"P-10","time":"2026-01-01T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":33}}' AS BLOB), 'e000e049ea0054832dada8d5e48f0631f5dab88cb7bc8167dfa9fe744181120e');
INSERT INTO journal VALUES (1, 14, 1797742756917, 1, 'ingest', CAST('{"id":"e-11","trial":"SAMPLE-1","type":"outcome","patient":"P-11","time":"2026-01-01T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":63}}' AS BLOB), 'd6c87b735496c818ed3faba26341397ababefd5bbd1f41db3cb74b8fcdf3e7d1');
INSERT INTO journal VALUES (1, 15, 1797742756917, 1, 'ingest', CAST('{"id":"e-12","trial":"SAMPLE-1","type":"outcome","patient":"P-12","time":"2026-01-01T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":29}}' AS BLOB), 'd0f5305a380d42eb669f75e71f2fb9d0e4c83d4b072c3fc88cba09e445ba986a');
INSERT INTO journal VALUES (1, 16, 1797742756917, 1, 'ingest', CAST('{"id":"e-13","trial":"SAMPLE-1","type":"outcome","patient":"P-13","time":"2026-01-01T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":29}}' AS BLOB), '66f0087d360f44bcc06a021d92da43097d361c180e37eb04e7a901cf4bc5171a');
INSERT INTO journal VALUES (1, 17, 1797742756917, 1, 'ingest', CAST('{"id":"e-14","trial":"SAMPLE-1","type":"outcome","patient":"P-14","time":"2026-01-01T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":29}}' AS BLOB), '61911a1e6ba657f79d28d1d87b5918df90306c4f788b69e3ecae683d11f7d504');
INSERT INTO journal VALUES (1, 18, 1797742756917, 1, 'ingest', CAST('{"id":"e-15","trial":"SAMPLE-1","type":"outcome","patient":"P-15","time":"2026-01-01T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":59}}' AS BLOB), '4b981bafc18db3bbf31a3ce72f1cdbc686dc2d2334d2af4eed0f509a82b50dd8');
INSERT INTO journal VALUES (1, 19, 1797742756917, 1, 'ingest', CAST('{"id":"e-16","trial":"SAMPLE-1","type":"outcome","patient":"P-16","time":"2026-01-01T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":25}}' AS BLOB), 'e621d58912b512485805fc9c6b5b1e8dc0a7def0477c17c667c12ca4f76ee160');
INSERT INTO journal VALUES (1, 20, 1797742756917, 1, 'ingest', CAST('{"id":"e-17","trial":"SAMPLE-1","type":"outcome","patient":"P-17","time":"2026-01-01T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":25}}' AS BLOB), '375e68ad340fbafbb2c9c37e8a61dd120a3679812314aa2f45f28170a67f7067');
INSERT INTO journal VALUES (1, 21, 1797742756917, 1, 'ingest', CAST('{"id":"e-18","trial":"SAMPLE-1","type":"outcome","patient":"P-18","time":"2026-01-01T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":25}}' AS BLOB), '4c261cec4022e82b27b2cfd001d8cde05d14b37e57070e5ffa95f60ea4047317');
INSERT INTO journal VALUES (1, 22, 1797742756917, 1, 'ingest', CAST('{"id":"e-19","trial":"SAMPLE-1","type":"outcome","patient":"P-19","time":"2026-01-01T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":55}}' AS BLOB), '9be3753545011bf37315474ea76e29a81455a23cbe9491ba6805227de2fca69b');
INSERT INTO journal VALUES (1, 23, 1797742756917, 1, 'ingest', CAST('{"id":"e-20","trial":"SAMPLE-1","type":"outcome","patient":"P-20","time":"2026-01-01T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":21}}' AS BLOB), '9f3a8a65e11e30a5e33df9cd7a658427ffd5886c4d99dee355a80adc664dd17e');
INSERT INTO journal VALUES (1, 24, 1797742756917, 1, 'ingest', CAST('{"id":"e-21","trial":"SAMPLE-1","type":"outcome","patient":"P-21","time":"2026-01-01T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":21}}' AS BLOB), 'cc023d81a075e192e13661282bb4f8a70a0648793c085d150d01aed22a770a08');
INSERT INTO journal VALUES (1, 25, 1797742756917, 1, 'ingest', CAST('{"id":"e-22","trial":"SAMPLE-1","type":"outcome","patient":"P-22","time":"2026-01-01T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":21}}' AS BLOB), '0f8da253e1e74ed9a26f6e72492824f77829fdc9305002742fe3b1a20b868164');
INSERT INTO journal VALUES (1, 26, 1797742756917, 1, 'ingest', CAST('{"id":"e-23","trial":"SAMPLE-1","type":"outcome","patient":"P-23","time":"2026-01-01T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":51}}' AS BLOB), '63717cc74010a4fcf73914fd03ebd486422e5657765b24600c12942ed92836d2');
INSERT INTO journal VALUES (1, 27, 1797742756917, 1, 'ingest', CAST('{"id":"e-24","trial":"SAMPLE-1","type":"outcome","patient":"P-24","time":"2026-01-02T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":17}}' AS BLOB), '63fee0f91b715eaebba8e73f55d20025df2f7f36190c4b57e5f26ffea1ee5863');
INSERT INTO journal VALUES (1, 28, 1797742756917, 1, 'ingest', CAST('{"id":"e-25","trial":"SAMPLE-1","type":"outcome","patient":"P-25","time":"2026-01-02T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":17}}' AS BLOB), '7ea9573e5879d65f69c4a1532ef93e8d815c4498d57133a3526aeaeef2fa6212');
INSERT INTO journal VALUES (1, 29, 1797742756917, 1, 'ingest', CAST('{"id":"e-26","trial":"SAMPLE-1","type":"outcome","patient":"P-26","time":"2026-01-02T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":17}}' AS BLOB), '5e744801af5b3fd989cb669ab5c13de243bc3cfba22853d3b9598b21b7dac313');
INSERT INTO journal VALUES (1, 30, 1797742756917, 1, 'ingest', CAST('{"id":"e-27","trial":"SAMPLE-1","type":"outcome","patient":"P-27","time":"2026-01-02T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":47}}' AS BLOB), '16993e4c57ec1202366743eff5d291eaec3c360f394b46df9525be6a35dbd9ea');
INSERT INTO journal VALUES (1, 31, 1797742756917, 1, 'ingest', CAST('{"id":"e-28","trial":"SAMPLE-1","type":"outcome","patient":"P-28","time":"2026-01-02T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":13}}' AS BLOB), '17de987cac231caf764b788e096ed5cb112e614f0470ef24dc515b8285c09fe3');
INSERT INTO journal VALUES (1, 32, 1797742756917, 1, 'ingest', CAST('{"id":"e-29","trial":"SAMPLE-1","type":"outcome","patient":"P-29","time":"2026-01-02T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":13}}' AS BLOB), '69856e55b6803eab18c9622bcb06ab955ee99905eda457db3af9b5a6c8e858cc');
INSERT INTO journal VALUES (1, 33, 1797742756917, 1, 'ingest', CAST('{"id":"e-30","trial":"SAMPLE-1","type":"outcome","patient":"P-30","time":"2026-01-02T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":13}}' AS BLOB), '87328e0585b8b9ade0b9f87e485999bd6e9c376733a79cd7c60b19fa46142889');
INSERT INTO journal VALUES (1, 34, 1797742756917, 1, 'ingest', CAST('{"id":"e-31","trial":"SAMPLE-1","type":"outcome","patient":"P-31","time":"2026-01-02T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":43}}' AS BLOB), 'fab2fc0c2466e04caa9fc7ded0429f780b78b97caa1aca73f4fe856550de34e0');
INSERT INTO journal VALUES (1, 35, 1797742756917, 1, 'ingest', CAST('{"id":"e-32","trial":"SAMPLE-1","type":"outcome","patient":"P-32","time":"2026-01-02T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":9}}' AS BLOB), '78bba09c343edeea9aa951e78f8744bac4a276a2ad389176781d7c9128b83730');
INSERT INTO journal VALUES (1, 36, 1797742756917, 1, 'ingest', CAST('{"id":"e-33","trial":"SAMPLE-1","type":"outcome","patient":"P-33","time":"2026-01-02T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":9}}' AS BLOB), '55dbc61f580b31d1c7e3e42a7685a27bdf303f946d32533c0109617a4c724628');
INSERT INTO journal VALUES (1, 37, 1797742756917, 1, 'ingest', CAST('{"id":"e-34","trial":"SAMPLE-1","type":"outcome","patient":"P-34","time":"2026-01-02T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":9}}' AS BLOB), '7cc71350581ca25226ac00fa41b65a6c606d95622fff018a72eadbdb77932af5');
INSERT INTO journal VALUES (1, 38, 1797742756917, 1, 'ingest', CAST('{"id":"e-35","trial":"SAMPLE-1","type":"outcome","patient":"P-35","time":"2026-01-02T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":39}}' AS BLOB), '249a7c0f3bc47d6becf43bd959fc91e804df258c1ced57c5a6a8381a723bd0d5');
INSERT INTO journal VALUES (1, 39, 1797742756917, 1, 'ingest', CAST('{"id":"e-36","trial":"SAMPLE-1","type":"outcome","patient":"P-36","time":"2026-01-02T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":5}}' AS BLOB), 'd1e96f4d98026410a925e46897ffbcd9b9d7c12c738a79c70fafa4ba25c25db4');
INSERT INTO journal VALUES (1, 40, 1797742756917, 1, 'ingest', CAST('{"id":"e-37","trial":"SAMPLE-1","type":"outcome","patient":"P-37","time":"2026-01-02T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":5}}' AS BLOB), 'efbc7258f66c43f24c2b09eb10007764dd7aceb53519a3619e0a98c14020cd3d');
INSERT INTO journal VALUES (1, 41, 1797742756917, 1, 'ingest', CAST('{"id":"e-38","trial":"SAMPLE-1","type":"outcome","patient":"P-38","time":"2026-01-02T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":5}}' AS BLOB), 'fe0c2d80a86c3ffaece3c50d2d9f8e3e48d915bc19d06f8c5c66de3001159f2b');
INSERT INTO journal VALUES (1, 42, 1797742756917, 1, 'ingest', CAST('{"id":"e-39","trial":"SAMPLE-1","type":"outcome","patient":"P-39","time":"2026-01-02T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":35}}' AS BLOB), '9205ffa04210d15850b8015fb073c4bf263f6e2ce5d1e582e61cca2d0b763029');
INSERT INTO journal VALUES (1, 43, 1797742756917, 1, 'ingest', CAST('{"id":"e-40","trial":"SAMPLE-1","type":"outcome","patient":"P-40","time":"2026-01-02T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":1}}' AS BLOB), '5134a1e5324d337cefc3896d53ca3e4fd580a7df707063a79acd3e90cfae61fd');
INSERT INTO journal VALUES (1, 44, 1797742756917, 1, 'ingest', CAST('{"id":"e-41","trial":"SAMPLE-1","type":"outcome","patient":"P-41","time":"2026-01-02T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":1}}' AS BLOB), '232b5062036f054d450e8e48be49d3a9069132aded1d4154b53a23f7fa55474d');
INSERT INTO journal VALUES (1, 45, 1797742756917, 1, 'ingest', CAST('{"id":"e-42","trial":"SAMPLE-1","type":"outcome","patient":"P-42","time":"2026-01-02T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":1}}' AS BLOB), '39f9e2283fe1c59b2bb1ae7c6347f685f110cfaa928fa90ea4ca07ba5a736ec3');
INSERT INTO journal VALUES (1, 46, 1797742756917, 1, 'ingest', CAST('{"id":"e-43","trial":"SAMPLE-1","type":"outcome","patient":"P-43","time":"2026-01-02T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":31}}' AS BLOB), 'ab9c1ea94cb2fa5ae392e54f85532ff043ef1c0124cd37f46b7208f68156b378');
INSERT INTO journal VALUES (1, 47, 1797742756917, 1, 'ingest', CAST('{"id":"e-44","trial":"SAMPLE-1","type":"outcome","patient":"P-44","time":"2026-01-02T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":38}}' AS BLOB), 'c74bc0a695ed8f1d4e0db47e02fa1604f30bd167c5bc98000f6dbbe9d61fd1eb');
INSERT INTO journal VALUES (1, 48, 1797742756917, 1, 'ingest', CAST('{"id":"e-45","trial":"SAMPLE-1","type":"outcome","patient":"P-45","time":"2026-01-02T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":38}}' AS BLOB), '7b10b3bf6c80fa36192b76d999db588be24ea3a9b62b420cafd793b896765cdd');
INSERT INTO journal VALUES (1, 49, 1797742756917, 1, 'ingest', CAST('{"id":"e-46","trial":"SAMPLE-1","type":"outcome","patient":"P-46","time":"2026-01-02T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":38}}' AS BLOB), '50c8e727afe6e363c999791de9fe06d588ec0eea3f0c50e55361cc54d0b349ea');
INSERT INTO journal VALUES (1, 50, 1797742756917, 1, 'ingest', CAST('{"id":"e-47","trial":"SAMPLE-1","type":"outcome","patient":"P-47","time":"2026-01-02T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":68}}' AS BLOB), '5303f4712eb237fbbc21905605d307b2af505c560944ba97ee39f48ca199a765');
INSERT INTO journal VALUES (1, 51, 1797742756917, 1, 'ingest', CAST('{"id":"e-48","trial":"SAMPLE-1","type":"outcome","patient":"P-48","time":"2026-01-03T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":34}}' AS BLOB), '4720df48a328cdcea24a36494c3bf3dced1ebd47781760e0e38061012768eaec');
INSERT INTO journal VALUES (1, 52, 1797742756917, 1, 'ingest', CAST('{"id":"e-49","trial":"SAMPLE-1","type":"outcome","patient":"P-49","time":"2026-01-03T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":34}}' AS BLOB), 'f0c9acf428c88c7bd3acd80a6b9ffb13cfc70c9d253f8681a7a7ea383e8d365f');
INSERT INTO journal VALUES (1, 53, 1797742756917, 1, 'ingest', CAST('{"id":"e-50","trial":"SAMPLE-1","type":"outcome","patient":"P-50","time":"2026-01-03T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":34}}' AS BLOB), 'b052c17dfa0e4c087edf1bb3d04a2e8fc1d4d77742e021eda3463ee84811ea2e');
INSERT INTO journal VALUES (1, 54, 1797742756917, 1, 'ingest', CAST('{"id":"e-51","trial":"SAMPLE-1","type":"outcome","patient":"P-51","time":"2026-01-03T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":64}}' AS BLOB), 'f47d064ea455ba5420223ae1a8411c4c5a76ca478041cddd9f99969be3ebccac');
INSERT INTO journal VALUES (1, 55, 1797742756917, 1, 'ingest', CAST('{"id":"e-52","trial":"SAMPLE-1","type":"outcome","patient":"P-52","time":"2026-01-03T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":30}}' AS BLOB), 'b8a01866d2911f53e80f0fae790adc0691f3899158cb28a3549c94bc2d881ff5');
INSERT INTO journal VALUES (1, 56, 1797742756917, 1, 'ingest', CAST('{"id":"e-53","trial":"SAMPLE-1","type":"outcome","patient":"P-53","time":"2026-01-03T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":30}}' AS BLOB), 'd8edec4aa3939c300d631e04cf24adbf86717f881e3b407de1229b16dcf7139d');
INSERT INTO journal VALUES (1, 57, 1797742756917, 1, 'ingest', CAST('{"id":"e-54","trial":"SAMPLE-1","type":"outcome","patient":"P-54","time":"2026-01-03T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":30}}' AS BLOB), '670276504ae8cf5d2c7bc1f207c9ca0f36b6c3fc3070e34733d46760a48cd7ba');
INSERT INTO journal VALUES (1, 58, 1797742756917, 1, 'ingest', CAST('{"id":"e-55","trial":"SAMPLE-1","type":"outcome","patient":"P-55","time":"2026-01-03T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":60}}' AS BLOB), '474ec0095b35684e2298aef92d7b2d02a399ad37f09a86f5bc949dc1afc0aeb8');
INSERT INTO journal VALUES (1, 59, 1797742756917, 1, 'ingest', CAST('{"id":"e-56","trial":"SAMPLE-1","type":"outcome","patient":"P-56","time":"2026-01-03T08:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":26}}' AS BLOB), 'b14f7e288ce6e5816f2e64cca166a21b6662be9d70b7e7da24f7291e6a0a4a91');
INSERT INTO journal VALUES (1, 60, 1797742756917, 1, 'ingest', CAST('{"id":"e-57","trial":"SAMPLE-1","type":"outcome","patient":"P-57","time":"2026-01-03T09:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":26}}' AS BLOB), '589fd8ee0fbe01c864d501abd755fa4f14c92735ad59c6bdc5ef6dbc885a9a3e');
INSERT INTO journal VALUES (1, 61, 1797742756917, 1, 'ingest', CAST('{"id":"e-58","trial":"SAMPLE-1","type":"outcome","patient":"P-58","time":"2026-01-03T10:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":26}}' AS BLOB), '8b811e0fc4139d8c9b25a50e2e808cf1c3da448486705601b80f8244fc456ede');
INSERT INTO journal VALUES (1, 62, 1797742756917, 1, 'ingest', CAST('{"id":"e-59","trial":"SAMPLE-1","type":"outcome","patient":"P-59","time":"2026-01-03T11:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":56}}' AS BLOB), 'f364c765a1fa6d4ca57ea5593065eba8e647b915087e65ff42443b5106393d19');
INSERT INTO journal VALUES (1, 63, 1797742756917, 1, 'ingest', CAST('{"id":"e-60","trial":"SAMPLE-1","type":"outcome","patient":"P-60","time":"2026-01-03T12:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":22}}' AS BLOB), 'fd28cc76fb01091192c59a5ac9b8b9045fda73275e540655f765fe0dcd718378');
INSERT INTO journal VALUES (1, 64, 1797742756917, 1, 'ingest', CAST('{"id":"e-61","trial":"SAMPLE-1","type":"outcome","patient":"P-61","time":"2026-01-03T13:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":22}}' AS BLOB), '0b7573cf716242c546bc2dd339e5e9acda6959410f527bb31475efab3c6a9a61');
INSERT INTO journal VALUES (1, 65, 1797742756917, 1, 'ingest', CAST('{"id":"e-62","trial":"SAMPLE-1","type":"outcome","patient":"P-62","time":"2026-01-03T14:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":22}}' AS BLOB), 'c551e45b43490eac3b63c90e0b13e905948f5a9ccb2acc0d8d7e89126a6294bf');
INSERT INTO journal VALUES (1, 66, 1797742756917, 1, 'ingest', CAST('{"id":"e-63","trial":"SAMPLE-1","type":"outcome","patient":"P-63","time":"2026-01-03T15:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":52}}' AS BLOB), '8cbcc1e5fd610b4728feba707970350f6741c6384fc270c01cb43bb827cd9675');
INSERT INTO journal VALUES (1, 67, 1797742756917, 1, 'ingest', CAST('{"id":"e-64","trial":"SAMPLE-1","type":"outcome","patient":"P-64","time":"2026-01-03T16:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":18}}' AS BLOB), 'f12f3db8cc5a1c27df953e10ec5502334139646ddcfd4e99c17a96bdc67a25b5');
INSERT INTO journal VALUES (1, 68, 1797742756917, 1, 'ingest', CAST('{"id":"e-65","trial":"SAMPLE-1","type":"outcome","patient":"P-65","time":"2026-01-03T17:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":18}}' AS BLOB), 'ec3e8ce10a26e48628ca789cd1f23ae1be895e2ccd8ad740a16fd25da8ce5a5b');
INSERT INTO journal VALUES (1, 69, 1797742756917, 1, 'ingest', CAST('{"id":"e-66","trial":"SAMPLE-1","type":"outcome","patient":"P-66","time":"2026-01-03T18:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":18}}' AS BLOB), 'acec9461d29825f9d40e38b6267ea8321aa206ee3e740747fdf4fe48adc77dbe');
INSERT INTO journal VALUES (1, 70, 1797742756917, 1, 'ingest', CAST('{"id":"e-67","trial":"SAMPLE-1","type":"outcome","patient":"P-67","time":"2026-01-03T19:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":48}}' AS BLOB), '54803d0ee7d92fefe219baff065989aff452e8d049957b5fc0dff1aaf81812d7');
INSERT INTO journal VALUES (1, 71, 1797742756917, 1, 'ingest', CAST('{"id":"e-68","trial":"SAMPLE-1","type":"outcome","patient":"P-68","time":"2026-01-03T20:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":14}}' AS BLOB), '080d16abfa6a2d7bde52ef4d52827e9c6bbc3d895aa4bca81f015876d7062af7');
INSERT INTO journal VALUES (1, 72, 1797742756917, 1, 'ingest', CAST('{"id":"e-69","trial":"SAMPLE-1","type":"outcome","patient":"P-69","time":"2026-01-03T21:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":14}}' AS BLOB), '12a0f6fc470b9ef44c7436d3d1a9d8523d0ccd64859f5bf1bee74821fc6a7b53');
INSERT INTO journal VALUES (1, 73, 1797742756917, 1, 'ingest', CAST('{"id":"e-70","trial":"SAMPLE-1","type":"outcome","patient":"P-70","time":"2026-01-03T22:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":14}}' AS BLOB), 'dc00645a9c9da099ea1a7d788f14849bc4558d2753115dfbbdb2cafa81049726');
INSERT INTO journal VALUES (1, 74, 1797742756917, 1, 'ingest', CAST('{"id":"e-71","trial":"SAMPLE-1","type":"outcome","patient":"P-71","time":"2026-01-03T23:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":44}}' AS BLOB), 'bd542caf691b75ef343bdcbfcc5ac2e684ca9db0d72e3821a261d3d8425b3bd4');
INSERT INTO journal VALUES (1, 75, 1797742756917, 1, 'ingest', CAST('{"id":"e-72","trial":"SAMPLE-1","type":"outcome","patient":"P-72","time":"2026-01-04T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":10}}' AS BLOB), '8189f61f86968c782f25da7fe729ca28c3473aaa102d64730e551febf5d20d3f');
INSERT INTO journal VALUES (1, 76, 1797742756917, 1, 'ingest', CAST('{"id":"e-73","trial":"SAMPLE-1","type":"outcome","patient":"P-73","time":"2026-01-04T01:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":10}}' AS BLOB), '37312f88f081496e87d943055f0111bedcba3fab904cd480d5212bded124303e');
INSERT INTO journal VALUES (1, 77, 1797742756917, 1, 'ingest', CAST('{"id":"e-74","trial":"SAMPLE-1","type":"outcome","patient":"P-74","time":"2026-01-04T02:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":10}}' AS BLOB), '8dacbf1c3a3a35705cc8531ab2185026fa0a084196c4f3a35855521ebcc38620');
INSERT INTO journal VALUES (1, 78, 1797742756917, 1, 'ingest', CAST('{"id":"e-75","trial":"SAMPLE-1","type":"outcome","patient":"P-75","time":"2026-01-04T03:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":40}}' AS BLOB), '87d89c28e9429b801224b4f33855d8bd62525977bf3aa07f67522e6b0c31a9b1');
INSERT INTO journal VALUES (1, 79, 1797742756917, 1, 'ingest', CAST('{"id":"e-76","trial":"SAMPLE-1","type":"outcome","patient":"P-76","time":"2026-01-04T04:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":6}}' AS BLOB), '6dc7aa1ea7dd2286be8c617f56c0515adc974d05c2933fa9dfeed553e2ecf90f');
INSERT INTO journal VALUES (1, 80, 1797742756917, 1, 'ingest', CAST('{"id":"e-77","trial":"SAMPLE-1","type":"outcome","patient":"P-77","time":"2026-01-04T05:00:00Z","arm":"drug","baseline":{"region":"north"},"outcomes":{"score":6}}' AS BLOB), '647ab0c9c8fa268e6cc504bb3fd4f0f9669c0f7ac2900d5d86ecec3f96a1a658');
INSERT INTO journal VALUES (1, 81, 1797742756917, 1, 'ingest', CAST('{"id":"e-78","trial":"SAMPLE-1","type":"outcome","patient":"P-78","time":"2026-01-04T06:00:00Z","arm":"placebo","baseline":{"region":"south"},"outcomes":{"score":6}}' AS BLOB), 'fe0cc9503af68806072d823ece487b0d1898131972610754f754b9de0869ad15');
INSERT INTO journal VALUES (1, 82, 1797742756917, 1, 'ingest', CAST('{"id":"e-79","trial":"SAMPLE-1","type":"outcome","patient":"P-79","time":"2026-01-04T07:00:00Z","arm":"drug","baseline":{"region":"south"},"outcomes":{"score":36}}' AS BLOB), '7aa37d5c06953e623fd3601cf10da6f219fe9020a7b972c8170e5ce156393bf3');
INSERT INTO journal VALUES (1, 83, 1797742756917, 1, 'ingest', CAST('{"id":"e-0","trial":"SAMPLE-1","type":"outcome","patient":"P-0","time":"2026-01-01T00:00:00Z","arm":"placebo","baseline":{"region":"north"},"outcomes":{"score":0}}' AS BLOB), 'cb101159373a3e88974a7f0e36b1837fd5f8fafcc59d43a6102eec8e8f4b96ac');
INSERT INTO journal VALUES (1, 84, 1797742756917, 1, 'ingest', CAST('malformed' AS BLOB), 'f23c07aef872e8d2910e6d94813cc430bb239449e4062538dbc671a80b9c6b89');
INSERT INTO folds VALUES (1, 84, 4, '{"trial":"SAMPLE-1","planned_patients":200,"enrolled":80,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":80,"pending":0,"missing":0}],"accepted":80,"rejected":1,"cutoff":"2026-01-04T07:00:00Z","closed":false}', NULL, 1797742757908);
INSERT INTO findings VALUES (1, 'look', 1, 'score', 1, 42, '9205ffa04210d15850b8015fb073c4bf263f6e2ce5d1e582e61cca2d0b763029', 1797742757793, '{"kind":"look","trial":"SAMPLE-1","endpoint":"score","number":1,"trigger":"patients","cutoff":"2026-01-02T15:00:00Z","patients":40,"fraction":0.2,"plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analyses_in_plan":1,"accrual":{"trial":"SAMPLE-1","planned_patients":200,"enrolled":40,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":40,"pending":0,"missing":0}],"accepted":40,"rejected":0,"cutoff":"2026-01-02T15:00:00Z","closed":false},"analyses":[{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":40,"strata":[{"name":"north","treated":10,"control":10,"shift":{"value":0,"lower":-12,"upper":12},"mean_difference":{"value":0,"lower":-11.5365937997048,"upper":11.5365937997048},"treated_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"control_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"treated_variance":0.0009152611111111113,"control_variance":0.0009306},{"name":"south","treated":10,"control":10,"shift":{"value":30,"lower":18,"upper":42},"mean_difference":{"value":30,"lower":18.4634062002952,"upper":41.536593799704804},"treated_outcomes":{"mean":48.9,"sd":12.278707858185513,"quantiles":[30,32.25,34.5,36.4,38.2,40,41.8,43.6,45.4,47.2,49,50.8,52.6,54.4,56.2,58,59.8,61.6,63.4,65.2,67]},"control_outcomes":{"mean":18.9,"sd":12.278707858185513,"quantiles":[0,2.25,4.5,6.4,8.2,10,11.8,13.6,15.4,17.2,19,20.8,22.6,24.4,26.2,28,29.8,31.6,33.4,35.2,37]},"treated_variance":0.0009306,"control_variance":0.0009152611111111113}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.9,"se":0.06075954428912566,"p":0.00021420759246336193,"p_holm":0.00021420759246336193}],"uh":6.400000000000001,"p":4.6003318433894494E-11,"p_small_sample":0.00021420759246321654,"max_statistic":2.529822128134704,"separated":false,"lrt":{"h":14.923723192571302,"p":0.00011194637442526788},"overall":{"mann_whitney":0.735,"p":0.011278742858054074,"shift":{"value":15,"lower":4,"upper":26}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":0.00021420759246321654,"level":1.077742525811754E-06,"crossed":false,"alpha":0.05,"controlled":true,"alpha_spent":1.077742525811754E-06}]}]}');
INSERT INTO findings VALUES (1, 'look', 2, 'score', 2, 82, '7aa37d5c06953e623fd3601cf10da6f219fe9020a7b972c8170e5ce156393bf3', 1797742757885, '{"kind":"look","trial":"SAMPLE-1","endpoint":"score","number":2,"trigger":"patients","cutoff":"2026-01-04T07:00:00Z","patients":80,"fraction":0.4,"plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analyses_in_plan":1,"accrual":{"trial":"SAMPLE-1","planned_patients":200,"enrolled":80,"withdrawn":0,"retracted":0,"awaiting_enrolment":0,"endpoints":[{"name":"score","with_outcome":80,"pending":0,"missing":0}],"accepted":80,"rejected":0,"cutoff":"2026-01-04T07:00:00Z","closed":false},"analyses":[{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":80,"strata":[{"name":"north","treated":20,"control":20,"shift":{"value":0,"lower":-8,"upper":8},"mean_difference":{"value":0,"lower":-7.657850908474092,"upper":7.657850908474092},"treated_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.00044151294150904604,"control_variance":0.0004631489201274672},{"name":"south","treated":20,"control":20,"shift":{"value":30,"lower":22,"upper":38},"mean_difference":{"value":30,"lower":22.342149091525908,"upper":37.65785090847409},"treated_outcomes":{"mean":49.4,"sd":11.962221233621507,"quantiles":[30,30.95,34.6,35.85,38.4,39.75,42.1,43.65,45.8,47.55,49.5,51.45,53.2,55.35,56.9,59.25,60.6,63.15,64.3,67.05,68]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.0004631489201274672,"control_variance":0.00044151294150904604}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.897653125,"se":0.04253614607922333,"p":1.0262580206855937E-07,"p_holm":1.0262580206855937E-07}],"uh":12.650240625781251,"p":8.882122906791901E-21,"p_small_sample":1.0262580206722301E-07,"max_statistic":3.5567176758608845,"separated":false,"lrt":{"h":31.447697513608947,"p":2.048854257182691E-08},"overall":{"mann_whitney":0.734375,"p":0.0003116179116405887,"shift":{"value":15,"lower":7,"upper":23}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":1.0262580206722301E-07,"level":0.0007878299275406642,"crossed":true,"alpha":0.05,"controlled":true,"alpha_spent":0.0007883035133823729}]}]}');
INSERT INTO findings VALUES (1, 'alert', 3, 'alert_dcd743f2d4370cd2b54af333', 2, 82, '7aa37d5c06953e623fd3601cf10da6f219fe9020a7b972c8170e5ce156393bf3', 1797742757885, '{"kind":"alert","id":"alert_dcd743f2d4370cd2b54af333","trial":"SAMPLE-1","endpoint":"score","subgroup":"region","treatment":"drug","threshold":"alert","state":"firing","look":2,"rule":"spending","controlled":true,"p":1.0262580206722301E-07,"level":0.0007878299275406642,"message":"The effect of drug against placebo on score appears to differ by region: look 2, with 80 patients, crossed threshold \"alert\" (p = 1.0e-7 against a level of 0.00079). In particular, the effect is more favourable in south than in north (U = 0.898). The median shift, with its unadjusted 95% interval, is 0 (-8 to 8) in north, 30 (22 to 38) in south.","cutoff":"2026-01-04T07:00:00Z","plan_hash":"ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b","analysis":{"endpoint":"score","subgroup":"region","treatment":"drug","control":"placebo","better":"higher","status":"tested","scale":"additive","patients":80,"strata":[{"name":"north","treated":20,"control":20,"shift":{"value":0,"lower":-8,"upper":8},"mean_difference":{"value":0,"lower":-7.657850908474092,"upper":7.657850908474092},"treated_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.00044151294150904604,"control_variance":0.0004631489201274672},{"name":"south","treated":20,"control":20,"shift":{"value":30,"lower":22,"upper":38},"mean_difference":{"value":30,"lower":22.342149091525908,"upper":37.65785090847409},"treated_outcomes":{"mean":49.4,"sd":11.962221233621507,"quantiles":[30,30.95,34.6,35.85,38.4,39.75,42.1,43.65,45.8,47.55,49.5,51.45,53.2,55.35,56.9,59.25,60.6,63.15,64.3,67.05,68]},"control_outcomes":{"mean":19.4,"sd":11.962221233621507,"quantiles":[0,0.95,4.6,5.85,8.4,9.75,12.1,13.65,15.8,17.55,19.5,21.45,23.2,25.35,26.9,29.25,30.6,33.15,34.3,37.05,38]},"treated_variance":0.0004631489201274672,"control_variance":0.00044151294150904604}],"left_out":[],"pairs":[{"first":"north","second":"south","u":0.897653125,"se":0.04253614607922333,"p":1.0262580206855937E-07,"p_holm":1.0262580206855937E-07}],"uh":12.650240625781251,"p":8.882122906791901E-21,"p_small_sample":1.0262580206722301E-07,"max_statistic":3.5567176758608845,"separated":false,"lrt":{"h":31.447697513608947,"p":2.048854257182691E-08},"overall":{"mann_whitney":0.734375,"p":0.0003116179116405887,"shift":{"value":15,"lower":7,"upper":23}},"qualitative":{"q":0,"p":1},"without_baseline":0,"follow_up":[{"stratum":"north","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0},{"stratum":"south","treated_pending":0,"control_pending":0,"treated_missing":0,"control_missing":0}],"thresholds":[{"name":"alert","rule":"spending","p":1.0262580206722301E-07,"level":0.0007878299275406642,"crossed":true,"alpha":0.05,"controlled":true,"alpha_spent":0.0007883035133823729}]}}');
INSERT INTO findings VALUES (1, 'rejected', 4, '', 84, 84, 'f23c07aef872e8d2910e6d94813cc430bb239449e4062538dbc671a80b9c6b89', 1797742757908, '{"kind":"rejected","line":84,"reason":"the event is not valid JSON after byte 0","event":"malformed"}');
INSERT INTO duplicates VALUES (1, 83, 83);
INSERT INTO tokens VALUES ('f5c19693a8ce', 1, 'dsmb', 'dsmb', 'fabc92e5f757e37ac18db6707ee6d5dc07dcbb3711835a326fa5817da67addac', 1797742755767, NULL, NULL);
INSERT INTO tokens VALUES ('34b734c8a698', 1, 'ingest', 'ingest', '49aa8cc9130f211a728fde72ce5701450671a143e4925bed6369c7bf89304c62', 1797742756821, NULL, NULL);
INSERT INTO audit_heads VALUES (1, 5, '17fa63d20ce4a3bd62c677fd94a526a94ad610af9f25f957b67c9e6b2c397b8f');
INSERT INTO audit VALUES (1, 1, 1797742755192, 'configuration', 'limits_set', '{"max_event_bytes":1048576,"max_event_depth":16,"max_strata":50,"max_analyses":2000,"max_difference_bytes":4294967296}', '59a903987e5e486014c101fddc95a3c3689d51d7bc3ff1c524dfcff020e77b06');
INSERT INTO audit VALUES (1, 2, 1797742755192, 'plan-0.yaml', 'plan_adopted', 'plan ea0ae8fcb196abb3fcf8b1389b579683b45ff77a17d59539e7af5485421a7f1b', 'c5653d3f345c3c2aabc5ac58380eeeb94bc6ffa21fbfd2e64b70e0fda29f14ab');
INSERT INTO audit VALUES (1, 3, 1797742755767, 'test', 'token_created', 'dsmb token f5c19693a8ce for dsmb, with no expiry', '208027b534ce36714ab96b01d5c6843ceec72877d5f898a4d7cb9061f8a561ba');
INSERT INTO audit VALUES (1, 4, 1797742756756, 'dsmb (dsmb, token f5c19693a8ce)', 'subscribed', 'sub_aaf5b25bc358fa5d: email to chair@example.org, without results', 'eebf691b80c4e2a94784ed7bcd9af0a3ec9b935bf1b6a81ddd08ac869b84d588');
INSERT INTO audit VALUES (1, 5, 1797742756821, 'test', 'token_created', 'ingest token 34b734c8a698 for ingest, with no expiry', '17fa63d20ce4a3bd62c677fd94a526a94ad610af9f25f957b67c9e6b2c397b8f');
INSERT INTO subscriptions VALUES ('sub_aaf5b25bc358fa5d', 1, 'dsmb', 'dsmb', '{"channel":"email","address":"chair@example.org","include_results":false}', NULL, 1797742756717, NULL, NULL);
INSERT INTO announcements VALUES (1, 'alert_dcd743f2d4370cd2b54af333', 'alert', 'alert_dcd743f2d4370cd2b54af333', 1, 0, 1797742757892);
INSERT INTO deliveries VALUES (1, 1, 'sub_aaf5b25bc358fa5d', 'alert_dcd743f2d4370cd2b54af333', 'alert.firing', 'alert_dcd743f2d4370cd2b54af333', 'alert_dcd743f2d4370cd2b54af333', 'pending', 1, 1, 0, 1797742757900, 1797742757900, 1797742759102);
INSERT INTO attempts VALUES (1, 1, 1797742757978, 0, 'The operator has set no mail server (Smtp:Host), so email cannot be sent yet.');
INSERT INTO store_format VALUES (1);
COMMIT;
