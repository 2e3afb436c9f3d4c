using ShelterNet.Planning.Guidance;
using ShelterNet.Simulation.Doors;
using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation;

/// <summary>One run: a crowd guided by one method until everyone is in.</summary>
internal sealed class Evacuation
{
    private readonly SimulatedTown _town;
    private readonly Dictionary<int, HashSet<int>> _triedBy = [];
    private readonly Dictionary<(int From, int To), int> _redirects = [];
    private readonly int?[] _lastTold;

    private Evacuation(SimulatedTown town, Crowd crowd) => (_town, Crowd, _lastTold) = (town, crowd, new int?[town.Shelters.Count]);

    public Crowd Crowd { get; }

    /// <summary>How often, over all shelters, an arrival was told something other than the one before.</summary>
    public int SignChanges { get; private set; }

    public Outcome Outcome => Outcome.Of(Crowd, _town.Shelters);

    public RunTrace Trace => new(
        [.. Crowd.Journeys.Select(journey => journey.AdmittedSecond ?? 0).Order()],
        [.. _redirects.OrderBy(pair => pair.Key).Select(pair => new Flow(pair.Key.From, pair.Key.To, pair.Value))],
        Crowd.TrafficByLink());

    /// <param name="forecast">First arrivals by shelter, or null for none. The individual methods know the people themselves instead.</param>
    public static Evacuation Run(SimulatedTown town, Method method, Person[] people, int[]? forecast, int seed, CancellationToken cancellation = default)
    {
        var run = new Evacuation(town, new Crowd(town.Map, people, seed));
        IDoors doors = run.DoorsFor(method, forecast);
        while (!run.Crowd.IsOver)
        {
            cancellation.ThrowIfCancellationRequested();
            doors.EndSecond();
            foreach (DoorArrival arrival in run.Crowd.Step())
            {
                run.Meet(arrival, doors);
            }
        }

        return run;
    }

    private void Meet(DoorArrival arrival, IDoors doors)
    {
        var (person, here) = arrival;
        int told = doors.Direct(arrival);
        int to = told == here || Crowd.People[person].FollowsSigns ? told : OwnChoice(person, here);
        doors.Observe(arrival, told, cameIn: to == here);
        SignChanges += (_lastTold[here] ?? told) == told ? 0 : 1;
        _lastTold[here] = told;
        if (to == here)
        {
            Crowd.Admit(person);
        }
        else
        {
            Crowd.SendOn(person, to);
            _redirects[(here, to)] = _redirects.GetValueOrDefault((here, to)) + 1;
        }
    }

    /// <summary>Someone who ignores the sign goes in if there is a free seat, else tries the nearest shelter that they have not. With none left, they stay.</summary>
    private int OwnChoice(int person, int here)
    {
        if (Crowd.Occupancy[here] < _town.Seats[here])
        {
            return here;
        }

        _triedBy.TryAdd(person, []);
        _triedBy[person].Add(here);
        return _town.Nearest(here, shelter => _town.Seats[shelter] > 0 && !_triedBy[person].Contains(shelter)) ?? here;
    }

    private IDoors DoorsFor(Method method, int[]? forecast) => method switch
    {
        Method.Live => new LiveDoors(_town, _town.Live, () => Crowd.Second, forecast),
        Method.Seqn => new SequentialDoors(_town, Crowd),
        Method.Seqnr => new ReservingDoors(_town, Crowd, _town.Seats, _ => null),
        Method.SeqnrOwn => new ReservingDoors(_town, Crowd, _town.Seats, _ => null, keptFor: forecast),
        _ when method.IsIndividual => ByName(method),
        _ => ByArrivalOrder(method, Loads(forecast)),
    };

    private ReservingDoors ByArrivalOrder(Method method, ShelterLoad[] loads)
    {
        GuidancePlan plan = method == Method.MindrF ? Mindr.FurthestFirst(loads, _town.Distances) : Mindr.NearestFirst(loads, _town.Distances);
        Queue<int>[] next = [.. plan.Blocks.Select(door => new Queue<int>(door.SelectMany(block => Enumerable.Repeat(block.To, block.People))))];
        return Following(plan, arrival => next[arrival.Shelter].TryDequeue(out int to) ? to : null);
    }

    private ReservingDoors ByName(Method method)
    {
        ShelterLoad[] loads = Loads(Population.FirstArrivals(Crowd.People, _town.Shelters.Count));
        Arrival[] arrivals =
        [
            .. Crowd.People.Select(person => new Arrival(
                person.FirstShelter, person.SpeedMetresPerSecond, person.StartSecond + (_town.Map.MetresTo(person.FirstShelter)[person.Node] / person.SpeedMetresPerSecond))),
        ];
        var assignment = Assignment.By(method, arrivals, loads, _town.Distances);
        return Following(assignment.AsPlan(loads), arrival => assignment.Destinations[arrival.Person]);
    }

    /// <summary>A plan that expects more people than seats fills shelters beyond capacity, as its signs would.</summary>
    private ReservingDoors Following(GuidancePlan plan, Func<DoorArrival, int?> planned) =>
        new(_town, Crowd, [.. _town.Seats.Zip(plan.Occupancy, Math.Max)], planned);

    private ShelterLoad[] Loads(int[]? arrivals) => [.. _town.Shelters.Select((shelter, i) => ShelterLoad.Of(shelter, arrivals?[i] ?? 0))];
}
