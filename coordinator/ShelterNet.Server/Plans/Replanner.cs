using ShelterNet.Planning.Live;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Plans;

/// <summary>Decides when to solve. It looks at the city, solves outside the coordinator's lock, and hands the doors their wanted blocks.</summary>
internal class Replanner(Coordinator coordinator)
{
    private Planner? _planner;
    private CitySnapshot? _last;

    // By door: the people in its reserved blocks, and its arrivals, when the last plan was made.
    private List<(Door Door, int Reserved, int Arrivals)> _given = [];

    /// <summary>For one thread at a time.</summary>
    /// <returns>Whether it solved.</returns>
    public bool ReplanIfDue()
    {
        if (coordinator.Read(city => IsDue(city) ? CitySnapshot.Take(city) : null) is not { } snapshot)
        {
            return false;
        }

        // A city that was read back from the store brings its whole history with it.
        _planner = _planner?.City == snapshot.City ? _planner : new Planner(snapshot.City, snapshot.Map);
        _last = null;
        CityPlan plan = Solve(_planner, snapshot);
        return coordinator.Read(city => city == snapshot.City && Adopt(city, snapshot, plan));
    }

    protected virtual CityPlan Solve(Planner planner, CitySnapshot snapshot) => planner.Plan(snapshot);

    private bool IsDue(City city)
    {
        if (city.Shelters.Count == 0)
        {
            return false;
        }

        if (city.ReplanWanted || _last is null || _last.IsQuiet != CitySnapshot.IsQuietNow(city) || _last.ReportingDoors != CitySnapshot.CountReporting(city))
        {
            return true;
        }

        bool nearlySpent = _given.Exists(given => Replanning.IsNearlySpent(given.Reserved, given.Door.Arrivals - given.Arrivals));
        return !_last.IsQuiet && Replanning.IsDue((int)((city.Now.Ms - _last.AtMs) / 1000), nearlySpent);
    }

    private bool Adopt(City city, CitySnapshot snapshot, CityPlan plan)
    {
        _last = snapshot;
        _given = [];
        city.SeatsMissing = plan.SeatsMissing;
        foreach (var (shelter, seen) in city.Shelters.Zip(snapshot.Shelters))
        {
            shelter.Outlook = plan.Outlooks[shelter.Index];
            shelter.OnTheirWay = Math.Max(0, plan.OnTheirWay[shelter.Index] + shelter.SentHere - seen.SentHere);
            if (shelter.HandDoor is { Report: { } report } hand)
            {
                hand.Wanted = new WantedBlocks(report.Series, [], []);
            }

            foreach (var (door, wanted) in seen.Doors.Zip(plan.Wanted[shelter.Index]))
            {
                door.Door.Wanted = wanted;
                int reserved = wanted.Blocks.Where(block => block.Reserved).GroupBy(block => block.To)
                    .Sum(blocks => blocks.Max(block => block.Until) - door.Report.Totals.TotalFor(blocks.Key));
                _given.Add((door.Door, reserved, door.Arrivals));
            }
        }

        city.DoorsToReview.UnionWith(city.Doors.Values);
        return true;
    }
}
