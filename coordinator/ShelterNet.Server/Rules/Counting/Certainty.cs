using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Counting;

/// <summary>How far a shelter's count can be believed. Every page, sign and plan asks here.</summary>
internal static class Certainty
{
    /// <summary>Whether the occupancy is sure and fresh enough to show, and to send people on.</summary>
    public static bool IsKnownIn(this ShelterRecord shelter, City city)
    {
        if (shelter.NeedsRecountIn(city))
        {
            return false;
        }

        // A person's word makes up for a silent door only if they gave it after the door fell silent.
        long nowMs = city.Now.Ms;
        bool byHand = shelter.HandDoor?.ContactAt(nowMs) == Contact.Reporting;
        long vouchedAtMs = byHand ? shelter.Count.VouchedAtMs : Period.LongAgoMs;
        bool heard = false;
        foreach (Door door in shelter.Doors)
        {
            Contact contact = door.ContactAt(nowMs);
            long fellSilentMs =
                (door.Current?.HeardAtMs ?? door.EnrolledAtMs) + (door.Unaccounted ? 0 : Door.SilentAfterMs);
            if ((contact == Contact.Silent && vouchedAtMs < fellSilentMs) || IsAwaited(door, shelter))
            {
                return false;
            }

            heard |= contact == Contact.Reporting;
        }

        return heard;
    }

    /// <summary>The true count cannot be known, and no report that is waited for will settle it.</summary>
    public static bool NeedsRecountIn(this ShelterRecord shelter, City city)
    {
        ShelterCount count = shelter.Count;
        if (count.Doubt is CountDoubt.Absurd or CountDoubt.Lost || count.HeadCount is { IsSettled: false })
        {
            return true;
        }

        long countedAtMs = Math.Max(city.Event.Started.Ms, count.HeadCount?.When.FromMs ?? Period.LongAgoMs);
        foreach (Door door in shelter.Doors)
        {
            if ((IsAwaited(door, shelter) && !door.InService) || EndedUnheard(door.Current, countedAtMs))
            {
                return true;
            }

            foreach (DoorSeries series in door.Earlier)
            {
                if (EndedUnheard(series, countedAtMs))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public static bool IsRecountAdvisedIn(this ShelterRecord shelter, City city) =>
        shelter.Count.Doubt != CountDoubt.None || shelter.NeedsRecountIn(city);

    /// <summary>Whether seats here may be promised. A silent door could be turning people away.</summary>
    public static bool CanReceiveIn(this ShelterRecord shelter, City city) =>
        shelter.MayBeNamed && shelter.IsKnownIn(city) && !shelter.HasSilentDoorAt(city.Now.Ms);

    /// <summary>The occupancy without those who may not be there. Nobody is turned away on account of them.</summary>
    public static int LeastOccupancy(this ShelterRecord shelter)
    {
        ShelterCount count = shelter.Count;
        int unsure = count.Unsure;
        if (count.HeadCount is { IsSettled: false } head)
        {
            // The most that the head count can include: all the late passages, or the arrivals that its surplus allows.
            int arrivals = (head.UnplacedPeople + head.UnplacedNet) / 2;
            unsure += Math.Max(0, Math.Max(head.UnplacedNet, Math.Min(head.Surplus, arrivals)) - head.Explained);
        }

        return Math.Max(0, count.Balance - unsure);
    }

    /// <summary>The time as of which every door's count is in; null if nothing has ever been heard.</summary>
    public static long? UpdatedAtMs(this ShelterRecord shelter)
    {
        long? oldestMs = shelter.Doors
            .Where(door => door is { IsHand: false, InService: true })
            .Min(door => door.Current?.HeardAtMs);
        return oldestMs is null
            ? shelter.Doors.Max(door => door.Current?.HeardAtMs)
            : Math.Max(oldestMs.Value, shelter.Count.VouchedAtMs);
    }

    private static bool IsAwaited(Door door, ShelterRecord shelter) =>
        door.Unaccounted && shelter.Count.RestoredRevision is not null;

    // Taking a silent door out of service must not make its shelter known again.
    private static bool EndedUnheard(DoorSeries? series, long countedAtMs) =>
        series?.EndedAtMs - Math.Max(series?.MadeAtMs ?? 0, countedAtMs) >= Door.SilentAfterMs;
}
