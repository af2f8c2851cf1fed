namespace TrialMonitor.Alerts;

/// <param name="Id">Becomes the Message-Id, by which mail programs drop repeats.</param>
internal sealed record Email(string Id, string To, string Subject, string Text);
