-- The last entry whose time to fold could show a sender something closed, such as a correction that rechecks an alert.
ALTER TABLE trials ADD COLUMN untimed_through BIGINT NOT NULL DEFAULT 0;
