namespace TrialMonitor.Reports;

/// <summary>All that an open page or report is given. It holds nothing by arm, so they have nothing to leak.</summary>
public sealed class PooledCounts
{
    internal PooledCounts(Accrual accrual) => Accrual = accrual;

    internal Accrual Accrual { get; }

    /// <summary>Rounds down, so that 100% means all.</summary>
    internal static string Share(int part, int? whole) => whole is { } known and > 0 ? $"{100L * part / known}%" : "–";
}
