namespace IncrementalStats;

internal readonly struct Difference : IContrast
{
    public static long Key(long treated, long control) => treated - control;

    public static bool IsBelow(long treated, long control, long otherTreated, long otherControl, int orEqual = 0) =>
        treated - control < otherTreated - otherControl + orEqual;
}
