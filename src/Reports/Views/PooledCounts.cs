namespace TrialMonitor.Reports;

/// <summary>All that an open page or report is given. It holds nothing by arm, so they have nothing to leak.</summary>
public sealed class PooledCounts
{
    private readonly DisplayNames names;

    internal PooledCounts(Accrual accrual, DisplayNames names)
    {
        Accrual = accrual;
        this.names = names;
    }

    internal Accrual Accrual { get; }

    internal string Trial => names.Trial(Accrual.Trial);

    internal string NameOf(EndpointAccrual endpoint) => names.Endpoint(endpoint.Name);

    internal int? Planned(EndpointAccrual endpoint) => endpoint.Planned ?? Accrual.PlannedPatients;
}
