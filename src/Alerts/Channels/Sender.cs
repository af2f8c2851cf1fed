namespace TrialMonitor.Alerts;

/// <summary>The network's edge: it makes one attempt at a delivery.</summary>
internal interface ISender
{
    Task<SendResult> SendAsync(Claim claim, CancellationToken cancellation);
}

/// <summary>Puts a message in its channel's form and sends it.</summary>
/// <param name="publicUrl">Asked each time, because a port may be known only once the service listens.</param>
internal sealed class Sender(WebhookSender webhooks, EmailSender email, TopicSender topics, Func<string> publicUrl) : ISender
{
    public Task<SendResult> SendAsync(Claim claim, CancellationToken cancellation)
    {
        var (to, message) = (claim.To, claim.Message);
        return to.Channel switch
        {
            Channel.Webhook => webhooks.PostAsync(to.Destination(), message.Id, message.Json(publicUrl()), to.Secret, cancellation),
            Channel.Email => email.SendAsync(AlertEmail.Of(claim, publicUrl()), cancellation),
            _ => topics.SendAsync(to.Destination(), message, publicUrl(), cancellation),
        };
    }
}
