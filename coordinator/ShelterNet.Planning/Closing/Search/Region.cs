using ShelterNet.Planning.Closing.Routing;

namespace ShelterNet.Planning.Closing.Search;

/// <summary>
/// Part of a large city as a small problem of its own: some neighbouring shelters, and everyone who starts from or
/// passes through them. The shelters around keep their dates, and lend the seats that nobody else is using.
/// </summary>
internal sealed class Region
{
    private const int MostOrigins = 40;
    private const int LendersPerStep = 2;

    private readonly Instance _city;
    private readonly Flow[] _flows;
    private readonly int[] _lastOpen;
    private readonly HashSet<int> _free = [];
    private readonly HashSet<int> _freed = [];
    private Flow[]? _improved;

    /// <param name="flows">Everyone's routes under <paramref name="lastOpen"/>.</param>
    public Region(Instance city, int[] lastOpen, Flow[] flows, Random random)
    {
        (_city, _flows, _lastOpen) = (city, flows, lastOpen);
        ILookup<int, int> touching = flows.Index()
            .SelectMany(flow => PlacesOf(flow.Item).Distinct().Select(place => (place, flow.Index))).ToLookup(pair => pair.place, pair => pair.Index);

        // Half the time only shelters that stay open to some step, which spreads the region as widely as they are.
        int step = random.Next(2) == 0 ? 0 : lastOpen[random.Next(lastOpen.Length)];
        HashSet<int> origins = [];
        int centre = city.Groups[random.Next(city.Groups.Length)].Origin;
        foreach ((int site, _) in city.Km.From(centre).Where(way => lastOpen[way.Site] >= step).TakeWhile(_ => _free.Count < 4 || Math.Max(_free.Count, origins.Count) < MostOrigins))
        {
            _free.Add(site);
            _freed.UnionWith(touching[site]);
            origins.UnionWith(touching[site].Select(flow => city.Groups[flows[flow].Route.Group].Origin));
        }
    }

    public bool Overlaps(Region other) => _freed.Overlaps(other._freed);

    /// <summary>The city with these regions' improvements, if they have any and do not count on the same seats.</summary>
    public static Solution? Combine(params Region[] regions)
    {
        Instance city = regions[0]._city;
        if (regions.Any(region => region._improved is null || regions.Any(other => other != region && other.Overlaps(region))))
        {
            return null;
        }

        Flow[] flows = [.. regions[0]._flows.Where((_, index) => !regions.Any(region => region._freed.Contains(index))), .. regions.SelectMany(region => region._improved!)];
        return Load(city, flows).Zip(city.SeatsByNode()).All(node => node.First <= node.Second) ? Solution.Of(city, flows) : null;
    }

    /// <summary>Anneals the region. Returns the whole city if that made it cheaper.</summary>
    public Solution? Improve(int seed, long work, Deadline deadline)
    {
        Flow[] freed = [.. _freed.Order().Select(index => _flows[index])];
        IEnumerable<int> lenders = _free.SelectMany(site => Enumerable.Range(1, _city.Steps).SelectMany(step =>
            _city.Km.From(site).Select(way => way.Site).Where(other => _lastOpen[other] >= step && !_free.Contains(other)).Take(LendersPerStep)));
        int[] places = [.. _free.Union(freed.SelectMany(PlacesOf)).Union(lenders).Order()];
        int[] groups = [.. freed.Select(flow => flow.Route.Group).Distinct().Order()];
        Instance part = Part(places, groups, freed);
        Solution before = Solution.Of(part, Renumber(freed, _city, part, group => Array.BinarySearch(groups, group), place => Array.BinarySearch(places, place)));
        if (new Annealer(part, seed).Run(before, work, deadline) is { } after)
        {
            _improved = Renumber(after.Flows(part), part, _city, group => groups[group], place => places[place]);
        }

        return Combine(this);
    }

    private static double[] Load(Instance instance, IEnumerable<Flow> flows)
    {
        double[] load = new double[instance.Nodes];
        foreach ((Route route, double people) in flows)
        {
            Array.ForEach(route.Nodes, node => load[node] += people);
        }

        return load;
    }

    private static Flow[] Renumber(IEnumerable<Flow> flows, Instance from, Instance to, Func<int, int> group, Func<int, int> place) =>
    [
        .. flows.Select(flow => flow with
        {
            Route = new Route(group(flow.Route.Group), [.. flow.Route.Nodes.Select((node, i) => to.Node(i + 1, place(node % from.Places)))], flow.Route.Km),
        }),
    ];

    private IEnumerable<int> PlacesOf(Flow flow) => flow.Route.Nodes.Select(node => node % _city.Places).Prepend(_city.Groups[flow.Route.Group].Origin);

    private Instance Part(int[] places, int[] groups, Flow[] freed)
    {
        double[] taken = Load(_city, _flows.Where((_, index) => !_freed.Contains(index)));
        ILookup<int, double> people = freed.ToLookup(flow => flow.Route.Group, flow => flow.People);
        int[] latest = [.. places.Select(place => _free.Contains(place) ? _city.Latest[place] : _lastOpen[place])];
        return _city with
        {
            Seats = [.. places.Select(place => _city.Seats[place])],
            CostPerStep = [.. places.Select(place => _city.CostPerStep[place])],
            Earliest = [.. places.Select(place => _free.Contains(place) ? _city.Earliest[place] : _lastOpen[place])],
            Latest = latest,
            Km = new KmTable(places.Length, [.. Enumerable.Range(0, places.Length).Where(place => latest[place] > 0)], (from, to) => _city.Km[places[from], places[to]]),
            Groups = [.. groups.Select(group => new Group(Array.BinarySearch(places, _city.Groups[group].Origin), _city.Groups[group].Until, people[group].Sum()))],
            Taken = [.. Enumerable.Range(1, _city.Steps).SelectMany(step => places.Select(place => taken[_city.Node(step, place)]))],
        };
    }
}
