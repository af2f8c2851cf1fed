namespace TrialMonitor.Monitoring;

/// <summary>
/// A user's mistake in an argument, a plan or a file. The message names the place and the cause,
/// and is all that the user sees: commands print it and exit with 2.
/// </summary>
internal sealed class UnusableInputException(string message, Exception? cause = null) : Exception(message, cause);
