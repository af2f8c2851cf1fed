namespace TrialMonitor.Monitoring;

internal enum Rule
{
    /// <summary>Compares p with alpha at every look. Its false alarms are not controlled.</summary>
    Nominal,

    /// <summary>Spends alpha as the planned patients arrive.</summary>
    Spending,

    /// <summary>An e-value, valid at any number of looks and without a planned size.</summary>
    Anytime,
}
