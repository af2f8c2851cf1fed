namespace TrialMonitor.Alerts;

/// <summary>Finds the trouble in a series of vitals. It has no clock of its own.</summary>
internal sealed class TroubleDetector(OperatorOptions options, DateTimeOffset started)
{
    private const string StoreIsDown =
        "The store is down or refuses writes, as on a full disk. Events wait with their senders.";
    private const string StoreWentBack =
        "The store has lost entries that it had committed, as after a failover to a standby that was behind. Kafka is "
        + "read again from the stored offsets. Have HTTP senders send their latest events again, and repeat any recent "
        + "revocation of a token.";
    private const string Unrouted = "Messages are arriving that name no trial. 'export --unrouted' writes them.";

    private static readonly TimeSpan Lately = TimeSpan.FromDays(1);

    private readonly Dictionary<string, Backlog> journals = [];
    private readonly Dictionary<int, Backlog> partitions = [];
    private bool isKafkaLagging;

    public List<Concern> Detect(Vitals vitals, DateTimeOffset now)
    {
        List<Concern> concerns = [.. vitals.PlanFiles];
        foreach (var trial in vitals.Trials ?? [])
            concerns.AddRange(InTrial(trial, now));
        if (vitals.Trials is null || vitals.StoreRefusesWrites)
            concerns.Add(new Concern(Trouble.Store, null, StoreIsDown));
        if (IsRecent(vitals.LastRollbackAt, now))
            concerns.Add(
                new Concern(Trouble.StoreWentBack, null, StoreWentBack) { HappenedAt = vitals.LastRollbackAt }
            );
        if (IsRecent(vitals.LastUnroutedAt, now))
            concerns.Add(new Concern(Trouble.Unrouted, null, Unrouted));
        if (vitals.Kafka is { } kafka)
            concerns.AddRange(InKafka(kafka, now));
        return concerns;
    }

    private IEnumerable<Concern> InTrial(TrialVitals trial, DateTimeOffset now)
    {
        var name = trial.Trial;
        Concern Found(Trouble trouble, string message) => new(trouble, name, message);
        if (!trial.HasPlan)
        {
            if (IsRecent(trial.LastEventAt, now))
                yield return Found(
                    Trouble.NoPlan,
                    $"Events are arriving for \"{name}\", which has no plan. They are kept, and nothing tests them."
                );
            yield break;
        }

        var since = trial.LastEventAt ?? started;
        if (!trial.Closed && options.SilenceAfter > TimeSpan.Zero && now - since >= options.SilenceAfter)
            yield return Found(Trouble.Silence, $"Trial {name} has had no event since {Times.Show(since)}.");

        journals.TryAdd(name, new Backlog());
        var waiting = trial.Journalled - trial.Folded;
        if (journals[name].LongestWait(trial.Folded, trial.Journalled, now) >= options.LagAfter)
            yield return Found(Trouble.Lag, $"Trial {name} has {waiting} journal entries waiting to be analysed.");
        if (trial.NextCron is { } due && IsOverdue(due, now))
            yield return Found(
                Trouble.OverdueLook,
                $"Trial {name} has not had the look that was due at {Times.Show(due)}."
            );
        if (options.RejectionsPerDay > 0 && trial.RejectedLately >= options.RejectionsPerDay)
            yield return Found(
                Trouble.Rejections,
                $"Trial {name} rejected at least {trial.RejectedLately} events in the last day."
            );
    }

    private IEnumerable<Concern> InKafka(KafkaVitals kafka, DateTimeOffset now)
    {
        if (kafka.LostBeforeStart is { } loss && IsRecent(loss.NoticedAt, now))
        {
            var message = $"{loss.Message} Publish again any of their events that are not yet in the journal.";
            yield return new Concern(Trouble.KafkaDataLoss, null, message) { HappenedAt = loss.NoticedAt };
        }

        var lagging = kafka.Partitions.Where(partition => Lags(partition, now)).ToList();

        // Messages that wait for a known and lasting cause are about to be told as that, so they do not begin a lag.
        var contact = kafka.LastContact ?? started;
        var isExplained = kafka.Cause is not null && now - contact >= options.LagAfter / 2;
        isKafkaLagging = lagging.Count > 0 && (isKafkaLagging || !isExplained);
        if (kafka.Stopped is { } reason)
        {
            yield return new Concern(Trouble.KafkaDataLoss, null, reason);
        }
        else if (now - contact >= options.LagAfter)
        {
            var message = $"The Kafka topic has not been readable since {Times.Show(contact)}. {kafka.Cause}";
            yield return new Concern(Trouble.KafkaUnreachable, null, message.TrimEnd());
        }
        else if (isKafkaLagging)
        {
            var waiting = lagging.Sum(partition => partition.End - partition.Stored);
            yield return new Concern(Trouble.KafkaLag, null, $"{waiting} Kafka messages wait to be read.");
        }
    }

    /// <summary>Each partition is timed on its own, so that busy ones cannot hide one that falls behind.</summary>
    private bool Lags(PartitionVitals partition, DateTimeOffset now)
    {
        partitions.TryAdd(partition.Partition, new Backlog());
        return partitions[partition.Partition].LongestWait(partition.Stored, partition.End, now) >= options.LagAfter;
    }

    private static bool IsRecent(DateTimeOffset? time, DateTimeOffset now) =>
        time is not null && now - time.Value < Lately;

    /// <summary>A look that fell due while the service was down is late only from the start.</summary>
    private bool IsOverdue(DateTimeOffset due, DateTimeOffset now) =>
        now - due >= options.LagAfter && now - started >= options.LagAfter;
}
