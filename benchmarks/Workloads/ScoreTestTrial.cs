using IncrementalStats;
using MathNet.Numerics.Distributions;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>10,000 patients in four strata of different risk, followed in whole days for up to three years.</summary>
internal static class ScoreTestTrial
{
    public const int Strata = 4;

    public static IReadOnlyList<Patient> Patients { get; } = Draw();

    public static string WriteTable(ScratchFolder folder)
    {
        var rows = Patients.Select(patient =>
            $"{patient.Stratum},{(patient.Arm == Arm.Treated ? 1 : 0)},{patient.Days},{(patient.HadEvent ? 1 : 0)}"
        );
        return folder.Write("patients.csv", string.Join('\n', rows.Prepend("stratum,treated,days,event")) + "\n");
    }

    private static List<Patient> Draw()
    {
        var random = new Random(1);
        List<Patient> patients = [];
        while (patients.Count < 10_000)
        {
            var stratum = random.Next(Strata);
            var arm = random.Next(2) == 0 ? Arm.Treated : Arm.Control;
            var dailyHazard = 0.0005 * (stratum + 1) * (arm == Arm.Treated ? 0.7 : 1);
            var eventDay = (long)Math.Ceiling(Exponential.Sample(random, dailyHazard));
            var lastDay = random.Next(365, 1096);
            patients.Add(new Patient(stratum, arm, Math.Min(eventDay, lastDay), HadEvent: eventDay <= lastDay));
        }

        return patients;
    }

    internal sealed record Patient(int Stratum, Arm Arm, long Days, bool HadEvent);
}
