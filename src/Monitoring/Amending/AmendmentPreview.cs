namespace TrialMonitor.Monitoring;

/// <summary>What an amendment would do to a trial's patients.</summary>
/// <param name="Refusals">Why it may not be adopted. Empty if it may.</param>
/// <param name="Effects">What else it would change, a sentence each.</param>
internal sealed record AmendmentPreview(IReadOnlyList<string> Refusals, IReadOnlyList<string> Effects)
{
    /// <summary>Reads the journal's patients, and takes no looks.</summary>
    public static AmendmentPreview Of(IEnumerable<JournalEntry> journal, Plan plan)
    {
        var fold = new JournalFold(
            _ => { },
            new FoldOptions { TakesLooks = false, Detail = ResultDetail.DecisionsOnly }
        );
        foreach (var entry in journal)
            fold.Apply(entry);
        return fold.Trial?.Preview(plan) ?? new AmendmentPreview([], []);
    }

    public static AmendmentPreview Of(Plan current, Plan amended, IReadOnlyList<Patient> patients, HeldEvents held)
    {
        var losses = PatientLoss.Between(current, amended, patients);
        List<string> refusals =
        [
            .. losses.Where(loss => loss.Remedy is not null).Select(loss => $"{loss.Message} {loss.Remedy}"),
            .. SizesBelowCounts(current, amended, patients),
            .. amended.Endpoints.Select(endpoint => TooManyValues(endpoint, patients)).OfType<string>(),
        ];
        List<string> effects = [.. losses.Where(loss => loss.Remedy is null).Select(loss => loss.Message)];

        var oldCheck = new EventCheck(current);
        var newCheck = new EventCheck(amended);
        var usable = held.All.Count(one => !Passes(oldCheck, one) && Passes(newCheck, one));
        if (usable > 0)
            effects.Add($"The amended plan allows {Wording.Count(usable, "rejected event")}, to be taken in.");
        return new AmendmentPreview(refusals, effects);

        static bool Passes(EventCheck check, HeldEvent one) => check.Find(one.Event, one.Arrival.Blinded) is null;
    }

    /// <param name="source">Names the plan's file.</param>
    public void ThrowIfRefused(string source)
    {
        if (Refusals.Count > 0)
            throw new UnusableInputException(string.Join('\n', Refusals.Select(refusal => $"{source}: {refusal}")));
    }

    /// <summary>A trial that has overrun may still amend something else.</summary>
    private static IEnumerable<string> SizesBelowCounts(Plan current, Plan amended, IReadOnlyList<Patient> patients)
    {
        foreach (var endpoint in amended.Endpoints)
        {
            var old = current.Endpoints.FirstOrDefault(one => Labels.Same(one.Name, endpoint.Name))
                ?? new Endpoint(endpoint.Name);
            if (amended.PlannedSize(endpoint) is not { } planned || planned == current.PlannedSize(old))
                continue;
            var count = patients.Count(patient => patient.IsEnrolled && Reading.Of(patient, endpoint).Counts);
            if (planned >= count)
                continue;

            // Whoever starts the service may be blinded, and a count of events is an outcome.
            yield return endpoint.IsTimeToEvent
                ? $"planned_events of {planned} is below the events that {endpoint.Name} already has, "
                    + "so the next look would spend all the alpha that is left."
                : $"planned_patients of {planned} is below the {count} who already have {endpoint.Name}, "
                    + "so the next look would spend all the alpha that is left.";
        }
    }

    private static string? TooManyValues(Endpoint endpoint, IReadOnlyList<Patient> patients)
    {
        var values = new DistinctOutcomes(endpoint);
        foreach (var patient in patients.Where(patient => values.IsLimited && !patient.Retracted))
        {
            if (Reading.Of(patient, endpoint) is not { Progress: Progress.Measured } reading)
                continue;
            if (values.Problem(reading.Outcome) is { } problem)
                return $"An outcome of {endpoint.Name} that was already accepted {problem}.";
            values.Add(reading.Outcome);
        }

        return null;
    }
}
