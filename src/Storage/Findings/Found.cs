namespace TrialMonitor.Storage;

/// <param name="Head">The journal up to the entry that caused it.</param>
internal readonly record struct Found(Finding Finding, JournalHead Head);
