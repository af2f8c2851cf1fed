namespace IncrementalStats;

/// <summary>The patients of one stratum who may be compared with each other.</summary>
internal interface IBlock
{
    int Patients(Arm arm);
}
