-- The keys that protect cookies and forms, shared by all replicas.
CREATE TABLE cookie_keys (
    id  TEXT NOT NULL PRIMARY KEY,
    xml TEXT NOT NULL
);

-- Who is signed in. Only a hash of the cookie's secret is kept, so a copy of the store signs no one in.
-- Grants are JSON. The credential is how the audit trail names the token or the identity provider's subject.
CREATE TABLE sessions (
    hash       TEXT   NOT NULL PRIMARY KEY,
    token_id   TEXT,
    name       TEXT   NOT NULL,
    credential TEXT   NOT NULL,
    grants     TEXT   NOT NULL,
    expires_at BIGINT NOT NULL
);
