using ShelterNet.Planning.Guidance;
using ShelterNet.Planning.Live;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Plans;

/// <summary>Runs the city's method on a snapshot, and shares each shelter's answer among its doors.</summary>
internal sealed class Planner(City city, TownMap map)
{
    private readonly Lazy<LiveGuidance> _live = new(() => new LiveGuidance(map.Distances, map.Catchments));
    private readonly ForecastPlan _forecastPlan = new(map.Distances);
    private readonly EventHistory _history = new(map.Distances);

    /// <summary>The city whose history this has been given.</summary>
    public City City => city;

    public CityPlan Plan(CitySnapshot snapshot)
    {
        Learn(snapshot);
        var situation = new Situation(snapshot.SecondAt(snapshot.AtMs), [.. snapshot.Shelters.Select(shelter => shelter.State)], _history);
        Shelter[] listings = [.. snapshot.Shelters.Select(shelter => shelter.Listing)];
        LivePlan? plan = snapshot.IsQuiet ? null
            : snapshot.Method == PlanMethod.Live ? _live.Value.Plan(situation)
            : _forecastPlan.Plan(snapshot, situation);
        ShelterOutlook[] outlooks = [.. snapshot.Shelters.Select((shelter, i) =>
            shelter.MovedTo is { } movedTo ? new ShelterOutlook([], [new Block(movedTo, Limits.Count)], 0)
            : plan is not null ? new ShelterOutlook(plan.Doors[i].Blocks, plan.Doors[i].Fallbacks, plan.Demand[i].Likely)
            : shelter.Doors.Length > 0 ? StandingPlans.For(i, listings, other => snapshot.Shelters[other].MayBeNamed, map)
            : new ShelterOutlook([], [], 0))];
        return new CityPlan(
            outlooks,
            [.. snapshot.Shelters.Select((shelter, i) =>
                DoorBlocks.Share(i, Unreserved(outlooks[i], shelter), [.. shelter.Doors.Select(door => (door.Report, 1 + Math.Max(0, door.Arrivals)))], listings, map))],
            plan is null ? new int[listings.Length] : [.. plan.Demand.Select(demand => demand.OnTheirWay)],
            plan?.SeatsMissing ?? 0);
    }

    // Where the capacity is unknown there are no seats to reserve, and no end to "come in".
    private static ShelterOutlook Unreserved(ShelterOutlook outlook, ShelterSnapshot shelter) =>
        shelter.State.AdmitsEveryone && outlook.Blocks is [var comeIn] ? outlook with { Blocks = [], Fallbacks = [comeIn with { People = Limits.Count }, .. outlook.Fallbacks] } : outlook;

    // In a fixed order, so that the order in which reports were stored cannot change a plan.
    private void Learn(CitySnapshot snapshot)
    {
        foreach (Sample sample in snapshot.News.Samples.Where(sample => sample.Arrivals > 0).OrderBy(sample => (sample.AtMs, sample.Shelter)))
        {
            _history.RecordArrivals(snapshot.SecondAt(sample.AtMs), sample.Shelter - 1, sample.Arrivals, sample.OverSeconds);
        }

        // Someone whose sending was taken back stays "on their way" until they are overdue, which errs on the safe side.
        IEnumerable<Departure> recent = snapshot.News.Departures.Where(sent => sent.People > 0 && snapshot.AtMs - sent.AtMs < EventHistory.MemorySeconds * 1000L);
        foreach (Departure sent in recent.OrderBy(sent => (sent.AtMs, sent.From, sent.To)))
        {
            _history.RecordSent(snapshot.SecondAt(sent.AtMs), sent.From - 1, sent.To - 1, sent.People, sent.OverSeconds);
        }
    }
}

/// <summary>All by place in the shelter list.</summary>
/// <param name="Wanted">Then by the snapshot's doors.</param>
internal sealed record CityPlan(ShelterOutlook[] Outlooks, WantedBlocks[][] Wanted, int[] OnTheirWay, int SeatsMissing);
