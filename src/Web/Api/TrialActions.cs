using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// What the statistician does to a trial, from a route or a page. Each checks the role, and is audited.
/// </summary>
internal sealed class TrialActions(Store store, ServedTrials served, IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    /// <summary>An extra look at every endpoint. It spends alpha like any other.</summary>
    /// <returns>The looks; null if they are journalled but not yet computed.</returns>
    /// <exception cref="RefusalException">The trial is closed, or has no plan here.</exception>
    public Task<IReadOnlyList<Recorded<Look>>?> LookAsync(Caller caller) =>
        RequestAsync(caller, Trigger.Request, "look_requested");

    /// <summary>The final look, which spends the alpha that is left. It cannot be undone.</summary>
    /// <inheritdoc cref="LookAsync"/>
    public Task<IReadOnlyList<Recorded<Look>>?> CloseAsync(Caller caller) =>
        RequestAsync(caller, Trigger.Close, "trial_closed");

    /// <param name="expiresAt">Null for the role's default.</param>
    public (Token Token, string Secret) CreateToken(Caller caller, Role role, string name, DateTimeOffset? expiresAt)
    {
        caller.Require(Role.Statistician);
        return store.Tokens.Create(
            caller.Trial,
            role,
            name,
            expiresAt ?? store.Database.Time.GetUtcNow() + TokenStore.DefaultLifetime(role),
            caller.Actor
        );
    }

    public void RevokeToken(Caller caller, string id)
    {
        caller.Require(Role.Statistician);
        var token = store.Tokens.List(caller.Trial).FirstOrDefault(token => token.Id == id);
        store.Tokens.Revoke(
            token ?? throw new RefusalException(StatusCodes.Status404NotFound, "This trial has no such token."),
            caller.Actor
        );
    }

    private async Task<IReadOnlyList<Recorded<Look>>?> RequestAsync(Caller caller, Trigger trigger, string action)
    {
        caller.Require(Role.Statistician);
        var trial = served.Find(caller.Trial.Name)?.Trial ?? throw NoPlan();
        var head = store.Database.Write("request-look", sql =>
        {
            // The journal is asked, and not the fold, which may not have reached a close yet.
            JournalStore.Lock(sql, trial);
            var requests = JournalStore
                .Settings(sql, trial, EntryKind.Look)
                .Select(entry => JsonFormat.Read<LookRequest>(entry.Body.Span));
            if (requests.Any(request => request.Trigger == Trigger.Close))
                throw new RefusalException(
                    StatusCodes.Status409Conflict,
                    "The trial is closed, and takes no more looks."
                );
            var requested = store.Journal.Append(sql, trial, JournalInput.Of(new LookRequest(trigger), caller.Name));
            AuditStore.Record(
                sql,
                trial,
                store.Database.Time.GetUtcNow(),
                caller.Actor,
                action,
                $"journal entry {requested.Position}"
            );
            return requested;
        });
        store.Journal.Announce(trial);
        return await store.Folds.ReachedAsync(trial, head.Position, Patience, lifetime.ApplicationStopping)
            ? store.Findings.LooksAt(trial, head.Position)
            : null;
    }

    public static RefusalException NoPlan() =>
        new(StatusCodes.Status404NotFound, "The service has no plan for this trial. Its events are kept until it has.");
}
