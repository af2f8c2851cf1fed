using System.Text.Json;
using System.Text.Json.Nodes;

namespace TrialMonitor.Alerts;

/// <summary>What a subscriber is told, whatever the channel.</summary>
/// <param name="Id">The same on every attempt, so that a receiver can drop repeats.</param>
/// <param name="Finding">The alert or notice as it was recorded, in JSON; null for a test message.</param>
/// <param name="Head">The journal's head when the finding was recorded.</param>
internal sealed record Message(
    string Id,
    string Type,
    string Trial,
    DateTimeOffset CreatedAt,
    string? Finding,
    JournalHead? Head
)
{
    private const string TestText = "This is a test message. It says nothing about the trial.";

    /// <summary>The finding in plain words.</summary>
    public string Text => Fields()["message"]!.GetValue<string>();

    /// <summary>The page that shows it. The board has no page of notices, and sees a void among the looks.</summary>
    public string Link(string publicUrl)
    {
        var trialPage = $"{publicUrl.TrimEnd('/')}/trials/{Uri.EscapeDataString(Trial)}";
        return Type switch
        {
            MessageType.Test => trialPage,
            MessageType.Notice when Fields().ContainsKey("for_board") => $"{trialPage}/looks",
            MessageType.Notice => $"{trialPage}/notices",
            _ => $"{trialPage}/alerts/{Fields()["id"]}",
        };
    }

    /// <summary>The finding's own JSON, with the type, the link and the journal's head beside its fields.</summary>
    public string Json(string publicUrl)
    {
        var body = Fields();
        body.Insert(0, "type", Type);
        body["link"] = Link(publicUrl);
        if (Head is { } head)
            body["journal_head"] = JsonSerializer.SerializeToNode(head, JsonFormat.Options);
        return JsonFormat.Write(body);
    }

    public JsonObject Fields() =>
        Finding is null
            ? new JsonObject
            {
                ["kind"] = "test",
                ["id"] = Id,
                ["trial"] = Trial,
                ["message"] = TestText,
            }
            : JsonNode.Parse(Finding)!.AsObject();
}
