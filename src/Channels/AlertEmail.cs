namespace TrialMonitor.Channels;

/// <summary>
/// Words a message as email. Subjects show on locked screens and in mail logs, so none holds a result. Unless the
/// subscription asks for results, neither does the text: a crossing, a clearing and a notice all read alike.
/// </summary>
internal static class AlertEmail
{
    private const string WhyKeepTheHead =
        "Keep the next line. With it, a changed or shortened journal can be detected.";
    private const string Advises = "An alert advises. The monitor never stops a trial.";

    public static Email Of(Claim claim, string publicUrl)
    {
        var message = claim.Message;
        var what = message.Type == MessageType.Test ? "a test message" : "a message";

        // A resend is meant to be seen, so it must not share the Message-Id of a copy that may have arrived.
        return new Email(
            $"{message.Id}.{claim.To.Id}.{claim.Resends}",
            claim.To.Destination(),
            $"TrialMonitor: {what} about trial {message.Trial}",
            string.Join("\n\n", Paragraphs(message, claim.To.IncludeResults, publicUrl)) + "\n"
        );
    }

    private static IEnumerable<string> Paragraphs(Message message, bool withResults, string publicUrl)
    {
        if (message.Type == MessageType.Test)
        {
            yield return message.Text;
            yield return $"The trial's pages are here:\n{message.Link(publicUrl)}";
        }
        else
        {
            yield return $"There is a confidential message for you about trial {message.Trial}.";
            if (message.Type == MessageType.Reminder)
                yield return "This is a reminder: nobody has acknowledged it yet.";
            if (withResults)
                yield return Results(message);
            yield return $"Sign in to read it:\n{message.Link(publicUrl)}";
        }

        if (message.Head is { } head)
            yield return $"{WhyKeepTheHead}\nJournal head: {head.Position}:{head.Hash}";
        yield return "Please do not forward this email.";
    }

    private static string Results(Message message)
    {
        if (message.Type == MessageType.Notice)
            return message.Text;

        var fields = message.Fields();
        var cutoff = Times.Parse((string?)fields["cutoff"] ?? "") is { } time ? Times.Show(time) : "not known";
        return $"{message.Text}\n\nData cut-off: {cutoff}\nPlan: {fields["plan_hash"]}\n{Advises}";
    }
}
