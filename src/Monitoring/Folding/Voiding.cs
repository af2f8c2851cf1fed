namespace TrialMonitor.Monitoring;

/// <summary>Works out which looks a <see cref="VoidRequest"/> means, and how to tell the board.</summary>
internal static class Voiding
{
    /// <summary>The close is one act, so voiding one endpoint's final look voids them all.</summary>
    public static List<VoidedLooks> Resolve(VoidRequest request, IReadOnlyDictionary<string, LookSeries> series)
    {
        var named = series.ToDictionary(one => one.Key, one => Named(request, one.Key, one.Value));
        var reopens = series.Any(one => one.Value.FinalLook is { } final && named[one.Key].Contains(final));
        foreach (var (endpoint, looks) in series)
        {
            if (reopens && looks.FinalLook is { } final)
                named[endpoint].Add(final);
        }

        return
        [
            .. named
                .Where(one => one.Value.Count > 0)
                .Select(one => new VoidedLooks(one.Key, [.. one.Value], request.Reason)),
        ];
    }

    /// <returns>Why the request would change nothing; null if it would.</returns>
    public static string? Problem(VoidRequest request, IReadOnlyDictionary<string, LookSeries> series)
    {
        if (string.IsNullOrWhiteSpace(request.Reason))
            return "Voiding needs a reason.";
        if (request.Endpoint is { } endpoint && !series.ContainsKey(endpoint))
            return $"The trial has no endpoint \"{Labels.Shortened(endpoint)}\".";
        if (Resolve(request, series).Count > 0)
            return null;
        return request.CloseOnly ? "The trial is not closed." : "No look that still stands lies in that range.";
    }

    public static string Message(VoidRequest request, List<VoidedLooks> voided, bool reopened, DisplayNames names)
    {
        var who = request.By is null ? "The statistician" : $"The statistician ({request.By})";
        var what = voided.Select(one => $"{Numbers(one.Looks)} of {names.Endpoint(one.Endpoint)}");
        return $"{who} has voided {string.Join("; ", what)}. Voided looks stay on record, and their alpha returns. "
            + (reopened ? "The close is undone, and looks go on. " : "")
            + $"The reason given: {request.Reason}";
    }

    private static SortedSet<int> Named(VoidRequest request, string endpoint, LookSeries series)
    {
        if (request.Endpoint is not null && !Labels.Same(request.Endpoint, endpoint))
            return [];
        if (request.CloseOnly)
            return series.FinalLook is { } final ? [final] : [];
        var first = request.FromLook ?? 1;
        var last = request.ToLook ?? series.Taken;
        return [.. series.Standing.Where(number => number >= first && number <= last)];
    }

    private static string Numbers(IReadOnlyList<int> looks)
    {
        if (looks.Count == 1)
            return $"look {looks[0]}";
        var isARun = looks[^1] - looks[0] == looks.Count - 1;
        return isARun ? $"looks {looks[0]} to {looks[^1]}" : $"looks {string.Join(", ", looks)}";
    }
}
