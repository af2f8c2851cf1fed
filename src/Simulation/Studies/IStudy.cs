namespace TrialMonitor.Simulation;

/// <summary>A simulation study whose input has been read and found usable.</summary>
internal interface IStudy
{
    /// <summary>How many sets of trials it simulates.</summary>
    int Sets { get; }

    /// <summary>Runs the study, and lays out what it found.</summary>
    StudyPage Report(MonteCarlo monteCarlo);
}
