using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Simulation.Walking;

/// <summary>
/// People walking to shelters, a second at a time (thesis 3.3.1). It decides nothing at the doors: whoever
/// <see cref="Step"/> returns waits there until the caller calls <see cref="Admit"/> or <see cref="SendOn"/>.
/// </summary>
internal sealed class Crowd
{
    private readonly WalkingMap _map;
    private readonly Journey[] _journeys;
    private readonly Chance[] _routeChances;
    private readonly int[] _occupancy;
    private readonly int[] _byStart;
    private readonly Lane?[] _lanes;
    private readonly List<Lane> _busyLanes = [];
    private readonly List<(Walker Walker, int Node)> _atJunctions = [];
    private readonly List<DoorArrival> _arrivals = [];
    private readonly float[] _scratch;
    private int _started;

    public Crowd(WalkingMap map, IReadOnlyList<Person> people, int seed)
    {
        (_map, People) = (map, people);
        _journeys = [.. people.Select(person => new Journey(person.FirstShelter))];
        _routeChances = [.. people.Select((_, i) => new Chance(seed, Chance.Purpose.Route, i))];
        _byStart = [.. Enumerable.Range(0, people.Count).OrderBy(i => people[i].StartSecond)];
        _occupancy = new int[map.Streets.Entrances.Count];
        _lanes = new Lane[2 * map.Streets.Links.Count];
        _scratch = new float[people.Count];
    }

    public IReadOnlyList<Person> People { get; }

    /// <summary>By person.</summary>
    public IReadOnlyList<Journey> Journeys => _journeys;

    /// <summary>The people truly inside each shelter.</summary>
    public IReadOnlyList<int> Occupancy => _occupancy;

    /// <summary>Seconds since the evacuation began.</summary>
    public int Second { get; private set; }

    public int Admitted { get; private set; }

    public bool IsOver => Admitted == People.Count;

    /// <summary>Advances one second, and returns who reached a door in it. The list is good until the next step.</summary>
    public IReadOnlyList<DoorArrival> Step()
    {
        _arrivals.Clear();
        for (; _started < _byStart.Length && People[_byStart[_started]].StartSecond <= Second; _started++)
        {
            int person = _byStart[_started];
            Turn(new Walker(person, (float)People[person].SpeedMetresPerSecond, 0), People[person].Node);
        }

        TurnAtJunctions();
        Second++;
        foreach (Lane lane in _busyLanes)
        {
            lane.Advance(_scratch, _atJunctions);
        }

        _busyLanes.RemoveAll(lane => lane.Walkers.IsEmpty);
        TurnAtJunctions();
        return _arrivals;
    }

    /// <summary>Lets someone at a door in, whether or not there is a seat.</summary>
    public void Admit(int person)
    {
        _journeys[person] = AtDoor(person) with { AdmittedSecond = Second, IsAtDoor = false };
        _occupancy[_journeys[person].Shelter]++;
        Admitted++;
    }

    /// <summary>Sends someone at a door to another shelter, which they must be able to reach.</summary>
    public void SendOn(int person, int shelter)
    {
        Journey journey = AtDoor(person);
        int door = _map.Streets.Entrances[journey.Shelter]!.Value.Node;
        float metres = _map.MetresTo(shelter)[door];
        if (float.IsInfinity(metres))
        {
            throw new ArgumentException($"Shelter {shelter} cannot be reached from shelter {journey.Shelter}.", nameof(shelter));
        }

        _journeys[person] = new Journey(shelter, journey.Redirects + 1, journey.RedirectMetres + metres);
        _atJunctions.Add((new Walker(person, (float)People[person].SpeedMetresPerSecond, 0), door));
    }

    /// <summary>Everyone who is in the streets now.</summary>
    public List<(int Person, GeoPoint Position)> Positions()
    {
        List<(int, GeoPoint)> positions = [];
        foreach (Lane lane in _busyLanes)
        {
            Link link = _map.Streets.Links[lane.Arc.Lane / 2];
            foreach (Walker walker in lane.Walkers)
            {
                double fraction = Math.Min(1, walker.Metres / link.LengthMetres);
                positions.Add((walker.Person, link.At(lane.Arc.Lane % 2 == 0 ? fraction : 1 - fraction)));
            }
        }

        return positions;
    }

    /// <summary>What each link has seen so far, both ways together (thesis 5.3).</summary>
    public Traffic[] TrafficByLink() =>
    [
        .. _lanes.Chunk(2).Select(ways => new Traffic(ways.Sum(lane => lane?.LostSeconds ?? 0), ways.Max(lane => lane?.PeakDensity ?? 0))),
    ];

    private Journey AtDoor(int person) =>
        _journeys[person].IsAtDoor ? _journeys[person] : throw new InvalidOperationException($"Person {person} is not at a door.");

    private void TurnAtJunctions()
    {
        foreach (var (walker, node) in _atJunctions)
        {
            Turn(walker, node);
        }

        _atJunctions.Clear();
    }

    private void Turn(Walker walker, int node)
    {
        ref Journey journey = ref _journeys[walker.Person];
        if (_map.MetresTo(journey.Shelter)[node] == 0)
        {
            journey = journey with { IsAtDoor = true };
            _arrivals.Add(new DoorArrival(walker.Person, journey.Shelter));
            return;
        }

        Arc arc = _map.Choose(node, journey.Shelter, _routeChances[walker.Person].Uniform());
        Lane lane = _lanes[arc.Lane] ??= new Lane(arc, _map.Streets.Links[arc.Lane / 2].WidthMetres);
        if (lane.Walkers.IsEmpty)
        {
            _busyLanes.Add(lane);
        }

        lane.Enter(walker);
    }
}

internal readonly record struct DoorArrival(int Person, int Shelter);

/// <param name="Shelter">Where they are heading, waiting or admitted.</param>
/// <param name="RedirectMetres">The shortest walks between the shelters that they were sent to, without detours.</param>
internal readonly record struct Journey(int Shelter, int Redirects = 0, double RedirectMetres = 0, bool IsAtDoor = false, int? AdmittedSecond = null);
