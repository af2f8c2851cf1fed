-- Whether the monitor could raise an alert, as of the fold's position. It is JSON, and closed data.
ALTER TABLE folds ADD COLUMN watch_state TEXT;

-- A replica of release 1.0 may still be running, and would misread the new kinds of entry. It loses its trials' leases
-- for good. Later releases lease trials under the names 'fold/...'.
UPDATE leases SET owner = 'format 2', epoch = epoch + 1, expires_at = 9223372036854775807 WHERE name LIKE 'trial/%';
