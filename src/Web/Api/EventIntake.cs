using System.Data.Common;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Journals the events of HTTP requests.</summary>
internal sealed class EventIntake(
    Store store,
    ServedTrials served,
    ApiOptions options,
    Limits limits,
    IHostApplicationLifetime lifetime
) : IDisposable
{
    private const int BatchEvents = 10_000;
    private const int BatchBytes = 2 << 20;
    private const int MostRejectionsListed = 100;
    private readonly TimeSpan patience = TimeSpan.FromSeconds(options.ReceiptSeconds);

    /// <summary>Bounds the batches in memory, and the threads that wait on the store.</summary>
    private readonly SemaphoreSlim turns = new(4);

    public async Task<IResult> PostAsync(HttpRequest request, Caller caller)
    {
        await EventBody.ReceiveAsync(request, options, limits);
        var body = await InTurnAsync(() => EventBody.Of(request, limits));
        var ranges = new List<PositionRange>();
        using (var lines = body.Lines().GetEnumerator())
        {
            while (await InTurnAsync(() => AppendBatch(lines, caller)) is { } range)
                ranges.Add(range);
        }

        var receipt = new Receipt(ranges.Sum(range => range.Count));
        try
        {
            if (await IsFoldedAsync(caller.Trial, ranges[^1].Last, request.HttpContext.RequestAborted))
                return TypedResults.Ok(await InTurnAsync(() => WithVerdicts(receipt, caller.Trial, ranges, body)));
        }
        catch (DbException)
        {
            // The events are durable all the same.
        }

        return TypedResults.Accepted((string?)null, receipt);
    }

    public void Dispose() => turns.Dispose();

    private async Task<bool> IsFoldedAsync(Trial trial, long position, CancellationToken aborted)
    {
        if (served.Find(trial.Name) is null)
            return false;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(aborted, lifetime.ApplicationStopping);
        return await store.Folds.ReachedBlindlyAsync(trial, position, patience, stop.Token);
    }

    private PositionRange? AppendBatch(IEnumerator<LogLine> lines, Caller caller)
    {
        var kind = caller.Role == Role.Outcomes ? EntryKind.BlindedEvent : EntryKind.Event;
        var batch = new List<JournalInput>();
        var bytes = 0L;
        while (batch.Count < BatchEvents && bytes < BatchBytes && lines.MoveNext())
        {
            batch.Add(new JournalInput(kind, caller.Name, lines.Current.Bytes));
            bytes += lines.Current.Bytes.Length;
        }

        if (batch.Count == 0)
            return null;
        var last = store.Journal.Append(caller.Trial, batch).Position;
        return new PositionRange(last - batch.Count + 1, last);
    }

    private Receipt WithVerdicts(Receipt receipt, Trial trial, List<PositionRange> ranges, EventBody body)
    {
        var duplicates = 0L;
        var rejected = 0L;
        var before = 0L;
        var reasonByIndex = new Dictionary<long, string>();
        foreach (var range in ranges)
        {
            var positions = store.Findings.RejectedAmong(trial, range);
            foreach (var position in positions.Take(MostRejectionsListed - reasonByIndex.Count))
            {
                var rejection = store.Findings.Rejection(trial, position)!.Read();
                reasonByIndex[before + position - range.First] = rejection.Reason;
            }

            duplicates += store.Folds.Duplicates(trial, range);
            rejected += positions.Count;
            before += range.Count;
        }

        var rejections = body.Lines()
            .Index()
            .Where(line => reasonByIndex.ContainsKey(line.Index))
            .Take(reasonByIndex.Count)
            .Select(line => new RejectedLine(line.Item.Number, reasonByIndex[line.Index]));
        return new Receipt(
            receipt.Stored,
            receipt.Stored - duplicates - rejected,
            duplicates,
            rejected,
            [.. rejections]
        );
    }

    private async Task<T> InTurnAsync<T>(Func<T> work)
    {
        await turns.WaitAsync();
        try
        {
            return work();
        }
        finally
        {
            turns.Release();
        }
    }
}
