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

-- The audit trail has a chain of its own, so that a journal's positions never reveal a read or an acknowledgement.
CREATE TABLE audit_heads (
    trial_id BIGINT NOT NULL PRIMARY KEY REFERENCES trials (id),
    position BIGINT NOT NULL,
    hash     TEXT   NOT NULL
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
