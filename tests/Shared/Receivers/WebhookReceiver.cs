using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Tests;

/// <summary>A subscriber's web server, on loopback. It keeps every request, however it answers.</summary>
internal sealed class WebhookReceiver : Inbox<WebhookCall>, IAsyncDisposable
{
    private readonly WebApplication server;

    private WebhookReceiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        server = builder.Build();
        server.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            var headers = context.Request.Headers;
            var answer = Answer;
            Add(
                new WebhookCall(
                    context.Request.Path,
                    $"{headers["webhook-id"]}",
                    $"{headers["webhook-timestamp"]}",
                    $"{headers["webhook-signature"]}",
                    await body.ReadToEndAsync()
                )
            );
            await answer(context);
        });
    }

    public string Url => server.Urls.Single();

    /// <summary>By default 200.</summary>
    public RequestDelegate Answer { get; set; } = _ => Task.CompletedTask;

    public static async Task<WebhookReceiver> StartAsync()
    {
        var receiver = new WebhookReceiver();
        await receiver.server.StartAsync();
        return receiver;
    }

    public void AnswerWith(int status, params (string Name, string Value)[] headers) =>
        Answer = context =>
        {
            context.Response.StatusCode = status;
            foreach (var (name, value) in headers)
                context.Response.Headers[name] = value;
            return Task.CompletedTask;
        };

    public void NeverAnswer() => Answer = context => Task.Delay(Timeout.Infinite, context.RequestAborted);

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
