-- The keys that protect cookies and forms, shared by all replicas.
CREATE TABLE cookie_keys (
    id  TEXT NOT NULL PRIMARY KEY,
    xml TEXT NOT NULL
);

-- Who is signed in. Only a hash of the cookie's secret is kept, so a copy of the store signs no one in.
-- A session has a token, or else the name and grants (JSON) that an identity provider vouched for.
CREATE TABLE sessions (
    hash       TEXT   NOT NULL PRIMARY KEY,
    token_id   TEXT,
    name       TEXT   NOT NULL,
    grants     TEXT   NOT NULL,
    expires_at BIGINT NOT NULL
);
