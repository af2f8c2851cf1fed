namespace TrialMonitor.Monitoring;

/// <summary>A trial's patients, numbered in the order in which they were first heard of.</summary>
internal sealed class Cohort
{
    private readonly Dictionary<IdKey, int> numbers = [];
    private readonly List<Patient> patients = [];

    public IReadOnlyList<Patient> Patients => patients;

    /// <returns>For a patient who is not known, the next number and null.</returns>
    public (int Number, Patient? Patient) Find(IdKey id) =>
        numbers.TryGetValue(id, out var number) ? (number, patients[number]) : (patients.Count, null);

    /// <param name="number">From <see cref="Find"/>.</param>
    public void Set(IdKey id, int number, Patient patient)
    {
        if (number < patients.Count)
        {
            patients[number] = patient;
            return;
        }

        numbers.Add(id, number);
        patients.Add(patient);
    }
}
