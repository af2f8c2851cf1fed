namespace TrialMonitor.Ingest;

/// <summary>One of the operator's librdkafka settings.</summary>
/// <param name="Place">Where it was given, in words that hold no part of a secret.</param>
internal sealed record KafkaSetting(string Name, string Value, string Place)
{
    private static readonly string[] SecretWords = ["password", "passphrase", "secret", "pem", "config", "credential"];

    /// <summary>
    /// A value with a space or an equals sign may have swallowed the next setting, which may be secret.
    /// </summary>
    public bool MayBeSecret => SecretWords.Any(Name.Contains) || Value.Any(c => c == '=' || char.IsWhiteSpace(c));
}
