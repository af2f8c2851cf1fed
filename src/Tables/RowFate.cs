namespace TrialMonitor.Tables;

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
