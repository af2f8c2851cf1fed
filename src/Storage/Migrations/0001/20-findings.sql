-- How far each journal has been folded.
CREATE TABLE folds (
    trial_id     BIGINT NOT NULL PRIMARY KEY REFERENCES trials (id),
    position     BIGINT NOT NULL,
    findings     BIGINT NOT NULL,
    accrual      TEXT,
    next_cron    BIGINT,
    committed_at BIGINT
);

-- What the fold reported, in order. Position and hash are those of the journal entry that caused it.
-- Name and number are a look's endpoint and number, an alert's or notice's id and look, or a rejection's entry.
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

CREATE INDEX findings_by_name ON findings (trial_id, kind, name, number);

-- Runs of journal entries that were duplicates, so that any replica can tell a sender.
CREATE TABLE duplicates (
    trial_id       BIGINT NOT NULL REFERENCES trials (id),
    first_position BIGINT NOT NULL,
    last_position  BIGINT NOT NULL,
    PRIMARY KEY (trial_id, last_position)
);

CREATE TABLE leases (
    name       TEXT   NOT NULL PRIMARY KEY,
    owner      TEXT   NOT NULL,
    epoch      BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
