using Microsoft.AspNetCore.Http;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// The recorded looks that are not void, against which a request to void is checked before it is journalled.
/// </summary>
internal sealed class VoidableLooks(Store store, Trial trial)
{
    /// <returns>
    /// The request with its last look filled in, so that it cannot reach a look that is taken while it waits.
    /// </returns>
    /// <exception cref="UnusableInputException">The range or the endpoint is unusable.</exception>
    /// <exception cref="RefusalException">It names no look that still stands.</exception>
    public VoidRequest Resolve(VoidRequest request)
    {
        var first = request.FromLook ?? 0;
        var last = request.ToLook ?? int.MaxValue;
        if (first < 1)
            throw new UnusableInputException("from_look: give the number of the first look to void, from 1.");
        if (last < first)
            throw new UnusableInputException("to_look: it must not come before from_look.");

        var voided = store.Folds.State(trial).WatchState?.Voided ?? [];
        var numbers = LooksOf(request.Endpoint)
            .Where(look => look.Number >= first && look.Number <= last)
            .Where(look =>
                !voided.Any(run => Labels.Same(run.Endpoint, look.Endpoint) && run.Looks.Contains(look.Number))
            )
            .Select(look => look.Number)
            .ToList();
        if (numbers.Count == 0)
            throw new RefusalException(StatusCodes.Status409Conflict, "No such look was taken, or it is void already.");
        return request with { ToLook = numbers.Max() };
    }

    private IEnumerable<(string Endpoint, int Number)> LooksOf(string? endpoint)
    {
        var looks = store.Findings.LookNumbers(trial);
        var endpoints = looks.Select(look => look.Endpoint).Distinct().ToList();
        if (endpoint is null || endpoints.Count == 0)
            return looks;
        if (!endpoints.Contains(endpoint, Labels.Comparer))
            throw new UnusableInputException(
                $"endpoint: no look was taken at it. The nearest is '{Labels.Nearest(endpoint, endpoints)[0]}'."
            );
        return looks.Where(look => Labels.Same(look.Endpoint, endpoint));
    }
}
