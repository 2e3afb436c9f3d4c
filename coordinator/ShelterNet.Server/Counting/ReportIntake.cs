using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Counting;

/// <summary>Applies a report: what its totals have gained on the last report of its series is added to the shelter.</summary>
internal static class ReportIntake
{
    /// <summary>Series remembered for a door. A late report from one that has been forgotten would count twice.</summary>
    public const int MostSeries = 32;

    /// <summary>No door passes more than this in a second, beyond a burst that staff may enter at once.</summary>
    public const int MostPeopleASecond = 20;
    public const int MostPeopleInABurst = 1000;

    /// <returns>False for a repeat, or a report that a newer one has overtaken. It changes nothing.</returns>
    public static bool Accept(City city, Door door, Report report)
    {
        DoorSeries? series = door.Series.GetValueOrDefault(report.Series);
        Report? last = series?.Report;
        bool restartedUnsaved = series is not null && RestartedWithoutSaving(series, report, city.Now.Ms);
        if (last is not null && !report.IsNewerThan(last) && !restartedUnsaved)
        {
            return false;
        }

        bool back = door.ContactAt(city.Now.Ms) != Contact.Reporting || door.Current != series;
        if (restartedUnsaved || (last is null && door.Current is not null))
        {
            ShelterCount.Doubt(city, door.Shelter, CountDoubt.RecountAdvised);
        }

        Totals before = restartedUnsaved ? report.Totals : last?.Totals ?? new Totals();
        Count(city, door, before, report, series?.HeardAtMs);
        Remember(city, door, series, report);
        if (back || report.Totals.Mode.Changes != before.Mode.Changes || report.Totals.Recount.Number != before.Recount.Number)
        {
            door.Released = door.Unaccounted = false;
            door.UnexplainedRecount = 0;
            door.ModeOrder = door.Plan?.Series == report.Series && door.ModeOrder?.Changes == report.Totals.Mode.Changes ? door.ModeOrder : null;
            city.Changes.Doors.Add(door);
            city.ReplanWanted = true;
            city.DoorsToReview.UnionWith(report.Totals.Mode.Mode == before.Mode.Mode ? [door] : city.Doors.Values);
        }

        if (door.Plan is null || !door.HoldsNewestPlan || report.PlanVersion.IsNewerThan(door.Plan.Version))
        {
            city.DoorsToReview.Add(door);
        }

        city.SeatsMayBeFree = true;
        return true;
    }

    // With failing flash a terminal reports totals that it then loses, and may not even have saved its boot number.
    private static bool RestartedWithoutSaving(DoorSeries series, Report report, long nowMs) =>
        series.Report.Faults.HasFlag(Faults.Flash)
        && (report.Boot > series.Report.Boot
            ? report.Totals.In < series.Report.Totals.In || report.Totals.Out < series.Report.Totals.Out
            : report.Sequence < series.Report.Sequence && nowMs - series.HeardAtMs >= Door.SilentAfterMs);

    private static void Count(City city, Door door, Totals before, Report report, long? lastHeardMs)
    {
        ShelterRecord shelter = door.Shelter;
        Totals totals = report.Totals;
        int admitted = totals.In - before.In, left = totals.Out - before.Out, sentOn = totals.SentOn - before.SentOn;
        int overSeconds = city.Now.Ms - lastHeardMs is >= Door.SilentAfterMs and var silentMs ? (int)Math.Min(report.UptimeSeconds, silentMs / 1000) : 0;
        Departure[] departures = [.. Enumerable.Range(0, totals.DestinationCount).Select(totals.DestinationAt)
            .Where(to => city.HasShelter(to) && to != shelter.Number && totals.TotalFor(to) != before.TotalFor(to))
            .Select(to => new Departure(city.Now.Ms, shelter.Number, to, totals.TotalFor(to) - before.TotalFor(to), overSeconds))];

        // A late report makes the next seem to follow it at once, so the terminal's own uptime counts too.
        long seconds = Math.Max((city.Now.Ms - lastHeardMs) / 1000 ?? 3600, UptimeBetween(door, report));
        long moved = (long)Math.Abs(admitted) + Math.Abs(left) + Math.Max(Math.Abs(sentOn), departures.Sum(departure => (long)Math.Abs(departure.People)));
        if (moved > MostPeopleInABurst + (MostPeopleASecond * seconds))
        {
            ShelterCount.Doubt(city, shelter, CountDoubt.Absurd);
            return;
        }

        int net = admitted - left;
        int explained = Math.Clamp(door.UnexplainedRecount, Math.Min(0, net), Math.Max(0, net));
        if (explained != 0)
        {
            ShelterCount.Doubt(city, shelter, CountDoubt.RecountAdvised);
        }

        door.Arrivals += admitted + sentOn;
        ShelterCount.Move(city, shelter, net - explained, admitted, sentOn, overSeconds);
        foreach (Departure departure in departures)
        {
            ShelterCount.Depart(city, departure);
        }

        if (totals.Recount.Number > before.Recount.Number)
        {
            int elsewhereSince = shelter.Doors.Where(other => other != door).Sum(other => other.Trail.NetSince(city.Now.Ms - (1000L * report.RecountAgeSeconds)));
            ShelterCount.Recount(city, shelter, totals.Recount.Occupancy + totals.Inside - totals.Recount.Inside + elsewhereSince, door);
        }

        door.Trail.Add(city.Now.Ms, net);
    }

    private static long UptimeBetween(Door door, Report report) =>
        Math.Min(3600, door.Report is { } last && last.Series == report.Series && last.Boot == report.Boot ? report.UptimeSeconds - last.UptimeSeconds : report.UptimeSeconds);

    private static void Remember(City city, Door door, DoorSeries? series, Report report)
    {
        series ??= door.Series[report.Series] = new DoorSeries(report, city.Now.Ms);
        series.Report = report;
        series.HeardAtMs = city.Now.Ms;
        series.Unconfirmed.RemoveAll(issued => !issued.Version.IsNewerThan(report.PlanVersion));
        door.Current = series;
        city.Changes.Series.Add((door, report.Series));
        if (door.Series.Count > MostSeries)
        {
            int oldest = door.Series.Values.Where(other => other != series).OrderBy(other => other.HeardAtMs).First().Report.Series;
            door.Series.Remove(oldest);
            city.Changes.Series.Add((door, oldest));
        }
    }
}
