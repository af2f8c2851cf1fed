using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>Something to append to a journal.</summary>
internal readonly record struct JournalInput(EntryKind Kind, string Source, ReadOnlyMemory<byte> Body)
{
    private static readonly Limits Unlimited = new() { MaxStrata = int.MaxValue, MaxAnalyses = int.MaxValue };

    public static JournalInput Event(ReadOnlyMemory<byte> bytes, string source) => new(EntryKind.Event, source, bytes);

    public static JournalInput Of(Plan plan, string source) =>
        new(EntryKind.Plan, source, Encoding.UTF8.GetBytes(plan.Text));

    public static JournalInput BlindedEvent(ReadOnlyMemory<byte> bytes, string source) =>
        new(EntryKind.BlindedEvent, source, bytes);

    public static JournalInput Of(LookRequest request, string source) => Json(EntryKind.Look, request, source);

    public static JournalInput Of(Limits limits, string source) => Json(EntryKind.Limits, limits, source);

    public static JournalInput Of(EventBatch batch, string source) => Json(EntryKind.Batch, batch, source);

    public static JournalInput Of(VoidRequest request, string source) => Json(EntryKind.Void, request, source);

    public static JournalInput Of(Incident incident, string source) => Json(EntryKind.Incident, incident, source);

    public static JournalInput Of(RulesVersion rules, string source) =>
        Json(EntryKind.Rules, new RulesEntry((int)rules), source);

    /// <exception cref="UnusableInputException">A later release wrote the entry.</exception>
    public static RulesVersion ReadRules(JournalEntry entry)
    {
        var rules = (RulesVersion)JsonFormat.Read<RulesEntry>(entry.Body.Span).Version;
        if (Enum.IsDefined(rules))
            return rules;
        throw new UnusableInputException(
            $"journal entry {entry.Position} asks for version {(int)rules} of the rules, which a later release made. "
                + "Use that release."
        );
    }

    /// <summary>A journalled plan met the limits of its day, so none applies now.</summary>
    public static Plan ReadPlan(JournalEntry entry) =>
        PlanReader.Read(
            Encoding.UTF8.GetString(entry.Body.Span),
            $"the plan at journal entry {entry.Position}",
            Unlimited
        );

    private static JournalInput Json(EntryKind kind, object body, string source) =>
        new(kind, source, Encoding.UTF8.GetBytes(JsonFormat.Write(body)));

    private sealed record RulesEntry(int Version);
}
