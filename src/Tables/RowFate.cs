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
    Repeated,
    SmallStratum,
    Rejected,
}
