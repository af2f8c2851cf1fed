namespace TrialMonitor.Simulation;

/// <summary>Files built into this assembly, since an installed tool has no checkout beside it.</summary>
internal static class EmbeddedText
{
    public static string Read(string name)
    {
        var stream = typeof(EmbeddedText).Assembly.GetManifestResourceStream(name)
            ?? throw new FileNotFoundException(name);
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
