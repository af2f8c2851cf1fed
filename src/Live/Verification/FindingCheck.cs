namespace TrialMonitor.Live;

/// <summary>Folds a journal afresh, adopting nothing, and holds what comes of it against what was recorded.</summary>
internal sealed class FindingCheck(Store store, Trial trial)
{
    private readonly Dictionary<Type, IEnumerator<Row>> recorded = new()
    {
        [typeof(Look)] = Rows<Look>(store, trial),
        [typeof(Alert)] = Rows<Alert>(store, trial),
        [typeof(Notice)] = Rows<Notice>(store, trial),
        [typeof(Rejection)] = Rows<Rejection>(store, trial),
    };

    private JournalHead applying;
    private long sequence;
    private string? fault;

    public long Looks { get; private set; }

    /// <summary>How far it has come, for showing progress.</summary>
    public long Position => applying.Position;

    /// <returns>The first fault, or null.</returns>
    public string? Run()
    {
        var state = store.Folds.State(trial);
        var folded = state.Position;
        var fold = new JournalFold(Compare);
        foreach (var entry in store.Journal.Read(trial, folded))
        {
            applying = entry.Head;
            fold.Apply(entry);
            if (fault is not null)
                return fault;
        }

        if (fold.Position < folded)
            return $"journal entry {fold.Position + 1} is missing: the journal was folded up to entry {folded}";
        if (TextOf(state.Accrual) != TextOf(fold.Trial?.Accrual()))
            return $"the recorded accrual differs from that of the journal at entry {folded}";
        if (state.WatchState is not null && TextOf(state.WatchState) != TextOf(fold.Trial?.WatchState()))
            return $"the recorded state of the watch differs from that of the journal at entry {folded}";

        return Surplus(folded);
    }

    private void Compare(Finding finding)
    {
        var rows = recorded[finding.GetType()];
        var place = $"{Name(finding)}, which journal entry {applying.Position} gives,";
        sequence++;
        if (finding is Look)
            Looks++;
        if (!rows.MoveNext() || rows.Current.Sequence != sequence)
            fault ??= $"{place} is not recorded in its place";
        else if (rows.Current.Head != applying)
            fault ??= $"{place} was recorded from another journal, so this one was rewritten at or before that entry";
        else if (JsonDifference.Find(rows.Current.Json, JsonFormat.Write(finding)) is { } path)
            fault ??= $"{place} differs from its record at {path}";
    }

    /// <summary>What is left must have been recorded since the check began.</summary>
    private string? Surplus(long folded)
    {
        var positions = new HashSet<long>();
        foreach (var rows in recorded.Values)
        {
            while (rows.MoveNext())
                positions.Add(rows.Current.Head.Position);
        }

        var foldedNow = store.Folds.Progress(trial).Folded;
        positions.RemoveWhere(position => position > folded && position <= foldedNow);
        if (positions.Count == 0)
            return null;
        return $"a finding is recorded at journal entry {positions.Min()} that the journal does not give";
    }

    private static string? TextOf(object? state) => state is null ? null : JsonFormat.Write(state);

    private static string Name(Finding finding) =>
        finding switch
        {
            Look look => $"look {look.Number} of {look.Endpoint}",
            Rejection => "the rejection",
            _ => $"the {finding.Kind}",
        };

    private static IEnumerator<Row> Rows<T>(Store store, Trial trial)
        where T : Finding =>
        store.Findings.All<T>(trial).Select(row => new Row(row.Sequence, row.Head, row.Json)).GetEnumerator();

    private sealed record Row(long Sequence, JournalHead Head, string Json);
}
