using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Counting;

/// <summary>
/// What can be believed of a restored backup. Terminals report their totals again, but nothing brings back the head
/// counts, taps and events that came after it. A shelter that shows any sign of those is unknown until a recount.
/// </summary>
internal static class Restores
{
    /// <summary>For the first start on a backup. Any terminal, heard or not, may have gone on to later plans.</summary>
    public static void Begin(Change change)
    {
        foreach (ShelterRecord shelter in change.City.Shelters)
        {
            ShelterCount count = shelter.Count;
            bool stillRestored = count.RestoredRevision is not null && shelter.Doors.Any(door => door.Unaccounted);
            count = stillRestored ? count : count with { RestoredRevision = count.Revision };
            change.Put(shelter with
            {
                Count = shelter.Doors.Any(door => door.Credentials is not null) ? count : Lost(count, change.NowMs),
                Doors = [.. shelter.Doors.Select(door =>
                    door.Credentials is null ? door : door with { Unaccounted = true, Released = false })],
            });
        }

        change.City = change.City with { Continuity = change.City.Continuity with { IsBackup = false } };
    }

    /// <summary>For a terminal's first report since the restore, once that has been counted.</summary>
    /// <param name="door">As it was before the report.</param>
    public static void CheckAgainst(Change change, Door door, Report report)
    {
        Continuity continuity = change.City.Continuity;
        ShelterCount count = change[door.Shelter].Count;
        var stamp = PlanStamp.Of(report.PlanVersion);
        var expected = PlanStamp.For(continuity.EventsEnded, count.RestoredRevision ?? 0);
        bool planIsLater = report.PlanVersion.IsNewerThan(door.Plan?.Version ?? PlanVersion.None);
        if (planIsLater && stamp.EventsEnded != expected.EventsEnded && !continuity.MissedAnEvent)
        {
            // Other shelters' terminals may have been offline when that event ended, and have nothing to show for it.
            change.City = change.City with { Continuity = continuity with { MissedAnEvent = true } };
            foreach (ShelterRecord shelter in change.City.Shelters)
            {
                if (shelter.Count is { RestoredRevision: not null, Balance: not 0 })
                {
                    change.SetCount(shelter.Number, Lost(shelter.Count, change.NowMs));
                }
            }
        }

        bool revised = planIsLater && stamp.Revision != expected.Revision;
        bool replaced = door.Current is not null && door.Current.Id != report.Series;
        bool ofAnotherEvent = continuity.MissedAnEvent && count.Balance != 0;
        if (count.RestoredRevision is not null
            && (revised || replaced || ofAnotherEvent || count.Doubt == CountDoubt.Lost))
        {
            change.SetCount(door.Shelter, Lost(count, change.NowMs));
        }
    }

    /// <summary>A head count in a first report since the restore may date from an event that is lost.</summary>
    public static ShelterCount AfterRecountAt(Door door, ShelterCount recounted, ShelterCount before)
    {
        if (!door.Unaccounted)
        {
            return recounted with { RestoredRevision = null };
        }

        bool inDoubt = before.Doubt == CountDoubt.Lost || before.RestoredRevision is null;
        return inDoubt
            ? Lost(recounted, Math.Max(before.DoubtedAtMs, recounted.HeadCount?.When.UntilMs ?? 0))
            : recounted;
    }

    private static ShelterCount Lost(ShelterCount count, long atMs) =>
        Tally.Doubt(count, CountDoubt.Lost, atMs) with { Unsure = Math.Max(0, count.Balance) };
}
