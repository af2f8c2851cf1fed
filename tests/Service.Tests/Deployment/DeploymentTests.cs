using System.Diagnostics;
using System.Reflection;
using k8s;
using k8s.Models;
using Microsoft.Extensions.Configuration;
using TrialMonitor.Hosting;
using TrialMonitor.Ingest;
using YamlDotNet.RepresentationModel;

namespace TrialMonitor.Tests;

/// <summary>The deployment files, checked as far as they can be without a container engine or a cluster.</summary>
public class DeploymentTests(PostgresServer postgres)
{
    [Fact]
    public Task The_compose_file_is_valid() => Run("docker-compose", "config", "-q");

    /// <summary>Its commands and settings, with servers on loopback in place of its containers.</summary>
    [Fact]
    public async Task The_compose_demo_feeds_the_monitor_and_mails_an_alert()
    {
        var compose = new YamlStream();
        compose.Load(new StringReader(File.ReadAllText(Repository.File("docker-compose.yml"))));
        var services = compose.Documents[0].RootNode["services"];
        await using var kafka = await TestKafka.StartAsync();
        using var mail = new MailCatcher();
        await using var monitor = new TestService { TrialName = "EXAMPLE-1" };
        string Local(YamlNode text) =>
            $"{text}".Replace("kafka:9092", kafka.Hosts).Replace("/examples", Repository.File("examples"));
        foreach (var (key, value) in (YamlMappingNode)services["monitor"]["environment"])
            monitor.Settings[$"{key}".Replace("__", ":")] = Local(value);
        monitor["Postgres"] = await postgres.NewDatabaseAsync();
        monitor["Smtp:Host"] = "127.0.0.1";
        monitor["Smtp:Port"] = $"{mail.Port}";

        await monitor.StartAsync();
        (await CommandRun.Of([.. ((YamlSequenceNode)services["feed"]["command"]).Select(Local)])).Succeeded();
        await Eventually.True(() => monitor.Store.Findings.Count<Monitoring.Alert>(monitor.Trial) > 0);
        await monitor.SubscribeAsync(new { channel = "email", address = "chair@example.org" });

        Assert.Contains("http://localhost:8080/trials/EXAMPLE-1/alerts/", (await mail.WaitForAsync()).TextBody);
    }

    [Fact]
    public async Task The_manifests_load_strictly_and_agree_with_each_other_and_with_the_image()
    {
        var objects = KubernetesYaml.LoadAllFromString(await Run("kubectl", "kustomize", "k8s"), strict: true);
        var deployment = objects.OfType<V1Deployment>().Single().Spec;
        var pod = deployment.Template.Spec;
        var dockerfile = File.ReadAllText(Repository.File("Dockerfile"));
        var container = Assert.Single(pod.Containers);

        IDictionary<string, string>[] selectors =
        [
            deployment.Selector.MatchLabels,
            objects.OfType<V1Service>().Single().Spec.Selector,
            objects.OfType<V1PodDisruptionBudget>().Single().Spec.Selector.MatchLabels,
            objects.OfType<V1NetworkPolicy>().Single().Spec.PodSelector.MatchLabels,
        ];
        Assert.All(selectors, selector => Assert.Equal(deployment.Template.Metadata.Labels, selector));
        Assert.Empty(objects.OfType<V1Secret>());
        var version = typeof(ServiceHost).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        Assert.Equal($"trialmonitor:{version.InformationalVersion.Split('+')[0]}", container.Image);
        Assert.Contains($"\nUSER {pod.SecurityContext.RunAsUser}\n", dockerfile);
        Assert.Contains($"TrialMonitor__Urls=http://0.0.0.0:{container.Ports[0].ContainerPort} ", dockerfile);

        var settings = objects
            .OfType<V1ConfigMap>()
            .Single(map => map.Name() == container.EnvFrom[0].ConfigMapRef.Name)
            .Data;
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection(
                settings.ToDictionary(setting => setting.Key.Replace("__", ":"), string? (setting) => setting.Value)
            )
            .Build();
        var section = configuration.GetSection(SettingKeys.Section);
        Assert.Equal(LogFormat.Json, ServiceOptions.From(configuration).LogFormat);
        Assert.NotNull(DeliverySettings.From(configuration).Smtp.Host);
        Assert.Equal("SASL_SSL", KafkaSettings.From(section).ForAdmin("unused")["security.protocol"]);
    }

    private static async Task<string> Run(string program, params string[] arguments)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Prerequisite.Require(
            folders.Any(folder => File.Exists(Path.Combine(folder, program))),
            $"{program} is not installed."
        );
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Repository.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var output = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} failed: {output[1]}");
        return output[0];
    }
}
