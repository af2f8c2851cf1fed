namespace TrialMonitor.Output;

/// <summary>
/// Shows long work on standard error until it is disposed: one redrawn line for a person, and an occasional line
/// for a log. Quick work shows nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Lock gate = new();
    private readonly Terminal terminal;
    private readonly Timer timer;
    private int width;
    private bool done;

    /// <param name="describe">Says how far the work is. It is called from another thread.</param>
    public ProgressLine(Terminal terminal, Func<string> describe)
    {
        this.terminal = terminal;
        var period = TimeSpan.FromSeconds(terminal.Interactive ? 0.5 : 10);
        timer = new Timer(_ => Show(describe()), null, period, period);
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            done = true;
            if (width > 0)
                terminal.Error.Write($"\r{new string(' ', width)}\r");
        }
    }

    private void Show(string text)
    {
        lock (gate)
        {
            if (done)
                return;
            if (!terminal.Interactive)
            {
                terminal.Error.WriteLine(text);
                return;
            }

            width = Math.Max(width, text.Length);
            terminal.Error.Write($"\r{text.PadRight(width)}");
        }
    }
}
