using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>One of a trial's pages.</summary>
public abstract class TrialPage : PageTemplate
{
    internal PageRequest Request { get; init; } = null!;

    /// <summary>Why a form that was just sent was refused. The page shows the form again, as it was typed.</summary>
    internal string? Problem { get; init; }

    internal override int Status => Problem is null ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest;
}
