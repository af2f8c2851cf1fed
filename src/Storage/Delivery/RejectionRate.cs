namespace TrialMonitor.Storage;

internal static class RejectionRate
{
    /// <summary>Counts a trial's recent rejections without reading any, so an operator may know it.</summary>
    /// <param name="most">Counting stops here, so a flood costs no more than a trickle.</param>
    public static long Since(Database database, Trial trial, DateTimeOffset time, int most) =>
        database.Read(sql =>
            sql.Single<long>(
                """
                SELECT count(*) FROM (
                    SELECT recorded_at FROM findings WHERE trial_id = @Id AND kind = 'rejected'
                    ORDER BY sequence DESC LIMIT @most) latest
                WHERE recorded_at > @since
                """,
                new
                {
                    trial.Id,
                    most = Math.Max(0, most),
                    since = Stored.Time(time),
                }
            )
        );
}
