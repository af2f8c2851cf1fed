using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// An SMTP server on loopback. Given a certificate, it offers STARTTLS and takes mail only after a sign-in.
/// </summary>
internal sealed class MailCatcher : Inbox<MimeMessage>, IDisposable
{
    public const string Username = "monitor";
    public const string Password = "a password for tests";

    private readonly CancellationTokenSource stop = new();

    public MailCatcher(X509Certificate2? certificate = null)
    {
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint =>
            {
                endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, 0));
                if (certificate is not null)
                    endpoint.Certificate(certificate).AuthenticationRequired();
            });
        var listeners = new EndpointListenerFactory();
        var port = new TaskCompletionSource<int>();
        listeners.EndpointStarted += (_, started) => port.SetResult(((IPEndPoint)started.LocalEndPoint).Port);

        var parts = new SmtpServer.ComponentModel.ServiceProvider();
        parts.Add(new Keeper(Add));
        parts.Add(new DelegatingUserAuthenticator((user, password) => (user, password) == (Username, Password)));
        parts.Add(listeners);
        _ = Task.Run(() => new SmtpServer.SmtpServer(options.Build(), parts).StartAsync(stop.Token));
        Port = port.Task.WaitAsync(TimeSpan.FromMinutes(1)).GetAwaiter().GetResult();
    }

    public int Port { get; }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private sealed class Keeper(Action<MimeMessage> keep) : IMessageStore
    {
        public Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken
        )
        {
            keep(MimeMessage.Load(new MemoryStream(buffer.ToArray()), cancellationToken));
            return Task.FromResult(SmtpResponse.Ok);
        }
    }
}
