using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>
/// Who has seen which alert. It is closed data, and whoever shows it to a person must audit the read.
/// </summary>
internal sealed class AcknowledgementStore(Database database)
{
    public const int MaxCommentLength = 4000;

    /// <summary>
    /// Ends the alert's reminders. Any number of members may acknowledge it, and nothing is ever edited.
    /// </summary>
    /// <returns>Null if the trial has no such alert.</returns>
    /// <exception cref="UnusableInputException">The comment is too long.</exception>
    public Acknowledgement? Acknowledge(Member member, string alert, string? comment)
    {
        comment = string.IsNullOrWhiteSpace(comment) ? null : Stored.Text(comment).ReplaceLineEndings("\n").Trim();
        if (comment?.Length > MaxCommentLength)
            throw new UnusableInputException($"'comment' passes the limit of {MaxCommentLength} characters.");

        var trial = member.Trial.Id;
        var now = Stored.Time(database.Time.GetUtcNow());
        var made = new Acknowledgement(Stored.Text(alert), Stored.Text(member.Name), Stored.Time(now), comment);
        return database.Write("acknowledge", sql =>
        {
            OutboxRows.Lock(database, sql, trial);
            const string Find = "SELECT 1 FROM findings WHERE trial_id = @trial AND kind = 'alert' AND name = @Alert";
            if (sql.Query<long>(Find, new { trial, made.Alert }) is [])
                return null;
            sql.Execute(
                """
                INSERT INTO acknowledgements (trial_id, alert_id, name, acknowledged_at, comment)
                VALUES (@trial, @Alert, @By, @now, @Comment)
                """,
                new
                {
                    trial,
                    made.Alert,
                    made.By,
                    now,
                    made.Comment,
                }
            );
            OutboxRows.Close(sql, trial, "finding_id", made.Alert);
            AuditStore.Record(
                sql,
                member.Trial,
                made.At,
                member.Actor,
                "acknowledged",
                comment is null ? made.Alert : $"{made.Alert}: {comment}"
            );
            return made;
        });
    }

    /// <summary>One alert's acknowledgements, or all the trial's, oldest first.</summary>
    public IReadOnlyList<Acknowledgement> List(Trial trial, string? alert = null) =>
        database
            .Read(sql =>
                sql.Query<(string Alert, string By, long At, string? Comment)>(
                    "SELECT alert_id, name, acknowledged_at, comment FROM acknowledgements WHERE trial_id = @Id"
                        + (alert is null ? "" : " AND alert_id = @alert")
                        + " ORDER BY id",
                    new { trial.Id, alert = Stored.Text(alert ?? "") }
                )
            )
            .ConvertAll(row => new Acknowledgement(row.Alert, row.By, Stored.Time(row.At), row.Comment));
}
