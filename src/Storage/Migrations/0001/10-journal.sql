-- Times are milliseconds since 1970, in UTC.

-- A trial is known from its first plan, token or event. Its row is the lock that orders appends.
CREATE TABLE trials (
    id            BIGINT NOT NULL PRIMARY KEY,
    name          TEXT   NOT NULL,
    head_position BIGINT NOT NULL,
    head_hash     TEXT   NOT NULL,
    last_event_at BIGINT
);

CREATE TABLE journal (
    trial_id    BIGINT NOT NULL,
    position    BIGINT NOT NULL,
    recorded_at BIGINT NOT NULL,
    kind        BIGINT NOT NULL,
    source      TEXT   NOT NULL,
    body        {blob} NOT NULL,
    hash        TEXT   NOT NULL,
    PRIMARY KEY (trial_id, position)
) {clustered};

-- Finds plans and limits, at no cost to events.
CREATE INDEX journal_settings ON journal (trial_id, kind, position) WHERE kind <> 1;
