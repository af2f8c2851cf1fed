namespace TrialMonitor.Storage;

/// <summary>
/// The folder that holds a SQLite store. It is unblinded, so only its owner may read what is created here.
/// </summary>
internal static class DataFolder
{
    /// <summary>EWOULDBLOCK on Linux and on macOS, and Windows's sharing violation.</summary>
    private static readonly int[] HeldElsewhere = [11, 35, unchecked((int)0x80070020)];

    public static string DatabaseIn(string folder) => Path.Combine(Path.GetFullPath(folder), "trialmonitor.db");

    /// <summary>
    /// Creates the folder and an empty database file, where they are absent. SQLite's other files take that file's
    /// mode.
    /// </summary>
    public static void Create(string folder)
    {
        try
        {
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(folder);
            else
                Directory.CreateDirectory(
                    folder,
                    UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
                );

            // Closing any handle on a file drops the locks that SQLite holds on it in this process, so an existing one
            // is never opened.
            if (!File.Exists(DatabaseIn(folder)))
                OpenPrivate(DatabaseIn(folder), FileShare.ReadWrite).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnusableInputException($"{folder}: the data folder cannot be created. {error.Message}", error);
        }
    }

    /// <summary>
    /// Keeps any other service off the folder until the result is disposed or the process ends, however it ends.
    /// </summary>
    public static IDisposable Hold(string folder)
    {
        try
        {
            return OpenPrivate(Path.Combine(folder, "run.lock"), FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = HeldElsewhere.Contains(error.HResult)
                ? "another process is already running on this data folder. "
                    + "Stop it, or use --postgres for several replicas."
                : $"the data folder cannot be written. {error.Message}";
            throw new UnusableInputException($"{folder}: {cause}", error);
        }
    }

    /// <summary>Whether the database, or the folder where SQLite keeps its log, cannot be written.</summary>
    public static bool IsReadOnly(string folder)
    {
        if (new FileInfo(DatabaseIn(folder)).IsReadOnly)
            return true;
        try
        {
            var probe = Path.Combine(folder, $"probe-{Guid.NewGuid():N}");
            File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    private static FileStream OpenPrivate(string file, FileShare share)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.ReadWrite,
            Share = share,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new FileStream(file, options);
    }
}
