namespace TrialMonitor.Monitoring;

/// <summary>How one group of a patient's fields, the baseline or the outcomes, takes in new values.</summary>
/// <param name="group">The group's key in an event.</param>
internal abstract class FieldRules(string group)
{
    public string PathOf(string name) => $"{group}.{name}";

    /// <summary>
    /// Fills in what was unknown or missing. A value that is already there may only be repeated, or brought up to date.
    /// </summary>
    /// <param name="contradicted">The path of the first field that was given another value, if any was.</param>
    public Field[] Merge(Patient patient, Field[] known, Field[] given, DateTime? time, out string? contradicted)
    {
        contradicted = null;
        if (known.Length == 0)
            return given;
        foreach (var field in given)
        {
            if (!patient.Corrections.IsEmpty && patient.IsOvertaken(PathOf(field.Name), time))
                continue;
            var old = Fields.ValueOf(known, field.Name);
            if (IsMissing(field.Name, old) || Supersedes(field.Name, field.Value, old))
                known = Fields.With(known, field);
            else if (!IsMissing(field.Name, field.Value) && Contradicted(field.Name, old, field.Value) is { } name)
                contradicted ??= PathOf(name);
        }

        return known;
    }

    protected abstract bool IsMissing(string name, string? value);

    /// <summary>Whether the value is later news than the old one, and so needs no correction.</summary>
    protected virtual bool Supersedes(string name, string? value, string? old) => false;

    /// <summary>
    /// A field that the plan does not name cannot change a result, so it never costs the event its other fields.
    /// </summary>
    /// <returns>The field's name as the plan spells it, if the two values differ; otherwise null.</returns>
    protected abstract string? Contradicted(string name, string? old, string? value);
}
