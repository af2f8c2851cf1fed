namespace IncrementalStats;

/// <summary>
/// One block under the proportional odds model, at a given log odds ratio β. A patient is at or below value j with
/// chance F(j) = logistic(cut j − β if treated). McCullagh (1980), "Regression models for ordinal data", Journal of the
/// Royal Statistical Society B 42, 109-142.
/// </summary>
/// <remarks>
/// The chance of value j is written F(j) (1 − F(j − 1)) (1 − e^−gap), where the gap is between its two cuts. No
/// subtraction cancels in that form, and each cut meets only its neighbours, so a step takes time linear in the values.
/// </remarks>
internal sealed class CumulativeLogit
{
    private readonly ValueCount[] _counts;
    private readonly double _logRatio;
    private readonly double[] _cuts;

    // Each arm's F at each cut, and 1 − F.
    private readonly Chances[] _treated;
    private readonly Chances[] _control;

    /// <summary>1 / (e^gap − 1), for the gap above each cut but the last.</summary>
    private readonly double[] _closeness;

    private readonly ChainMatrix _matrix;

    public CumulativeLogit(ValueCount[] counts, double logRatio)
    {
        _counts = counts;
        _logRatio = logRatio;
        _cuts = new double[counts.Length - 1];
        _treated = new Chances[_cuts.Length];
        _control = new Chances[_cuts.Length];
        _closeness = new double[_cuts.Length - 1];
        _matrix = new ChainMatrix(_cuts.Length);
    }

    /// <summary>Fits the cuts, and returns the score for β with its expected information.</summary>
    public Score Score()
    {
        StartFromPooledArms();
        var move = new double[_cuts.Length];
        for (var i = 0; i < 1000; i++)
        {
            UpdateChances();
            FindNewtonStep(move);
            if (!TryMove(move))
                break;
        }
        var score = 0.0;
        for (var j = 0; j < _cuts.Length; j++)
            score -= Pull(_treated[j], _counts[j].Treated, _counts[j + 1].Treated);
        return new Score(score, ExpectedInformation());
    }

    /// <summary>
    /// The slope in a cut of the log-likelihood of one arm's patients on either side of it, less the gaps' part.
    /// </summary>
    private static double Pull(Chances chances, int below, int above) => below * chances.Above - above * chances.Below;

    private void StartFromPooledArms()
    {
        var treated = ValueCount.Total(_counts, Arm.Treated);
        double patients = treated + ValueCount.Total(_counts, Arm.Control);
        var below = 0;
        for (var j = 0; j < _cuts.Length; j++)
        {
            below += _counts[j].Patients;
            _cuts[j] = Math.Log(below / (patients - below)) + _logRatio * treated / patients;
        }
    }

    private void UpdateChances()
    {
        var perRatio = Math.Exp(-_logRatio);
        var previousOdds = 0.0;
        for (var j = 0; j < _cuts.Length; j++)
        {
            var odds = Math.Exp(_cuts[j]);
            _control[j] = Chances.OfOdds(odds);
            _treated[j] = Chances.OfOdds(odds * perRatio);
            if (j > 0)
                _closeness[j - 1] = previousOdds / (odds - previousOdds);
            previousOdds = odds;
        }
    }

    private void FindNewtonStep(double[] move)
    {
        for (var j = 0; j < _cuts.Length; j++)
        {
            var below = _counts[j];
            var above = _counts[j + 1];
            move[j] = Pull(_treated[j], below.Treated, above.Treated) + Pull(_control[j], below.Control, above.Control);
            _matrix.RowSums[j] =
                (below.Treated + above.Treated) * _treated[j].Density
                + (below.Control + above.Control) * _control[j].Density;
        }
        for (var j = 0; j < _closeness.Length; j++)
        {
            var push = _counts[j + 1].Patients * _closeness[j];
            move[j] -= push;
            move[j + 1] += push;
            _matrix.Links[j] = push * (1 + _closeness[j]);
        }
        _matrix.Solve(move);
    }

    /// <summary>
    /// Shortens the step so that no cut moves by more than 1 and no gap halves; then the likelihood rises.
    /// </summary>
    /// <returns>False if the step is too small to matter.</returns>
    private bool TryMove(double[] move)
    {
        var longest = 0.0;
        var excess = 1.0;
        for (var j = 0; j < _cuts.Length; j++)
        {
            longest = Math.Max(longest, Math.Abs(move[j]));
            if (j > 0)
                excess = Math.Max(excess, 2 * (move[j - 1] - move[j]) / (_cuts[j] - _cuts[j - 1]));
        }
        if (longest < 1e-12)
            return false;
        Vectors.AddScaled(_cuts, 1 / Math.Max(excess, longest), move);
        return true;
    }

    /// <summary>With T and C the arms' information about the cuts, what is left for β is 1′ T (T + C)⁻¹ C 1.</summary>
    private double ExpectedInformation()
    {
        var treated = ValueCount.Total(_counts, Arm.Treated);
        var control = ValueCount.Total(_counts, Arm.Control);
        var treatedSums = InformationRowSums(_treated, treated);
        var controlSums = InformationRowSums(_control, control);
        for (var j = 0; j < _cuts.Length; j++)
            _matrix.RowSums[j] = treatedSums[j] + controlSums[j];
        for (var j = 0; j < _closeness.Length; j++)
        {
            var outside =
                treated * _treated[j].Below * _treated[j + 1].Above
                + control * _control[j].Below * _control[j + 1].Above;
            _matrix.Links[j] = outside * (1 + _closeness[j]);
        }
        _matrix.Solve(controlSums);
        return Vectors.Dot(treatedSums, controlSums);
    }

    /// <summary>For each cut: the patients, times the density there, times the chance of a value beside it.</summary>
    private double[] InformationRowSums(Chances[] arm, int patients)
    {
        var sums = new double[arm.Length];
        var chanceBelow = arm[0].Below;
        for (var j = 0; j < arm.Length; j++)
        {
            var chanceAbove = j + 1 < arm.Length ? arm[j + 1].Below * arm[j].Above / (1 + _closeness[j]) : arm[j].Above;
            sums[j] = patients * arm[j].Density * (chanceBelow + chanceAbove);
            chanceBelow = chanceAbove;
        }
        return sums;
    }

    private readonly record struct Chances(double Below, double Above)
    {
        public double Density => Below * Above;

        public static Chances OfOdds(double odds) => new(odds / (1 + odds), 1 / (1 + odds));
    }
}
