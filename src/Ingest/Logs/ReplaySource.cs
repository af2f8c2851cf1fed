using TrialMonitor.Tables;

namespace TrialMonitor.Ingest;

/// <summary>Gives a replay its input, from whichever kind of file or topic holds it.</summary>
/// <param name="note">Takes remarks for the user, such as the account of a table's rows.</param>
internal sealed class ReplaySource(Replay replay, Plan plan, Limits limits, Action<string> note)
{
    public ReplayResult File(string path, Stream standardInput, TableOptions options)
    {
        using var file = options.Open(path, standardInput);
        return InputKinds.Of(file, plan) switch
        {
            InputKind.Table => Table(TableEvents.Read(file, plan, options)),
            InputKind.Journal => Journal(file),
            _ => Log(file, options),
        };
    }

    /// <summary>
    /// A topic may carry many trials. The other trials' events are passed over, as the service would route them away.
    /// </summary>
    public ReplayResult Topic(IEnumerable<byte[]> messages) =>
        replay.Log(
            EventLog
                .Parse(messages.Select((bytes, index) => new LogLine(index + 1, bytes)), limits)
                .Where(logged => logged.Parsed.Trial is null || Labels.Same(logged.Parsed.Trial, plan.Trial))
        );

    private ReplayResult Table(TableEvents table)
    {
        foreach (var line in table.Rows.Describe())
            note(line);
        return replay.Table(table);
    }

    private ReplayResult Log(InputFile file, TableOptions options)
    {
        var events = UnlessNoEventAtAll(EventLog.Parse(JsonLines.Read(file.Utf8(), file.Name), limits), file.Name);
        var notesOnOrder = new List<string>();
        var result = replay.Log(options.KeepsOrder ? events : LogBacklogs.InFairOrder(events, plan, notesOnOrder.Add));
        notesOnOrder.ForEach(note);
        return result;
    }

    private ReplayResult Journal(InputFile file)
    {
        var (header, entries) = JournalFile.Read(JsonLines.Read(file.Utf8(), file.Name), file.Name);
        if (header.Plans.Count > 0 && !Labels.Same(header.Trial, plan.Trial))
            throw new UnusableInputException(
                $"{file.Name} is the journal of trial {header.Trial}, and the plan is for trial {plan.Trial}"
            );
        if (header.Plans.Count > 1 && header.Plans.Contains(plan.Hash))
            note($"The trial ran under {header.Plans.Count} plans. Each applies where the journal records it.");
        return replay.Journal(header, entries);
    }

    /// <summary>A bad line is a rejection, but a file of nothing else is not a log.</summary>
    private static IEnumerable<LoggedEvent> UnlessNoEventAtAll(IEnumerable<LoggedEvent> lines, string source)
    {
        LoggedEvent? first = null;
        var anyEvent = false;
        foreach (var line in lines)
        {
            first ??= line;
            anyEvent |= line.Parsed.Event is not null;
            yield return line;
        }

        if (!anyEvent && first is { } bad)
            throw new UnusableInputException(
                $"{source}, line {bad.Line}: {bad.Parsed.Problem}. No line is an event; "
                    + "a log holds one JSON object on each line."
            );
    }
}
