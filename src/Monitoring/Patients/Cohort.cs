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

    public void Add(IdKey id, Patient patient)
    {
        numbers.Add(id, patients.Count);
        patients.Add(patient);
    }

    public void Replace(int number, Patient patient) => patients[number] = patient;
}
