namespace TrialMonitor.Simulation;

/// <param name="Text">As an event carries it.</param>
/// <param name="OutOfRange">The draw fell outside the endpoint's range, and was moved to its nearer end.</param>
internal readonly record struct Measurement(string Text, double Value, bool OutOfRange);
