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
    private const int MaxReasonLength = 1000;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    /// <summary>An extra look at every endpoint. It spends alpha like any other.</summary>
    /// <returns>The looks; null if they are journalled but not yet computed.</returns>
    /// <exception cref="RefusalException">The trial is closed, or has no plan here.</exception>
    public Task<IReadOnlyList<Recorded<Look>>?> LookAsync(Caller caller) =>
        RequestAsync(caller, Trigger.Request, "look_requested");

    /// <summary>The final look, which spends the alpha that is left.</summary>
    /// <inheritdoc cref="LookAsync"/>
    public Task<IReadOnlyList<Recorded<Look>>?> CloseAsync(Caller caller) =>
        RequestAsync(caller, Trigger.Close, "trial_closed");

    /// <summary>Voids a run of looks. They stay on record, their alpha returns, and the board is told.</summary>
    /// <param name="toLook">Null for the latest.</param>
    /// <param name="endpoint">Null for every endpoint.</param>
    /// <returns>True once it has taken effect; false if it is journalled and still waits.</returns>
    /// <exception cref="RefusalException">There is nothing of the kind to undo.</exception>
    /// <exception cref="UnusableInputException">The reason is missing, or an argument is unusable.</exception>
    public async Task<bool> VoidLooksAsync(Caller caller, int fromLook, int? toLook, string? endpoint, string? reason)
    {
        var trial = ServedTrialOf(caller);
        var request = new VoidRequest(CheckedReason(reason))
        {
            Endpoint = string.IsNullOrWhiteSpace(endpoint) ? null : endpoint.Trim(),
            FromLook = fromLook,
            ToLook = toLook,
            By = caller.Name,
        };
        await CatchUpAsync(trial);
        request = new VoidableLooks(store, trial).Resolve(request);
        var looks = $"looks {request.FromLook} to {request.ToLook} of {request.Endpoint ?? "every endpoint"}";
        var head = Journal(caller, JournalInput.Of(request, caller.Name), "looks_voided", $"{looks}: {request.Reason}");
        return await IsFoldedAsync(trial, head);
    }

    /// <summary>Voids the final looks, and so reopens the trial.</summary>
    /// <inheritdoc cref="VoidLooksAsync"/>
    public async Task<bool> VoidCloseAsync(Caller caller, string? reason)
    {
        var trial = ServedTrialOf(caller);
        var request = new VoidRequest(CheckedReason(reason)) { CloseOnly = true, By = caller.Name };
        var head = Journal(caller, JournalInput.Of(request, caller.Name), "close_voided", request.Reason, check: sql =>
        {
            if (!IsClosed(sql, trial))
                throw Conflict("The trial is not closed.");
        });
        return await IsFoldedAsync(trial, head);
    }

    /// <summary>Journals a restoration event, which brings the patient back with all that was sent of them.</summary>
    /// <inheritdoc cref="VoidLooksAsync"/>
    public async Task<bool> UndoRetractionAsync(Caller caller, string? patient, string? reason)
    {
        var trial = ServedTrialOf(caller);
        if (string.IsNullOrWhiteSpace(patient))
            throw new UnusableInputException("patient: say whose retraction to undo.");
        var restoration = new TrialEvent(
            $"restoration-{Guid.NewGuid():N}",
            EventType.Restoration,
            Stored.Text(patient).Trim()
        )
        {
            Reason = CheckedReason(reason),
        };
        var input = JournalInput.Event(EventJson.Write(restoration), caller.Name);
        var head = Journal(caller, input, "restoration_sent", $"patient {restoration.Patient}: {restoration.Reason}");
        if (!await IsFoldedAsync(trial, head))
            return false;
        if (store.Findings.Rejection(trial, head.Position) is { } rejection)
            throw Conflict($"Nothing was undone, because {rejection.Read().Reason}.");
        return true;
    }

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

    public static RefusalException NoPlan() =>
        new(StatusCodes.Status404NotFound, "The service has no plan for this trial. Its events are kept until it has.");

    private static RefusalException Conflict(string message) => new(StatusCodes.Status409Conflict, message);

    private static string CheckedReason(string? reason)
    {
        if (string.IsNullOrWhiteSpace(reason))
            throw new UnusableInputException("reason: say why, for the record.");
        if (reason.Length > MaxReasonLength)
            throw new UnusableInputException($"reason: it passes the limit of {MaxReasonLength} characters.");
        return Stored.Text(reason).ReplaceLineEndings(" ").Trim();
    }

    private Trial ServedTrialOf(Caller caller)
    {
        caller.Require(Role.Statistician);
        return served.Find(caller.Trial.Name)?.Trial ?? throw NoPlan();
    }

    private async Task<IReadOnlyList<Recorded<Look>>?> RequestAsync(Caller caller, Trigger trigger, string action)
    {
        var trial = ServedTrialOf(caller);
        var head = Journal(
            caller,
            JournalInput.Of(new LookRequest(trigger), caller.Name),
            action,
            detail: null,
            check: sql =>
            {
                if (IsClosed(sql, trial))
                    throw Conflict("The trial is closed, and takes no more looks.");
            }
        );
        return await IsFoldedAsync(trial, head) ? store.Findings.LooksAt(trial, head.Position) : null;
    }

    /// <summary>The journal is asked too, since the fold may not have reached a close yet.</summary>
    private bool IsClosed(Sql sql, Trial trial)
    {
        var folded = store.Folds.State(sql, trial);
        return folded.Accrual is { Closed: true }
            || JournalStore
                .Settings(sql, trial, EntryKind.Look)
                .Where(entry => entry.Position > folded.Position)
                .Any(entry => JsonFormat.Read<LookRequest>(entry.Body.Span).Trigger == Trigger.Close);
    }

    /// <summary>Journals an entry and audits it, in one transaction.</summary>
    /// <param name="check">May refuse, while nothing else can be journalled.</param>
    private JournalHead Journal(
        Caller caller,
        JournalInput input,
        string action,
        string? detail,
        Action<Sql>? check = null
    )
    {
        var trial = caller.Trial;
        var head = store.Database.Write("request", sql =>
        {
            JournalStore.Lock(sql, trial);
            check?.Invoke(sql);
            var appended = store.Journal.Append(sql, trial, input);
            var entry = $"journal entry {appended.Position}";
            AuditStore.Record(
                sql,
                trial,
                store.Database.Time.GetUtcNow(),
                caller.Actor,
                action,
                detail is null ? entry : $"{entry}, {detail}"
            );
            return appended;
        });
        store.Journal.Announce(trial);
        return head;
    }

    private async Task CatchUpAsync(Trial trial)
    {
        if (!await IsFoldedAsync(trial, store.Journal.Head(trial)))
            throw new RefusalException(
                StatusCodes.Status503ServiceUnavailable,
                "The monitor is still taking looks. Try again shortly."
            );
    }

    private Task<bool> IsFoldedAsync(Trial trial, JournalHead head) =>
        store.Folds.ReachedAsync(trial, head.Position, Patience, lifetime.ApplicationStopping);
}
