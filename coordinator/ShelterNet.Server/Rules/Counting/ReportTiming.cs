using ShelterNet.Protocol.Reports;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Counting;

/// <summary>
/// When the things in a report happened. A terminal has no clock, so this is worked out from its uptime, its sequence
/// numbers and when its reports arrive. Where those leave doubt, the answer is a period and not a moment.
/// </summary>
/// <param name="MadeAtMs">The best estimate of when the report was made.</param>
/// <param name="Passages">When the people whom it adds passed the door.</param>
/// <param name="Recount">When its head count was entered, if that is a new one.</param>
/// <param name="BootedAtMs">When the terminal last started.</param>
internal readonly record struct ReportTiming(long MadeAtMs, Period Passages, Period Recount, long BootedAtMs)
{
    /// <summary>Times this close are taken in the order in which they were heard. No head count is sharper.</summary>
    public const long SlackMs = 3000;

    // A terminal with a link reports at least every 30 s.
    private const long LongestGapMs = 35_000;

    // A longer delay than any network's is a clock that has jumped.
    private const long LongestDelayMs = 300_000;

    /// <param name="last">The series as it was last heard; null for a new one.</param>
    public static ReportTiming Of(Report report, DoorSeries? last, Door door, long nowMs)
    {
        long uptimeMs = 1000L * report.UptimeSeconds;
        long ageMs = 1000L * report.RecountAgeSeconds;
        if (last is null || report.Boot != last.Report.Boot)
        {
            return AfterAStart(report, last, door, nowMs);
        }

        // A terminal's clock may run slow by far less than the thousandth that is allowed for it.
        long uptimeGapMs = Math.Max(0, uptimeMs - (1000L * last.Report.UptimeSeconds));
        long byUptimeMs = last.MadeAtMs + uptimeGapMs + (uptimeGapMs / 1000);
        long earliestMs = uptimeGapMs == 0 ? nowMs : Math.Min(nowMs, byUptimeMs);
        long madeAtMs = uptimeMs == 0 || nowMs - byUptimeMs > LongestDelayMs ? nowMs : Math.Min(nowMs, byUptimeMs);

        // With a link, a change is reported within a second. After a break, it may date from any time in the break.
        long heardGapMs = nowMs - last.HeardAtMs;
        bool broken = report.Sequence != last.Report.Sequence + 1
            || heardGapMs >= Door.SilentAfterMs
            || Math.Min(uptimeGapMs, nowMs - last.MadeAtMs) > LongestGapMs;
        Period passages = Between(broken ? last.MadeAtMs : earliestMs, nowMs);

        // The head count is dated both from this report's arrival and from the last report. A delay parts the two.
        long byArrivalMs = nowMs - ageMs;
        long byLastMs = uptimeMs == 0 ? byArrivalMs : Math.Min(nowMs, byUptimeMs - ageMs);
        Period recount = Between(Math.Min(byArrivalMs, byLastMs), Math.Max(byArrivalMs, byLastMs));
        return new ReportTiming(madeAtMs, passages, recount, madeAtMs - uptimeMs);
    }

    private static ReportTiming AfterAStart(Report report, DoorSeries? last, Door door, long nowMs)
    {
        long bootedAtMs = nowMs - (1000L * report.UptimeSeconds);
        long sinceMs = last?.MadeAtMs ?? FirstCountedAtMs(report, door, bootedAtMs);

        // A head count from before the start is reported as being as old as the start.
        bool beforeTheStart = report.Boot > 1 && report.RecountAgeSeconds == report.UptimeSeconds;
        Period recount = beforeTheStart
            ? Between(Math.Min(sinceMs, bootedAtMs), bootedAtMs)
            : Period.At(nowMs - (1000L * report.RecountAgeSeconds));
        return new ReportTiming(nowMs, Between(sinceMs, nowMs), recount, bootedAtMs);
    }

    private static long FirstCountedAtMs(Report report, Door door, long bootedAtMs)
    {
        if (report.Boot == 1)
        {
            return Math.Max(bootedAtMs, door.EnrolledAtMs);
        }

        // A series that holds a plan and yet is new here has counted for another store, or at another shelter.
        return report.PlanVersion.Epoch > 0 && !door.Unaccounted ? Period.LongAgoMs : door.EnrolledAtMs;
    }

    private static Period Between(long fromMs, long untilMs) =>
        untilMs - fromMs <= SlackMs ? Period.At(untilMs) : new Period(fromMs, untilMs);
}
