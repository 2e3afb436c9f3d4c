using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Rules.Attention;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Terminals;

/// <summary>
/// Whether a terminal would work tonight, by its last report. Terminals are stored switched off, so being silent is
/// no fault here.
/// </summary>
/// <param name="BatteryVolts">Null where it cannot measure them.</param>
/// <param name="SelfTest">"passed" or "failed"; null where it has not said.</param>
/// <param name="Firmware">Null where it has not said, as release 0.1.0 does not.</param>
/// <param name="Problems">"never_heard", "check_overdue", and its faults, now or at its self-test.</param>
internal sealed record Readiness(
    DateTimeOffset? LastHeardAt, double? BatteryVolts, string? SelfTest, string? Firmware, string[] Problems)
{
    /// <summary>A terminal is charged and tested twice a year. This allows a month more.</summary>
    public static readonly TimeSpan CheckOverdueAfter = TimeSpan.FromDays(213);

    public static Readiness Of(Door door, Moment now)
    {
        if (door.Current is not { Report: var report } series)
        {
            return new Readiness(null, null, null, null, ["never_heard"]);
        }

        string[] faults = Concerns.WordsOf(report.Faults | report.SelfTestFaults);
        bool overdue = now.Ms - series.HeardAtMs > CheckOverdueAfter.TotalMilliseconds;
        string verdict = report.SelfTestFaults == Faults.None ? "passed" : "failed";
        return new Readiness(
            now.WallAt(series.HeardAtMs),
            report.BatteryMillivolts == Report.UnknownBattery ? null : report.BatteryMillivolts / 1000.0,
            report.SelfTested ? verdict : null,
            report.Firmware.Length > 0 ? report.Firmware : null,
            overdue ? ["check_overdue", .. faults] : faults);
    }
}
