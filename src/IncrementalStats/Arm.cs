namespace IncrementalStats;

/// <summary>The side of the comparison that a patient is on.</summary>
public enum Arm
{
    /// <summary>The patient received the treatment.</summary>
    Treated,

    /// <summary>The patient received the control.</summary>
    Control,
}
