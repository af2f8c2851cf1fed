using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using TrialMonitor.Demo;
using TrialMonitor.Hosting;
using TrialMonitor.Output;
using TrialMonitor.Simulation;
using TrialMonitor.Web;

namespace TrialMonitor.Commands;

internal static class DemoCommand
{
    private const string Diabetes = "diabetes";
    private const string Cancer = "cancer";

    private static readonly TimeSpan PlayingTime = TimeSpan.FromMinutes(1);

    public static Command Create(Terminal terminal)
    {
        var exit = new Option<bool>("--exit") { Description = "Play without pauses, and stop when the trial ends." };
        var trial = new Option<string>("--trial")
        {
            Description = "Diabetes has a continuous endpoint. Cancer has survival and response.",
            DefaultValueFactory = _ => Diabetes,
        }.AcceptOnlyFromAmong(Diabetes, Cancer);
        var command = new Command(
            "demo",
            "Plays a simulated trial through the real service, with nothing else installed."
        )
        {
            trial,
            exit,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var example = parsed.GetValue(trial) == Cancer ? CancerTrial.Generate() : DiabetesTrial.Generate();
                var folder = Directory.CreateTempSubdirectory("trialmonitor-demo-");
                try
                {
                    return await RunAsync(terminal, example, folder.FullName, parsed.GetValue(exit), cancellation);
                }
                finally
                {
                    folder.Delete(recursive: true);
                }
            }
        );
        return command.WithExamples("demo", "demo --trial cancer", "demo --exit");
    }

    private static async Task<int> RunAsync(
        Terminal terminal,
        ExampleTrial example,
        string folder,
        bool exit,
        CancellationToken cancellation
    )
    {
        using var broker = new DemoBroker();
        var setup = Setup(example, folder, broker, terminal.Error);
        await using var service = await ServiceHost.StartAsync(setup, cancellation);
        var trial = service.Store.Trials.Register(example.Plan.Trial);
        terminal.Out.WriteLine(
            $"Trial {trial.Name} is simulated. "
                + $"Its {example.Events.Count:N0} events pass through Kafka to the real monitor."
        );
        if (!exit)
        {
            var (_, secret) = service.Store.Tokens.Create(
                trial,
                Role.Statistician,
                "demo",
                expiresAt: null,
                actor: "demo"
            );
            terminal.Out.WriteLine("Watch it for the next minute. This link signs you in:");
            terminal.Out.WriteLine();
            terminal.Out.WriteLine($"  {SignInPages.Link(service.Url.AbsoluteUri, secret)}");
        }

        terminal.Out.WriteLine();
        var stopping = service.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
        try
        {
            var playback = new Playback(service.Store, trial, example, broker, terminal.Out);
            await playback.PlayAsync(exit ? TimeSpan.Zero : PlayingTime, stop.Token);
            var afterwards = exit ? "" : " Its pages stay up until you press Ctrl+C, and then its data are deleted.";
            terminal.Out.WriteLine($"\nThe trial has ended.{afterwards}");
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The service's exit code tells Ctrl+C from the death of a worker.
        }

        if (exit)
            await stop.CancelAsync();
        return await service.WaitAsync(stop.Token);
    }

    private static ServiceSetup Setup(ExampleTrial example, string folder, DemoBroker broker, TextWriter log)
    {
        var plan = Path.Combine(folder, "plan.yaml");
        File.WriteAllText(plan, example.Plan.Text);
        (string Key, string? Value)[] settings =
        [
            ("Plans", plan),
            ("Data", Path.Combine(folder, "data")),
            ("Urls", "http://127.0.0.1:0"),
            ("Kafka", broker.Hosts),
            ("Topic", DemoBroker.Topic),
            ("LogLevel", "Warning"),
        ];
        var byKey = settings.ToDictionary(setting => $"{SettingKeys.Section}:{setting.Key}", setting => setting.Value);
        return new ServiceSetup(byKey, log) { Isolated = true };
    }
}
