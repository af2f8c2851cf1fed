using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>Sends notices to the statistician, under the rules that have them.</summary>
internal sealed class Notifier(TrialContext trial, Action<Finding> report)
{
    private long sent;

    /// <summary>A simulation wants decisions alone.</summary>
    public bool IsOn => trial.Rules > RulesVersion.First && trial.Detail != ResultDetail.DecisionsOnly;

    /// <param name="look">The latest look of the limitation's endpoint.</param>
    public void Send(Limitation limitation, int look = 0)
    {
        if (IsOn)
            report(NoticeOf(limitation, look));
    }

    /// <summary>For news that the journal itself holds, and that no older rules could have passed over.</summary>
    public void SendAlways(Limitation news, bool forBoard) =>
        report(NoticeOf(news, look: 0) with { ForBoard = forBoard });

    private Notice NoticeOf(Limitation limitation, int look)
    {
        sent++;
        var number = sent.ToString(CultureInfo.InvariantCulture);

        // After a restore the same number can come round again, with another message.
        var message = limitation.MessageAndRemedy;
        var id = AlertFactory.Id("notice", [trial.Plan.Trial, trial.PlanHash, number, message]);
        return new Notice(id, trial.Plan.Trial, limitation.Endpoint, null, null, look, message)
        {
            Cause = limitation.Cause,
        };
    }
}
