namespace TrialMonitor.Alerts;

/// <summary>Finds the trouble in a series of vitals. It has no clock of its own.</summary>
internal sealed class TroubleDetector(OperatorOptions options, DateTimeOffset started)
{
    private static readonly TimeSpan Lately = TimeSpan.FromDays(1);

    private readonly Dictionary<string, Backlog> backlogs = [];
    private readonly Backlog kafkaBacklog = new();

    public List<Concern> Examine(Vitals vitals, DateTimeOffset now)
    {
        List<Concern> concerns = [.. (vitals.Trials ?? []).SelectMany(trial => Examine(trial, now))];
        if (vitals.Trials is null || vitals.StoreRefusesWrites)
            concerns.Add(
                new Concern(
                    Trouble.Store,
                    null,
                    "The store is down or refuses writes, as on a full disk. Events wait with their senders."
                )
            );
        if (now - vitals.LastUnroutedAt < Lately)
            concerns.Add(
                new Concern(
                    Trouble.Unrouted,
                    null,
                    "Messages are arriving that name no trial. 'export --unrouted' writes them."
                )
            );
        if (vitals.Kafka is { } kafka && Examine(kafka, now) is { } concern)
            concerns.Add(concern);
        return concerns;
    }

    private IEnumerable<Concern> Examine(TrialVitals trial, DateTimeOffset now)
    {
        var name = trial.Trial;
        if (!trial.HasPlan)
        {
            if (now - trial.LastEventAt < Lately)
                yield return new Concern(
                    Trouble.NoPlan,
                    name,
                    $"Events are arriving for \"{name}\", which has no plan. They are kept, and nothing tests them."
                );
            yield break;
        }

        var since = trial.LastEventAt ?? started;
        if (!trial.Closed && options.SilenceAfter > TimeSpan.Zero && now - since >= options.SilenceAfter)
            yield return new Concern(
                Trouble.Silence,
                name,
                $"Trial {name} has had no event since {Times.Show(since)}."
            );

        backlogs.TryAdd(name, new Backlog());
        if (backlogs[name].LongestWait(trial.Folded, trial.Journalled, now) >= options.LagAfter)
            yield return new Concern(
                Trouble.Lag,
                name,
                $"Trial {name} has {trial.Journalled - trial.Folded} journal entries waiting to be analysed."
            );
        if (trial.NextCron is { } due && now - (due > started ? due : started) >= options.LagAfter)
            yield return new Concern(
                Trouble.OverdueLook,
                name,
                $"Trial {name} has not had the look that was due at {Times.Show(due)}."
            );
        if (options.RejectionsPerDay > 0 && trial.RejectedLately >= options.RejectionsPerDay)
            yield return new Concern(
                Trouble.Rejections,
                name,
                $"Trial {name} rejected at least {trial.RejectedLately} events in the last day."
            );
    }

    private Concern? Examine(KafkaVitals kafka, DateTimeOffset now)
    {
        var waited = kafkaBacklog.LongestWait(kafka.Stored, kafka.Stored + kafka.Lag, now);
        var contact = kafka.LastContact ?? started;
        if (kafka.Stopped is { } reason)
            return new Concern(Trouble.KafkaDataLoss, null, reason);
        if (now - contact >= options.LagAfter)
            return new Concern(
                Trouble.KafkaUnreachable,
                null,
                $"The Kafka topic has not been readable since {Times.Show(contact)}."
            );
        return waited >= options.LagAfter
            ? new Concern(Trouble.KafkaLag, null, $"{kafka.Lag} Kafka messages wait to be read.")
            : null;
    }

    /// <summary>
    /// Times a queue from outside. A busy queue is never empty, yet does not lag as long as each item leaves it soon.
    /// </summary>
    private sealed class Backlog
    {
        private readonly Queue<(long End, DateTimeOffset SeenAt)> waiting = new();

        public TimeSpan? LongestWait(long done, long end, DateTimeOffset now)
        {
            while (waiting.TryPeek(out var oldest) && (oldest.End <= done || end <= done))
                waiting.Dequeue();
            if (end > done && (waiting.Count == 0 || waiting.Last().End != end))
                waiting.Enqueue((end, now));
            return waiting.TryPeek(out var first) ? now - first.SeenAt : null;
        }
    }
}
