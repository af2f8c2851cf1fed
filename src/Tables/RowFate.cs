namespace TrialMonitor.Tables;

/// <summary>What became of a row. All after <see cref="Used"/> are reasons to leave it out.</summary>
internal enum RowFate
{
    Used,
    NotSelected,
    NoPatient,
    NoArm,
    OtherArm,
    NoOutcome,
    NoSubgroup,
    NoBlock,
    Unmatched,
    Repeated,
    SmallStratum,
    Rejected,
}
