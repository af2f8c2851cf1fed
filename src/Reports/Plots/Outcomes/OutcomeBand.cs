namespace TrialMonitor.Reports;

/// <summary>One shade of a stacked bar: a value of an ordinal outcome, or a run of neighbouring values.</summary>
/// <param name="First">The index of its first category.</param>
internal sealed record OutcomeBand(string Name, int First, int Count)
{
    /// <summary>More shades than this cannot be told apart.</summary>
    private const int MostBands = 11;

    public static List<OutcomeBand> Of(IReadOnlyList<Category> categories)
    {
        var perBand = (categories.Count + MostBands - 1) / MostBands;
        return
        [
            .. categories
                .Select(ResultView.NameOf)
                .Chunk(perBand)
                .Select((run, index) => new OutcomeBand(NameOf(run), index * perBand, run.Length)),
        ];
    }

    public int PatientsIn(IReadOnlyList<int> counts) => counts.Skip(First).Take(Count).Sum();

    private static string NameOf(string[] run) => run.Length == 1 ? run[0] : $"{run[0]} to {run[^1]}";
}
