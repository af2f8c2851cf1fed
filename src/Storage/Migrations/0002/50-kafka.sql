-- The last message before next_offset. Both are null unless the broker gave its leader epoch.
ALTER TABLE kafka_offsets ADD COLUMN last_message BIGINT;
ALTER TABLE kafka_offsets ADD COLUMN leader_epoch BIGINT;

-- For each group, at most one loss that it read past at its first start, and one that stopped it for good.
CREATE TABLE kafka_losses (
    consumer_group TEXT   NOT NULL,
    topic          TEXT   NOT NULL,
    stops_ingest   BIGINT NOT NULL,
    message        TEXT   NOT NULL,
    noticed_at     BIGINT NOT NULL,
    PRIMARY KEY (consumer_group, topic, stops_ingest)
);
