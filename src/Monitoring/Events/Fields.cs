namespace TrialMonitor.Monitoring;

/// <summary>
/// Finds and sets fields by name. Arrays of fields are shared between patients, so none is ever changed.
/// </summary>
internal static class Fields
{
    /// <returns>−1 if no field has the name.</returns>
    public static int IndexOf(Field[] fields, string name)
    {
        for (var i = 0; i < fields.Length; i++)
        {
            if (Labels.Same(fields[i].Name, name))
                return i;
        }

        return -1;
    }

    public static bool Has(Field[] fields, string name) => IndexOf(fields, name) >= 0;

    public static string? ValueOf(Field[] fields, string name)
    {
        var index = IndexOf(fields, name);
        return index < 0 ? null : fields[index].Value;
    }

    public static Field[] With(Field[] fields, Field field)
    {
        var index = IndexOf(fields, field.Name);
        return index < 0 ? [.. fields, field] : [.. fields[..index], field, .. fields[(index + 1)..]];
    }
}
