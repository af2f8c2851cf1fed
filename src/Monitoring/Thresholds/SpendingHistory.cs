namespace TrialMonitor.Monitoring;

/// <summary>The looks at which one analysis spent alpha, and the boundary that gives them their levels.</summary>
internal sealed class SpendingHistory
{
    private readonly List<(BoundaryLook Look, double Level)> solved = [];
    private readonly Queue<BoundaryLook> unsolved = new();
    private LookBoundary? boundary;
    private double withheldByEarlierBoundaries;

    public double Spent { get; private set; }

    /// <summary>
    /// The part of <see cref="Spent"/> that no look could use; null under a statistic that withholds none.
    /// </summary>
    public double? Withheld =>
        withheldByEarlierBoundaries > 0 ? withheldByEarlierBoundaries + (boundary?.Withheld ?? 0) : boundary?.Withheld;

    /// <summary>Spends a look's alpha. Its level is found only when <see cref="LatestLevel"/> asks.</summary>
    public void Add(BoundaryLook look)
    {
        unsolved.Enqueue(look);
        Spent = look.CumulativeAlpha;
    }

    public double LatestLevel()
    {
        while (unsolved.TryDequeue(out var look))
            solved.Add((look, BoundaryFor(look).Next(look)));
        return solved[^1].Level;
    }

    public void Restore(BoundaryLook look, double level)
    {
        BoundaryFor(look).Restore(look, level);
        solved.Add((look, level));
        Spent = look.CumulativeAlpha;
    }

    /// <summary>
    /// The history without some looks. A look that followed one of them had its level raised on that account, so it is
    /// charged its whole level, which is the most that it can have risked.
    /// </summary>
    public SpendingHistory Without(IReadOnlySet<int> looks)
    {
        if (unsolved.Count > 0)
            LatestLevel();
        var rest = new SpendingHistory();
        var followsAVoid = false;
        foreach (var (look, level) in solved)
        {
            followsAVoid |= looks.Contains(look.Number);
            if (looks.Contains(look.Number))
                continue;
            var spent = followsAVoid ? Math.Min(look.CumulativeAlpha, rest.Spent + level) : look.CumulativeAlpha;
            rest.Restore(look with { CumulativeAlpha = spent }, level);
        }

        return rest;
    }

    /// <summary>A new statistic starts a new boundary, which takes what was spent before as gone and no more.</summary>
    private LookBoundary BoundaryFor(BoundaryLook look)
    {
        if (boundary is not null && solved[^1].Look.Model == look.Model)
            return boundary;
        withheldByEarlierBoundaries += boundary?.Withheld ?? 0;
        boundary = look.Model.NewBoundary();
        if (solved.Count > 0)
            boundary.Restore(look with { CumulativeAlpha = solved[^1].Look.CumulativeAlpha }, level: 0);
        return boundary;
    }
}
