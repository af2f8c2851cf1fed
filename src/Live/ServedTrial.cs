namespace TrialMonitor.Live;

internal sealed record ServedTrial(Trial Trial, Plan Plan);
