using System.Collections.Immutable;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Counting;

/// <summary>Takes a report in: it is counted, and becomes the newest of its series and of its door.</summary>
internal static class ReportIntake
{
    /// <summary>Series remembered for a door. A late report from one that is forgotten would count twice.</summary>
    public const int MostSeries = 32;

    /// <summary>
    /// A repeat, or a report that a newer one has overtaken, changes nothing. Nor does a revoked terminal's, even
    /// where another broker still lets it in.
    /// </summary>
    public static void Accept(this Change change, Report report)
    {
        if (change.City.FindDoor(report.Terminal) is not { IsRevoked: false } door)
        {
            return;
        }

        DoorSeries? series = door.FindSeries(report.Series);
        bool restartedUnsaved = series is not null && RestartedWithoutSaving(series, report, change.NowMs);
        if (series is not null && !report.IsNewerThan(series.Report) && !restartedUnsaved)
        {
            return;
        }

        bool replaced = door.Current is not null && door.Current.Id != report.Series;
        if (restartedUnsaved || replaced)
        {
            ShelterCount count = Tally.Revise(change[door.Shelter].Count);
            bool advise = restartedUnsaved || series is null;
            change.SetCount(
                door.Shelter, advise ? Tally.Doubt(count, CountDoubt.RecountAdvised, EndOf(report, change)) : count);
        }

        Totals before = restartedUnsaved ? report.Totals : series?.Report.Totals ?? new Totals();
        Take(change, door, before, report, ReportTiming.Of(report, series, door, change.NowMs));
        if (door.Unaccounted)
        {
            Restores.CheckAgainst(change, door, report);
        }
    }

    /// <summary>Counts what a report's totals have gained on <paramref name="before"/>, and remembers it.</summary>
    public static void Take(Change change, Door door, Totals before, Report report, ReportTiming timing)
    {
        DoorSeries? last = door.FindSeries(report.Series);
        Passage[] passages = ReportCounting.Count(change, door, last, before, report, timing);
        DoorTrail trail = last?.Trail ?? DoorTrail.Empty;
        long neededFromMs = OldestUnreportedMs(change[door.Shelter], door, change.NowMs);
        foreach (Passage passage in passages)
        {
            trail = trail.With(passage, neededFromMs);
        }

        // A report that was held up on the way does not show that a series which was given up on is running again.
        bool late = change.NowMs - timing.MadeAtMs > ReportTiming.SlackMs;
        var series = new DoorSeries(report, change.NowMs, timing.MadeAtMs)
        {
            Unconfirmed = last?.Unconfirmed.RemoveAll(issued => !issued.Version.IsNewerThan(report.PlanVersion)) ?? [],
            Trail = trail,
            EndedAtMs = late ? last?.EndedAtMs : null,
        };
        bool orderStands = door.Plan?.Series == report.Series && door.ModeOrder?.Changes == report.Totals.Mode.Changes;
        change.Put(door with
        {
            Current = series,
            Earlier = EarlierThan(series, door, endedAtMs: last is null ? timing.BootedAtMs : change.NowMs),
            Released = false,
            Unaccounted = false,
            ModeOrder = orderStands ? door.ModeOrder : null,
        });
    }

    // The series before this report's ended by the time that its terminal started, or was started afresh.
    private static long EndOf(Report report, Change change) => change.NowMs - (1000L * report.UptimeSeconds);

    // With failing flash a terminal reports totals that it then loses, and may not even have saved its boot number.
    private static bool RestartedWithoutSaving(DoorSeries series, Report report, long nowMs)
    {
        Report last = series.Report;
        if (!last.Faults.HasFlag(Faults.Flash))
        {
            return false;
        }

        return report.Boot > last.Boot
            ? report.Totals.In < last.Totals.In || report.Totals.Out < last.Totals.Out
            : report.Sequence < last.Sequence && nowMs - series.HeardAtMs >= Door.SilentAfterMs;
    }

    // The earliest that another of the shelter's terminals can have taken a head count which it has yet to report.
    private static long OldestUnreportedMs(ShelterRecord shelter, Door door, long nowMs)
    {
        long oldestMs = nowMs;
        foreach (Door other in shelter.Doors)
        {
            if (other is { IsHand: false, IsRevoked: false } && other.Id != door.Id)
            {
                oldestMs = Math.Min(oldestMs, other.Current?.MadeAtMs ?? other.EnrolledAtMs);
            }
        }

        return oldestMs;
    }

    private static ImmutableArray<DoorSeries> EarlierThan(DoorSeries series, Door door, long endedAtMs)
    {
        if (door.Current is not { } previous || previous.Id == series.Id)
        {
            return door.Earlier;
        }

        DoorSeries ended = previous with { EndedAtMs = Math.Max(endedAtMs, previous.EndedAtMs ?? endedAtMs) };
        return [.. door.Earlier.Where(other => other.Id != series.Id).Append(ended).TakeLast(MostSeries - 1)];
    }
}
