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
        var isTest = message.Type == MessageType.Test;
        string?[] paragraphs =
        [
            isTest ? message.Text : $"There is a confidential message for you about trial {message.Trial}.",
            message.Type == MessageType.Reminder ? "This is a reminder: nobody has acknowledged it yet." : null,
            claim.To.IncludeResults && !isTest ? Results(message) : null,
            $"{(isTest ? "The trial's pages are here" : "Sign in to read it")}:\n{message.Link(publicUrl)}",
            message.Head is { } head ? $"{WhyKeepTheHead}\nJournal head: {head.Position}:{head.Hash}" : null,
            "Please do not forward this email.",
        ];

        // A resend is meant to be seen, so it must not share the Message-Id of a copy that may have arrived.
        return new Email(
            $"{message.Id}.{claim.To.Id}.{claim.Resends}",
            claim.To.Destination(),
            $"TrialMonitor: {(isTest ? "a test message" : "a message")} about trial {message.Trial}",
            string.Join("\n\n", paragraphs.OfType<string>()) + "\n"
        );
    }

    private static string Results(Message message)
    {
        var fields = message.Fields();
        var cutoff =
            fields["cutoff"] is { } time && Times.Parse((string)time!) is { } parsed ? Times.Show(parsed) : "not known";
        return message.Type == MessageType.Notice
            ? message.Text
            : $"{message.Text}\n\nData cut-off: {cutoff}\nPlan: {fields["plan_hash"]}\n{Advises}";
    }
}
