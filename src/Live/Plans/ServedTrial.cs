namespace TrialMonitor.Live;

/// <summary>A trial that this process monitors, and the plan that it runs under.</summary>
internal sealed record ServedTrial(Trial Trial, Plan Plan)
{
    /// <summary>The plan's file. Null if the trial keeps its journalled plan, for want of a usable file.</summary>
    public string? Source { get; init; }

    /// <summary>Why no file is used, for the statistician. It may count the patients of an arm.</summary>
    public string? WhyNoFile { get; init; }

    /// <summary>It was closed at the start, and its file has been taken away.</summary>
    public bool IsRetired { get; init; }
}
