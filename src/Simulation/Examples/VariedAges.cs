using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>
/// Spreads an example's ages within their bands. The generator gives all of a band the same age: its upper bound, or
/// one above the last cut.
/// </summary>
internal sealed class VariedAges(Plan plan, RandomStream random)
{
    private const string Age = "age";
    private const int BandYears = 15;

    private readonly decimal lastCut = plan.Subgroups.Single(subgroup => subgroup.Name == Age).Cuts[^1];

    public TrialEvent In(TrialEvent enrolment) => enrolment with { Baseline = [.. enrolment.Baseline.Select(Vary)] };

    private Field Vary(Field field)
    {
        if (field.Name != Age || !int.TryParse(field.Value, CultureInfo.InvariantCulture, out var age))
            return field;
        var years = random.Below(BandYears);
        age += age > lastCut ? years : -years;
        return field with { Value = age.ToString(CultureInfo.InvariantCulture) };
    }
}
