using ShelterNet.Planning.Live;
using ShelterNet.Server.Core;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Plans;

/// <summary>Decides when to solve, and keeps the last answer. It only reads the city, and holds nothing up.</summary>
internal class Replanner(Coordinator coordinator, PlanAgenda agenda)
{
    private volatile CityOutlook _outlook = CityOutlook.None;
    private Planner? _planner;
    private Solved? _last;

    public CityOutlook Outlook => _outlook;

    /// <summary>For one thread at a time.</summary>
    /// <returns>Whether it solved.</returns>
    public bool ReplanIfDue()
    {
        if (!IsDue(coordinator.City))
        {
            return false;
        }

        _last = null;
        var (city, news) = agenda.TakeNews();
        city = city with { Now = coordinator.Now };
        if (_planner is null || !_planner.IsFor(city))
        {
            _planner = null;
            (city, news) = RecentHistory.Read(coordinator, agenda);
            _planner = new Planner(city);
        }

        _planner.Learn(news, city);
        var snapshot = CitySnapshot.Of(city);
        CityOutlook outlook = Solve(_planner, snapshot);
        Given[] given = [.. snapshot.Shelters.SelectMany(shelter => shelter.Doors)
            .Select(door => new Given(door.Door, ReservedIn(outlook.Wanted[door.Door.Id], door)))];
        _last = new Solved(city.Now.Ms, snapshot.IsQuiet, CountReporting(city), given);
        _outlook = outlook;
        agenda.ReviewAllDoors();
        return true;
    }

    protected virtual CityOutlook Solve(Planner planner, CitySnapshot snapshot) => planner.Plan(snapshot);

    private static int CountReporting(City city) =>
        city.Doors.Count(door => door.ContactAt(city.Now.Ms) == Contact.Reporting);

    private static int ReservedIn(WantedBlocks wanted, DoorSnapshot door) => wanted.Blocks
        .Where(block => block.Reserved)
        .GroupBy(block => block.To)
        .Sum(blocks => blocks.Max(block => block.Until) - door.Report.Totals.TotalFor(blocks.Key));

    private bool IsDue(City city)
    {
        if (city.Shelters.Count == 0)
        {
            return false;
        }

        if (agenda.SolveWanted || _last is not { } last
            || last.WasQuiet != CitySnapshot.IsQuietIn(city) || last.ReportingDoors != CountReporting(city))
        {
            return true;
        }

        int seconds = (int)((city.Now.Ms - last.AtMs) / 1000);
        return !last.WasQuiet && seconds >= Replanning.LeastSeconds
            && Replanning.IsDue(seconds, Array.Exists(last.Given, IsNearlySpent));

        bool IsNearlySpent(Given given)
        {
            int arrivals = city[given.Door.Shelter].FindDoor(given.Door.Id)?.Arrivals ?? 0;
            return Replanning.IsNearlySpent(given.ReservedPeople, arrivals - given.Door.Arrivals);
        }
    }

    private sealed record Solved(long AtMs, bool WasQuiet, int ReportingDoors, Given[] Given);

    /// <param name="Door">As it was when the plan was made.</param>
    private readonly record struct Given(Door Door, int ReservedPeople);
}
