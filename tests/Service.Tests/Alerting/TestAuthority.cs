using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace TrialMonitor.Tests;

/// <summary>A certificate authority whose certificates point to a revocation list, as public ones do.</summary>
internal sealed class TestAuthority : IDisposable
{
    private static readonly HashAlgorithmName Hash = HashAlgorithmName.SHA256;

    private readonly DateTimeOffset now = DateTimeOffset.UtcNow;

    /// <param name="parent">Makes this an intermediate authority.</param>
    public TestAuthority(TestAuthority? parent = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Test authority {Guid.NewGuid():N}", key, Hash);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        Certificate = parent is null
            ? request.CreateSelfSigned(now.AddDays(-30), now.AddDays(30))
            : request.Create(parent.Certificate, now.AddDays(-20), now.AddDays(20), [1]).CopyWithPrivateKey(key);
    }

    public X509Certificate2 Certificate { get; }

    public string Pem => Certificate.ExportCertificatePem();

    /// <param name="daysLeft">Negative for one that has expired.</param>
    /// <param name="name">A host's name; by default the loopback address.</param>
    public X509Certificate2 Issue(string listUrl, int daysLeft = 1, string? name = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        if (name is null)
            names.AddIpAddress(IPAddress.Loopback);
        else
            names.AddDnsName(name);
        var request = new CertificateRequest("CN=Test server", key, Hash);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(
            CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([listUrl])
        );
        using var certificate = request.Create(
            Certificate,
            now.AddDays(-10),
            now.AddDays(daysLeft),
            [1, .. RandomNumberGenerator.GetBytes(8)]
        );
        return certificate.CopyWithPrivateKey(key);
    }

    public byte[] ListRevoking(X509Certificate2 certificate)
    {
        var list = new CertificateRevocationListBuilder();
        list.AddEntry(certificate, now.AddDays(-1));
        return list.Build(Certificate, crlNumber: 1, nextUpdate: now.AddDays(1), Hash, thisUpdate: now.AddDays(-1));
    }

    public void Dispose() => Certificate.Dispose();
}
