-- The request is JSON. A removed subscription keeps its row, for its deliveries' sake, and loses its secret.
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

CREATE INDEX subscriptions_by_trial ON subscriptions (trial_id);

-- Each alert and notice, by its id among the findings. A thread is a firing alert with the news that follows it.
-- A finding is open while it is its thread's latest, is not a clearing, and has no acknowledgement.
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

CREATE INDEX announcements_open ON announcements (repeated_at) WHERE is_open = 1;

-- The outbox. A claim moves due_at to when it expires. Opened_at is when the retries began, or began again.
CREATE TABLE deliveries (
    id              {identity},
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

CREATE INDEX deliveries_pending ON deliveries (subscription_id, thread, id) WHERE state = 'pending';
CREATE INDEX deliveries_by_finding ON deliveries (trial_id, finding_id);

-- Written when an attempt begins, so that one cut short by a crash shows too.
CREATE TABLE attempts (
    delivery_id BIGINT NOT NULL REFERENCES deliveries (id),
    number      BIGINT NOT NULL,
    started_at  BIGINT NOT NULL,
    succeeded   BIGINT NOT NULL,
    detail      TEXT,
    PRIMARY KEY (delivery_id, number)
);

CREATE TABLE acknowledgements (
    id              {identity},
    trial_id        BIGINT NOT NULL REFERENCES trials (id),
    alert_id        TEXT   NOT NULL,
    name            TEXT   NOT NULL,
    acknowledged_at BIGINT NOT NULL,
    comment         TEXT
);

CREATE INDEX acknowledgements_by_alert ON acknowledgements (trial_id, alert_id);
