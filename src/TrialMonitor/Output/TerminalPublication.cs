using TrialMonitor.Ingest.Publishing;
using TrialMonitor.Tables;

namespace TrialMonitor.Output;

/// <summary>What <c>publish</c> found and sent.</summary>
internal static class TerminalPublication
{
    private const int MostListed = 50;

    public static void WriteNews(TextWriter output, TableNews news, bool willCorrect)
    {
        if (news.Changes.Count > 0)
        {
            output.WriteLine(
                $"{Phrases.Count(news.Changes.Count, "value")} changed"
                    + (willCorrect ? ":" : ", and NOT sent. To send corrections, publish again with --reason TEXT.")
            );
            var table = new TextTable("Patient", ">Line", "Field", "Was", "Now");
            foreach (var change in news.Changes)
                table.Row(
                    change.Patient,
                    change.Line,
                    change.Path,
                    change.Before ?? "missing",
                    change.Now ?? "missing"
                );
            table.WriteTo(output);
        }

        if (news.Vanished.Count > 0)
        {
            output.WriteLine(
                "No longer in the table, and still in the analysis until a retraction is sent: "
                    + Phrases.Count(news.Vanished.Count, "patient")
            );
            TerminalFindings.Paragraph(output, string.Join(", ", news.Vanished));
        }

        WriteRefusals(output, "Not sent", news.HeldBack);
    }

    public static void WriteSent(TextWriter output, Publisher publisher, IDestination destination)
    {
        WriteRefusals(output, "Not sent", publisher.HeldBack);
        WriteRefusals(output, "Rejected by the monitor", publisher.Rejections);
        (long Count, string Noun)[] parts =
        [
            (publisher.Corrections, "corrections"),
            (publisher.Duplicates, "duplicates"),
            (publisher.Rejected, "rejected"),
        ];
        var detail = string.Join(
            ", ",
            parts.Where(part => part.Count > 0).Select(part => $"{part.Noun}: {part.Count}")
        );
        output.WriteLine(
            TextTable.Printable(
                publisher.Sent == 0
                    ? $"Nothing new to send to {destination.Name}."
                    : $"Sent {Phrases.Count(publisher.Sent, "event")} to {destination.Name}{(detail == "" ? "" : $" ({detail})")}."
            )
        );
    }

    private static void WriteRefusals(TextWriter output, string heading, IEnumerable<Refusal> refusals)
    {
        foreach (var alike in refusals.GroupBy(refusal => refusal.Reason, refusal => refusal.Line))
        {
            output.WriteLine(TextTable.Printable($"{heading}, because {alike.Key}:"));
            TerminalFindings.Paragraph(
                output,
                "line " + Phrases.List(alike.Order().Select(line => $"{line}"), MostListed)
            );
        }
    }
}
