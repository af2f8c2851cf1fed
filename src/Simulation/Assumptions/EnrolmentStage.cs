namespace TrialMonitor.Simulation;

/// <summary>The shares in which patients enrol once <paramref name="After"/> of them have.</summary>
/// <param name="Strata">For each subgroup, its strata's weights.</param>
internal sealed record EnrolmentStage(int After, double[][] Strata, double[] Arms);
