namespace TrialMonitor.Monitoring;

/// <summary>What is to become of an event.</summary>
internal readonly record struct Judgement(Verdict Verdict)
{
    /// <summary>For a rejected event.</summary>
    public EventProblem? Problem { get; init; }

    /// <summary>For an accepted event.</summary>
    public PatientChange Change { get; init; }

    public static Judgement Rejected(EventProblem? problem) => new(Verdict.Rejected) { Problem = problem };
}
