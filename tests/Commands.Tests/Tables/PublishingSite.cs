namespace TrialMonitor.Tests.Tables;

/// <summary>A site that publishes to a service under the service's own plan, and keeps its record there.</summary>
internal sealed class PublishingSite(TestService service)
{
    public string RecordPath => service.Folder.File("sent.json");

    public string PlanPath => Path.Combine(service.PlanFolder, "plan-0.yaml");

    public Task<CommandRun> Send(byte[] file, params string[] more) => SendWith(service.Token(Role.Ingest), file, more);

    public Task<CommandRun> SendWith(string token, byte[] file, params string[] more)
    {
        string[] destination = ["--url", $"{service.Url}", "--token-file", service.Folder.Write("token", token + "\n")];
        return CommandRun.WithInput(
            file,
            ["publish", "-", "--plan", PlanPath, .. destination, "--record", RecordPath, .. more]
        );
    }
}
