using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>Something to append to a journal.</summary>
internal readonly record struct JournalInput(EntryKind Kind, string Source, ReadOnlyMemory<byte> Body)
{
    private static readonly Limits Unlimited = new() { MaxStrata = int.MaxValue, MaxAnalyses = int.MaxValue };

    public static JournalInput Event(ReadOnlyMemory<byte> bytes, string source) => new(EntryKind.Event, source, bytes);

    public static JournalInput Of(Plan plan, string source) => new(EntryKind.Plan, source, Encoding.UTF8.GetBytes(plan.Text));

    public static JournalInput Of(LookRequest request, string source) =>
        new(EntryKind.Look, source, Encoding.UTF8.GetBytes(Wire.Write(request)));

    public static JournalInput Of(Limits limits, string source) =>
        new(EntryKind.Limits, source, Encoding.UTF8.GetBytes(Wire.Write(limits)));

    /// <summary>A journalled plan met the limits of its day, so none applies now.</summary>
    public static Plan ReadPlan(JournalEntry entry) =>
        PlanReader.Read(Encoding.UTF8.GetString(entry.Body.Span), $"the plan at journal entry {entry.Position}", Unlimited);
}

/// <summary>A look at every endpoint that the clock or a person asked for. Looks by patient count need none.</summary>
/// <param name="Due">When a cron look was due. The fold takes each such time once, however often it is journalled.</param>
internal sealed record LookRequest(Trigger Trigger, DateTimeOffset? Due = null);
