using TrialMonitor.Ingest.Publishing;
using TrialMonitor.Tables;

namespace TrialMonitor.Output;

/// <summary>What <c>publish</c> found and sent.</summary>
internal static class TerminalPublication
{
    private const int MostListed = 50;

    public static void WriteDifference(TextWriter output, TableDifference difference, bool willCorrect)
    {
        if (difference.Changes.Count > 0)
        {
            output.WriteLine(
                $"{Phrases.Count(difference.Changes.Count, "value")} changed"
                    + (willCorrect ? ":" : ", and NOT sent. To send corrections, publish again with --reason TEXT.")
            );
            var table = new TextTable("Patient", ">Line", "Field", "Was", "Now");
            foreach (var change in difference.Changes)
                table.Row(
                    change.Patient,
                    change.Line,
                    change.Path,
                    change.Before ?? "missing",
                    change.Now ?? "missing"
                );
            table.WriteTo(output);
        }

        if (difference.Vanished.Count > 0)
        {
            output.WriteLine(
                "No longer in the table, and still in the analysis until a retraction is sent: "
                    + Phrases.Count(difference.Vanished.Count, "patient")
            );
            TerminalFindings.Paragraph(output, string.Join(", ", difference.Vanished));
        }

        WriteRefusals(output, "Not sent", difference.HeldBack);
    }

    public static void WriteDryRun(TextWriter output, TableDifference difference) =>
        output.WriteLine($"A dry run: {Phrases.Count(difference.Events.Count, "new event")} would be sent.");

    public static void WriteSent(TextWriter output, Publisher publisher, IDestination destination)
    {
        WriteRefusals(output, "Not sent", publisher.HeldBack);
        WriteRefusals(output, "Rejected by the monitor", publisher.Rejections);
        if (publisher.Sent == 0)
        {
            output.WriteLine(TextTable.Printable($"Nothing new to send to {destination.Name}."));
            return;
        }

        var details = new List<string>();
        if (publisher.Corrections > 0)
            details.Add($"corrections: {publisher.Corrections}");
        if (publisher.Duplicates > 0)
            details.Add($"duplicates: {publisher.Duplicates}");
        if (publisher.Rejected > 0)
            details.Add($"rejected: {publisher.Rejected}");
        var detail = details.Count == 0 ? "" : $" ({string.Join(", ", details)})";
        var count = Phrases.Count(publisher.Sent, "event");
        output.WriteLine(TextTable.Printable($"Sent {count} to {destination.Name}{detail}."));
    }

    private static void WriteRefusals(TextWriter output, string heading, IEnumerable<Refusal> refusals)
    {
        foreach (var alike in refusals.GroupBy(refusal => refusal.Reason, refusal => refusal.Line))
        {
            output.WriteLine(TextTable.Printable($"{heading}, because {alike.Key}:"));
            TerminalFindings.Paragraph(
                output,
                "line " + Phrases.List(alike.Distinct().Order().Select(line => $"{line}"), MostListed)
            );
        }
    }
}
