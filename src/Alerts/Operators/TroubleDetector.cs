namespace TrialMonitor.Alerts;

/// <summary>Finds the trouble in a series of vitals. It has no clock of its own.</summary>
internal sealed class TroubleDetector(OperatorOptions options, DateTimeOffset started)
{
    private static readonly TimeSpan Lately = TimeSpan.FromDays(1);

    private readonly Dictionary<string, Backlog> backlogs = [];
    private readonly Backlog kafkaBacklog = new();

    public List<Concern> Detect(Vitals vitals, DateTimeOffset now)
    {
        List<Concern> concerns = [.. (vitals.Trials ?? []).SelectMany(trial => Detect(trial, now))];
        if (vitals.Trials is null || vitals.StoreRefusesWrites)
            concerns.Add(
                new Concern(
                    Trouble.Store,
                    null,
                    "The store is down or refuses writes, as on a full disk. Events wait with their senders."
                )
            );
        if (IsRecent(vitals.LastUnroutedAt, now))
            concerns.Add(
                new Concern(
                    Trouble.Unrouted,
                    null,
                    "Messages are arriving that name no trial. 'export --unrouted' writes them."
                )
            );
        if (vitals.Kafka is { } kafka && Detect(kafka, now) is { } concern)
            concerns.Add(concern);
        return concerns;
    }

    private IEnumerable<Concern> Detect(TrialVitals trial, DateTimeOffset now)
    {
        var name = trial.Trial;
        if (!trial.HasPlan)
        {
            if (IsRecent(trial.LastEventAt, now))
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
        if (trial.NextCron is { } due && IsOverdue(due, now))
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

    private Concern? Detect(KafkaVitals kafka, DateTimeOffset now)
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

    private static bool IsRecent(DateTimeOffset? time, DateTimeOffset now) =>
        time is not null && now - time.Value < Lately;

    /// <summary>A look that fell due while the service was down is late only from the start.</summary>
    private bool IsOverdue(DateTimeOffset due, DateTimeOffset now) =>
        now - due >= options.LagAfter && now - started >= options.LagAfter;
}
