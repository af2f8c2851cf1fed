namespace TrialMonitor.Monitoring;

/// <summary>How one group of a patient's fields, the baseline or the outcomes, takes in new values.</summary>
/// <param name="group">The group's key in an event.</param>
internal abstract class FieldRules(string group)
{
    public string PathOf(string name) => $"{group}.{name}";

    /// <summary>Fills in what was unknown or missing. A value that is already there may only be repeated.</summary>
    /// <param name="contradicted">The path of the first field that was given another value, if any was.</param>
    public Field[] Merge(Patient patient, Field[] known, Field[] given, DateTimeOffset? time, out string? contradicted)
    {
        contradicted = null;
        if (known.Length == 0)
            return given;
        foreach (var field in given)
        {
            if (!patient.Corrections.IsEmpty && patient.IsOvertaken(PathOf(field.Name), time))
                continue;
            var old = Fields.ValueOf(known, field.Name);
            if (IsMissing(field.Name, old))
                known = Fields.With(known, field);
            else if (!IsMissing(field.Name, field.Value) && Contradicted(field.Name, old, field.Value) is { } name)
                contradicted ??= PathOf(name);
        }

        return known;
    }

    protected abstract bool IsMissing(string name, string? value);

    /// <summary>
    /// A field that the plan does not name cannot change a result, so it never costs the event its other fields.
    /// </summary>
    /// <returns>The field's name as the plan spells it, if the two values differ; otherwise null.</returns>
    protected abstract string? Contradicted(string name, string? old, string? value);
}
