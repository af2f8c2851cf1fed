using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Live;

/// <summary>
/// One process's part in the work: a runner for each trial that it serves, and the leases for its share of them.
/// </summary>
internal sealed class Replica
{
    private const string Presence = "replica/";
    private readonly LeaseStore leases;

    /// <summary>
    /// Replicas share trials only with those that serve the same ones, so no trial is left to a replica that lacks its
    /// plan.
    /// </summary>
    private readonly string peerGroup;

    /// <param name="name">Unique to this process: never that of an earlier one.</param>
    public Replica(Store store, ServedTrials served, IOutbox? outbox, string name, TimeSpan leaseDuration)
    {
        leases = store.Leases;
        Name = name;
        LeaseDuration = leaseDuration;
        Runners = [.. served.All.Select(one => new TrialRunner(store, one.Trial, outbox))];
        var ids = Encoding.UTF8.GetBytes(string.Join(',', served.All.Select(one => one.Trial.Id)));
        peerGroup = $"{Presence}{Convert.ToHexStringLower(SHA256.HashData(ids))[..16]}/";
    }

    public string Name { get; }
    public TimeSpan LeaseDuration { get; }
    public IReadOnlyList<TrialRunner> Runners { get; }

    /// <summary>
    /// Renews this replica's leases, then takes free trials up to its share, or gives up one if it has more. Call it
    /// well within each lease.
    /// </summary>
    public void KeepLeases()
    {
        var held = leases.Renew(Name, LeaseDuration).ToDictionary(lease => lease.Name);
        foreach (var runner in Runners)
            runner.Lease = held.GetValueOrDefault(LeaseStore.NameFor(runner.Trial));
        if (!held.ContainsKey(peerGroup + Name))
        {
            leases.Prune(Presence);
            leases.TryAcquire(peerGroup + Name, Name, LeaseDuration);
        }

        var running = leases.Running().ToHashSet();
        var peers = Math.Max(1, running.Count(name => name.StartsWith(peerGroup, StringComparison.Ordinal)));
        var share = (Runners.Count + peers - 1) / peers;
        var owned = Runners.Where(runner => runner.Lease is not null).ToList();
        if (owned.Count > share)
            Release(owned[^1]);

        var free = Runners.Where(runner => runner.Lease is null && !running.Contains(LeaseStore.NameFor(runner.Trial)));
        foreach (var runner in free.Take(share - owned.Count))
            runner.Lease = leases.TryAcquire(LeaseStore.NameFor(runner.Trial), Name, LeaseDuration);
    }

    /// <summary>Hands every trial over at once, as on a clean stop.</summary>
    public void Resign()
    {
        foreach (var runner in Runners)
            runner.Lease = null;
        leases.ReleaseAll(Name);
    }

    private void Release(TrialRunner runner)
    {
        if (runner.Lease is not { } lease)
            return;
        runner.Lease = null;
        leases.Release(lease);
    }
}
