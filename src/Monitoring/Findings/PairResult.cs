namespace TrialMonitor.Monitoring;

/// <summary>U above one half means that treated minus control is larger in the second stratum.</summary>
internal sealed record PairResult(string First, string Second, double U, double Se, double P, double PHolm);
