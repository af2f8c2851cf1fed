namespace IncrementalStats;

/// <summary>The looks that a boundary has taken, and the level that they leave for the next.</summary>
internal sealed class LookHistory
{
    /// <summary>Simulated paths cost more with each earlier look, so they need serve no more looks than this.</summary>
    public const int SimulatedLooks = 100;

    /// <summary>
    /// Earlier looks are ignored while all they spent is below this share of the increment. That only lowers the level.
    /// </summary>
    private const double Negligible = 1e-3;

    /// <summary>Below this, the increment serves as the level, which is always valid.</summary>
    private const double SmallestSolved = 1e-100;

    /// <summary>The looks that had a level above 0.</summary>
    private readonly List<PastLook> _looks = [];
    private readonly RadialRecursion _recursion = new();
    private int _looksInRecursion;

    public double Spent { get; private set; }

    public static void CheckAlpha(double cumulativeAlpha)
    {
        if (!(cumulativeAlpha is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(cumulativeAlpha),
                "Cumulative alpha must be at least 0 and below 1."
            );
    }

    public static void CheckLevel(double level)
    {
        if (!(level is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(level), "A level must be at least 0 and below 1.");
    }

    /// <summary>The level at which the chance of crossing now, and at no earlier look, is the increment.</summary>
    public double Level(NullLook look, double increment, double cumulativeAlpha, bool approximatesLateLooks)
    {
        if (increment < SmallestSolved)
            return Math.Max(0, increment);
        var level =
            approximatesLateLooks && _looks.Count >= SimulatedLooks
                ? LevelByRecursion(look, increment)
                : LevelBySimulation(look, increment, cumulativeAlpha);
        return Math.Clamp(level, increment, cumulativeAlpha);
    }

    public void Record(NullLook look, double cumulativeAlpha, double level)
    {
        Spent = Math.Max(Spent, cumulativeAlpha);
        if (level > 0)
            _looks.Add(new PastLook(look, Spent, level));
    }

    private double LevelBySimulation(NullLook look, double increment, double cumulativeAlpha)
    {
        var earlier = _looks.FindAll(past => past.CumulativeAlpha > Negligible * increment);
        return earlier.Count == 0
            ? increment
            : FirstCrossing.Level(look, earlier, increment, cumulativeAlpha, seed: _looks.Count);
    }

    private double LevelByRecursion(NullLook look, double increment)
    {
        for (; _looksInRecursion < _looks.Count; _looksInRecursion++)
            _recursion.Pass(_looks[_looksInRecursion]);
        return _recursion.Level(look, increment);
    }
}
