using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace TrialMonitor.Channels;

/// <summary>
/// Judges a mail server's certificate for one connection, and keeps what it found. A revoked certificate is refused.
/// One whose revocation list is out of reach is accepted: those lists are served over plain HTTP from hosts that a
/// firewall commonly shuts out, and an alert must not wait on them.
/// </summary>
/// <param name="caFile">The authorities to trust in place of the system's.</param>
internal sealed class CertificateCheck(string host, string? caFile)
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
    private const X509ChainStatusFlags RevocationUnknown =
        X509ChainStatusFlags.RevocationStatusUnknown | X509ChainStatusFlags.OfflineRevocation;

    /// <summary>
    /// A firewall may drop the request without an answer, so the wait must be far shorter than an attempt.
    /// </summary>
    private static readonly TimeSpan ListTimeout = TimeSpan.FromSeconds(2);

    /// <summary>Why the certificate was refused, to follow "The certificate"; null if it was not.</summary>
    public string? Fault { get; private set; }

    public bool IsRevocationUnknown { get; private set; }

    public bool Accepts(object sender, X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (certificate is not X509Certificate2 leaf)
            Fault = "is missing";
        else if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
            Fault = $"is for {leaf.GetNameInfo(X509NameType.DnsName, forIssuer: false)}, not {host}";
        else
            Fault = ChainFault(leaf, presented);
        return Fault is null;
    }

    private string? ChainFault(X509Certificate2 leaf, X509Chain? presented)
    {
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        policy.ApplicationPolicy.Add(new Oid(ServerAuthentication));
        policy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        policy.RevocationMode = X509RevocationMode.Online;
        policy.UrlRetrievalTimeout = ListTimeout;
        policy.VerificationFlags =
            X509VerificationFlags.IgnoreEndRevocationUnknown
            | X509VerificationFlags.IgnoreCertificateAuthorityRevocationUnknown
            | X509VerificationFlags.IgnoreRootRevocationUnknown;
        if (caFile is not null)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.ImportFromPemFile(caFile);
        }

        var isValid = chain.Build(leaf);
        var found = chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, one) => all | one.Status);
        IsRevocationUnknown = (found & RevocationUnknown) != 0;
        return isValid ? null : Describe(found & ~RevocationUnknown, leaf);
    }

    private static string Describe(X509ChainStatusFlags faults, X509Certificate2 leaf)
    {
        if (faults.HasFlag(X509ChainStatusFlags.Revoked))
            return "has been revoked";
        if (faults.HasFlag(X509ChainStatusFlags.NotTimeValid))
            return $"has expired or is not yet valid, or its authority's has (it ends {Times.Show(leaf.NotAfter)})";
        if ((faults & (X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain)) != 0)
            return $"is from an authority that is not trusted ({leaf.Issuer}); Smtp:CaFile names those to trust";
        return $"is not valid ({faults})";
    }
}
