using Microsoft.Extensions.DependencyInjection;

namespace TrialMonitor.Hosting;

/// <summary>What a service is started with, beyond standard configuration.</summary>
/// <param name="Settings">By full key, such as <c>TrialMonitor:Data</c>. They win over every other source.</param>
internal sealed record ServiceSetup(IReadOnlyDictionary<string, string?> Settings, TextWriter Log)
{
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>
    /// Ignores the environment and all files, so that a demo or a test cannot reach an operator's real database or
    /// mail.
    /// </summary>
    public bool Isolated { get; init; }

    /// <summary>Runs after the service's own registrations, so it can add to them or replace them.</summary>
    public Action<IServiceCollection>? ConfigureServices { get; init; }
}
