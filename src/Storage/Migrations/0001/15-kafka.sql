-- At most one row: the consumer group that this store's replicas form unless the operator names another.
CREATE TABLE kafka_default_group (
    name TEXT NOT NULL PRIMARY KEY
);

-- Which topic of this name the group's offsets belong to.
CREATE TABLE kafka_topics (
    consumer_group TEXT NOT NULL,
    topic          TEXT NOT NULL,
    topic_id       TEXT NOT NULL,
    PRIMARY KEY (consumer_group, topic)
);

CREATE TABLE kafka_offsets (
    consumer_group TEXT   NOT NULL,
    topic          TEXT   NOT NULL,
    partition_id   BIGINT NOT NULL,
    next_offset    BIGINT NOT NULL,
    PRIMARY KEY (consumer_group, topic, partition_id)
);
