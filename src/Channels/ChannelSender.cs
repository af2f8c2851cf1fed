namespace TrialMonitor.Channels;

/// <summary>Puts a message in its channel's form and sends it.</summary>
/// <param name="publicUrl">It may be known only once the service listens.</param>
internal sealed class ChannelSender(
    IWebhookSender webhooks,
    IEmailSender email,
    TopicSender topics,
    Task<string> publicUrl
) : ISender
{
    public async Task<SendResult> SendAsync(Claim claim, CancellationToken cancellation)
    {
        var to = claim.To;
        var message = claim.Message;
        var site = await publicUrl.WaitAsync(cancellation);
        var sending = to.Channel switch
        {
            Channel.Webhook => webhooks.PostAsync(
                to.Destination(),
                message.Id,
                message.Json(site),
                to.Secret,
                cancellation
            ),
            Channel.Email => email.SendAsync(AlertEmail.Of(claim, site), cancellation),
            _ => topics.SendAsync(to.Destination(), message, site, cancellation),
        };
        return await sending;
    }
}
