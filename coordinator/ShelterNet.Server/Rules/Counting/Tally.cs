using ShelterNet.Protocol;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Counting;

/// <summary>
/// The arithmetic of a count. A shelter holds what its last head count found, and whoever has passed a door since.
/// So each passage is placed before that head count, after it, or, where its time is in doubt, left unplaced.
/// </summary>
internal static class Tally
{
    public enum Order
    {
        Before,
        After,
        Unplaced,
    }

    public static Order OrderOf(Period passage, Period headCount)
    {
        if (passage.UntilMs >= headCount.UntilMs && passage.FromMs >= headCount.UntilMs - ReportTiming.SlackMs)
        {
            return Order.After;
        }

        return passage.UntilMs <= headCount.FromMs ? Order.Before : Order.Unplaced;
    }

    /// <param name="countingFromMs">When the count last started from zero.</param>
    /// <param name="afterRestore">The passage may span things that were done to the count and are now lost.</param>
    public static ShelterCount Pass(ShelterCount count, Passage passage, long countingFromMs, bool afterRestore)
    {
        Order inEvent = OrderOf(passage.When, Period.At(countingFromMs));
        if (passage.People == 0 || inEvent == Order.Before)
        {
            return count;
        }

        HeadCount? head = count.HeadCount;
        Order order = head is null ? inEvent : OrderOf(passage.When, head.When);
        if (order == Order.After)
        {
            return Add(count, passage.Net);
        }

        if (head is not null && order == Order.Before)
        {
            return WithHeadCount(count, head with { Surplus = Bounded((long)head.Surplus - passage.Net) });
        }

        if (head is null || inEvent == Order.Unplaced || afterRestore)
        {
            ShelterCount lost = Doubt(Add(count, passage.Net), CountDoubt.Lost, passage.When.UntilMs);
            return lost with { Unsure = Bounded((long)count.Unsure + Math.Max(0, passage.Net)) };
        }

        return WithHeadCount(count, WithUnplaced(head, passage));
    }

    /// <summary>Applies a head count, which may be reported long after it was made.</summary>
    /// <param name="trails">Those of every door but the one at which it was entered.</param>
    /// <param name="doorsOutstanding">Some door has not been heard since the head count before this one.</param>
    public static ShelterCount Recount(
        ShelterCount count, int people, Period when, IReadOnlyList<DoorTrail> trails, bool doorsOutstanding)
    {
        long since = 0;
        var head = new HeadCount(when, Surplus: 0);
        foreach (Passage passage in trails.SelectMany(trail => trail.Passages))
        {
            Order order = OrderOf(passage.When, when);
            since += order == Order.After ? passage.Net : 0;
            head = order == Order.Unplaced ? WithUnplaced(head, passage) : head;
        }

        // What the last head count found beyond the doors' totals is theirs to explain, until all have been heard.
        long byDoors = count.Balance - since - head.UnplacedNet;
        if (count.HeadCount is { } last && (doorsOutstanding || !last.IsSettled))
        {
            byDoors -= last.Surplus - last.Explained;
        }

        head = head with { Surplus = Bounded(people - byDoors) };
        ShelterCount recounted = count with
        {
            Balance = Bounded(people + since + head.UnplacedNet - head.Explained),
            HeadCount = head,
        };
        if (count.DoubtedAtMs <= when.FromMs + ReportTiming.SlackMs)
        {
            recounted = recounted with { Doubt = CountDoubt.None, Unsure = 0 };
        }

        bool trailIsCut = trails.Any(trail => trail.CompleteFromMs > when.FromMs + ReportTiming.SlackMs);
        return trailIsCut ? Doubt(recounted, CountDoubt.Lost, when.UntilMs) : recounted;
    }

    public static ShelterCount Add(ShelterCount count, int net) =>
        count with { Balance = Bounded((long)count.Balance + net) };

    /// <summary>The graver of the two doubts stands.</summary>
    public static ShelterCount Doubt(ShelterCount count, CountDoubt doubt, long atMs)
    {
        if (doubt == CountDoubt.RecountAdvised && count.Doubt > CountDoubt.RecountAdvised)
        {
            return count;
        }

        return count with
        {
            Doubt = count.Doubt == CountDoubt.Absurd ? count.Doubt : doubt,
            DoubtedAtMs = Math.Max(count.DoubtedAtMs, atMs),
        };
    }

    /// <summary>Marks a change that the shelter's terminals could not report again after a restore.</summary>
    public static ShelterCount Revise(ShelterCount count) => count with { Revision = count.Revision + 1 };

    public static int Bounded(long count) => (int)Math.Clamp(count, -Limits.Count, Limits.Count);

    private static HeadCount WithUnplaced(HeadCount head, Passage passage) => head with
    {
        UnplacedNet = Bounded((long)head.UnplacedNet + passage.Net),
        UnplacedPeople = Bounded((long)head.UnplacedPeople + passage.People),
    };

    // The balance holds that part of the unplaced passages which the head count does not explain.
    private static ShelterCount WithHeadCount(ShelterCount count, HeadCount head)
    {
        int before = count.HeadCount is { } old ? old.UnplacedNet - old.Explained : 0;
        return Add(count, head.UnplacedNet - head.Explained - before) with { HeadCount = head };
    }
}
