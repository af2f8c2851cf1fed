using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>
/// The values that one destination has acknowledged, kept by the sender because the ingest role may not read them back.
/// It is unblinded, so only its owner can read it. One publisher holds it at a time.
/// </summary>
internal sealed class SentRecord : IDisposable
{
    private const int Format = 1;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly FileStream turn;
    private readonly Content content;

    private SentRecord(string path, FileStream turn, Content content)
    {
        Path = path;
        this.turn = turn;
        this.content = content;
    }

    public string Path { get; }

    public SentValues Values => new(content.Patients, content.Corrections);

    /// <summary>The destination's, as of the last publication that ran to its end.</summary>
    public string? Fingerprint
    {
        get => content.Fingerprint;
        set => content.Fingerprint = value;
    }

    /// <param name="path">Null for a file of this trial and destination in the user's data folder.</param>
    public static SentRecord Open(string? path, string trial, string destination)
    {
        path ??= DefaultPath(trial, destination);
        FileStream? turn = null;
        try
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path)) ?? ".");
            turn = Create(path + ".lock");
            var content = File.Exists(path)
                ? Read(path)
                : new Content
                {
                    Format = Format,
                    Trial = trial,
                    Destination = destination,
                    Patients = [],
                };
            if (!Labels.Same(content.Trial, trial))
                throw new UnusableInputException($"{path}: this is the record of trial {content.Trial}");

            // A record that the user carries to a new address still says what was sent, but not that this place has it.
            if (content.Destination != destination)
                content.Fingerprint = "moved";
            var record = new SentRecord(path, turn, content with { Destination = destination });
            turn = null;
            return record;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UnusableInputException(
                $"{path}: cannot keep the record of what was sent here, or another 'publish' is using it; "
                    + "--record FILE moves it. "
                    + error.Message,
                error
            );
        }
        finally
        {
            turn?.Dispose();
        }
    }

    /// <summary>Reads a record without taking it, whatever its destination.</summary>
    public static SentValues Peek(string path)
    {
        if (!File.Exists(path))
            return SentValues.None;
        var content = Read(path);
        return new SentValues(content.Patients, content.Corrections);
    }

    /// <summary>Replaces the file whole, so that a crash leaves either the old record or the new.</summary>
    public void Save()
    {
        using (var draft = Create(Path + ".new"))
        {
            JsonSerializer.Serialize(draft, content, JsonFormat.Options);
            draft.Flush(flushToDisk: true);
        }

        File.Move(Path + ".new", Path, overwrite: true);
    }

    public void Dispose() => turn.Dispose();

    private static string DefaultPath(string trial, string destination)
    {
        var folder = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        var name = Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{trial}\n{destination}")).AsSpan(0, 12)
        );
        return System.IO.Path.Combine(folder, "trialmonitor", "published", name + ".json");
    }

    private static Content Read(string path)
    {
        try
        {
            var json = File.ReadAllText(path);
            if (JsonFormat.Read<Versioned>(json).Format > Format)
                throw new UnusableInputException($"{path}: a newer release of TrialMonitor wrote this record");
            var content = JsonFormat.Read<Content>(json);
            if (content.Patients is null || content.Patients.ContainsValue(null!) || content.Corrections is null)
                throw new JsonException();
            return content;
        }
        catch (JsonException error)
        {
            throw new UnusableInputException(
                $"{path}: this is not a record of what was sent, or it is damaged; without it, "
                    + "all is sent again as duplicates",
                error
            );
        }
    }

    private static FileStream Create(string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.Create,
            Access = FileAccess.Write,
            Share = FileShare.None,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly;
        return new FileStream(path, options);
    }

    private sealed record Versioned(int Format);

    private sealed record Content
    {
        public required int Format { get; init; }
        public required string Trial { get; init; }
        public required string Destination { get; init; }
        public string? Fingerprint { get; set; }
        public required Dictionary<string, Dictionary<string, string?>> Patients { get; init; }
        public List<string> Corrections { get; init; } = [];
    }
}
