using ShelterNet.Planning.Live;
using ShelterNet.Server.Core;
using ShelterNet.Server.State;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Plans;

/// <summary>Gives a new planner as much of the event's history as it would have remembered.</summary>
internal static class RecentHistory
{
    // The lock is not fair, so without a rest the reader would take it back before a waiting report could.
    private const int RowsBetweenRests = 2000;

    /// <summary>It is read a slot at a time, between reports. The agenda goes on from where it ends.</summary>
    public static (City City, Movements Movements) Read(Coordinator coordinator, PlanAgenda agenda)
    {
        var movements = new Movements();
        City city = coordinator.City;
        List<Period> pauses = [];

        // Only the present slot can still change, so it is read in one step with the news, which it includes.
        long? slotMs = coordinator.Use(store =>
        {
            city = agenda.TakeNews().City with { Now = coordinator.Now };
            pauses = HistoryRows.ReadPauses(store, city.Event.Started.Ms);
            return ReadSlot(store, HistoryRows.SlotOf(city.Now.Ms));
        });
        int restedAt = 0;
        while (slotMs is { } next && city.Now.Ms - TimeOf(next) < EventHistory.MemorySeconds * 1000L)
        {
            slotMs = coordinator.Use(store => ReadSlot(store, next));
            if (movements.Samples.Count - restedAt >= RowsBetweenRests)
            {
                restedAt = movements.Samples.Count;
                Thread.Sleep(1);
            }
        }

        return (city, movements);

        long? ReadSlot(Database store, long slot)
        {
            HistoryRows.ReadSlot(store, city.Event.Number, slot, TimeOf(slot), movements);
            return HistoryRows.SlotBefore(store, city.Event.Number, slot);
        }

        // A row stands for its whole slot, and is dated at the middle of it, as if long stops had taken no time.
        long TimeOf(long slot)
        {
            long pausedMs = pauses.Where(pause => pause.FromMs >= slot).Sum(pause => pause.UntilMs - pause.FromMs);
            return Math.Clamp(slot + (HistoryRows.SlotMs / 2) + pausedMs, city.Event.Started.Ms, city.Now.Ms);
        }
    }
}
