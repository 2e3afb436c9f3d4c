using ShelterNet.Planning.Guidance;
using ShelterNet.Planning.Live;
using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation.Doors;

/// <summary>Terminals and a coordinator running <c>live</c> over a perfect network. They count people, and never learn who is who.</summary>
/// <param name="forecast">By shelter, or null for none.</param>
internal sealed class LiveDoors(SimulatedTown town, LiveGuidance guidance, Func<int> second, int[]? forecast) : IDoors
{
    private readonly EventHistory _history = new(town.Distances);
    private readonly int[] _occupancy = new int[town.Shelters.Count];
    private Door[] _doors = [];
    private int _plannedSecond;
    private bool _anyNearlySpent;

    /// <summary>With all spent the sign says "ask staff", who let people in.</summary>
    public int Direct(DoorArrival arrival) => Showing(arrival.Shelter) ?? arrival.Shelter;

    public void Observe(DoorArrival arrival, int toldToGo, bool cameIn)
    {
        int here = arrival.Shelter;
        _history.RecordArrivals(second(), here, 1);
        if (cameIn)
        {
            _occupancy[here]++;
        }
        else
        {
            _history.RecordSent(second(), here, toldToGo, 1);
        }

        _anyNearlySpent |= _doors[here].Use(cameIn ? here : toldToGo);
    }

    public void EndSecond()
    {
        if (_doors.Length > 0 && !Replanning.IsDue(second() - _plannedSecond, _anyNearlySpent))
        {
            return;
        }

        ShelterState[] shelters =
        [
            .. town.Shelters.Select((shelter, i) =>
                new ShelterState(shelter.Capacity, _occupancy[i])
                {
                    CanReceive = shelter.TakesRedirects,
                    IsReporting = town.Map.Streets.Entrances[i] is not null,
                    Forecast = forecast?[i],
                    Showing = Showing(i),
                }),
        ];
        _doors = [.. guidance.Plan(new Situation(second(), shelters, _history)).Doors.Select(plan => new Door(plan))];
        (_plannedSecond, _anyNearlySpent) = (second(), false);
    }

    private int? Showing(int shelter) => _doors.Length > 0 ? _doors[shelter].Showing : null;

    private sealed class Door(DoorPlan plan)
    {
        private readonly Block[] _left = [.. plan.Blocks, .. plan.Fallbacks];
        private readonly int _reservedPeople = plan.Blocks.Sum(block => block.People);
        private int _arrivals;

        public int? Showing => Array.Find(_left, block => block.People > 0) is { People: > 0 } block ? block.To : null;

        /// <summary>Counts one person against the first block for where they went. Returns whether the plan is nearly spent.</summary>
        public bool Use(int to)
        {
            if (Array.FindIndex(_left, block => block.To == to && block.People > 0) is >= 0 and var used)
            {
                _left[used] = _left[used] with { People = _left[used].People - 1 };
            }

            return Replanning.IsNearlySpent(_reservedPeople, ++_arrivals);
        }
    }
}
