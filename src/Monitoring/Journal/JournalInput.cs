using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>Something to append to a journal.</summary>
internal readonly record struct JournalInput(EntryKind Kind, string Source, ReadOnlyMemory<byte> Body)
{
    private static readonly Limits Unlimited = new() { MaxStrata = int.MaxValue, MaxAnalyses = int.MaxValue };

    public static JournalInput Event(ReadOnlyMemory<byte> bytes, string source) => new(EntryKind.Event, source, bytes);

    public static JournalInput Of(Plan plan, string source) =>
        new(EntryKind.Plan, source, Encoding.UTF8.GetBytes(plan.Text));

    public static JournalInput Of(LookRequest request, string source) =>
        new(EntryKind.Look, source, Encoding.UTF8.GetBytes(JsonFormat.Write(request)));

    public static JournalInput Of(Limits limits, string source) =>
        new(EntryKind.Limits, source, Encoding.UTF8.GetBytes(JsonFormat.Write(limits)));

    /// <summary>A journalled plan met the limits of its day, so none applies now.</summary>
    public static Plan ReadPlan(JournalEntry entry) =>
        PlanReader.Read(
            Encoding.UTF8.GetString(entry.Body.Span),
            $"the plan at journal entry {entry.Position}",
            Unlimited
        );
}
