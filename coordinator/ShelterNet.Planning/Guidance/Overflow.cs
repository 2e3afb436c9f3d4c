using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>
/// Who has to be sent on, and the shortest way to do it: the thesis's x_mm'. Its −L arcs say "fewest redirects
/// first", so each shelter keeps all the arrivals it can and only the rest enter the flow problem.
/// </summary>
internal sealed class Overflow
{
    public Overflow(IReadOnlyList<ShelterLoad> loads, Distances distances, TransportSolver solver)
    {
        int[] limits = Crowding.Limits(loads, distances);
        int[] excess = new int[loads.Count];
        Room = new int[loads.Count];
        int unseated = 0;
        for (int shelter = 0; shelter < loads.Count; shelter++)
        {
            excess[shelter] = Math.Max(0, loads[shelter].Arrivals - limits[shelter]);
            Room[shelter] = Receives(loads[shelter]) ? Math.Max(0, limits[shelter] - loads[shelter].Arrivals) : 0;
            unseated += excess[shelter];
        }

        Flows = Shortest(excess, Room, (from, to) => distances[from, to], solver);
        foreach (Flow flow in Flows)
        {
            unseated -= flow.People;
        }

        if (unseated > 0 && distances.Source == DistanceSource.Table
            && ByWayOfFullShelters(loads, limits, distances) is var chained && chained.Sum(flow => flow.People) > Flows.Sum(flow => flow.People))
        {
            Flows = chained;
        }

        Sent = new int[loads.Count];
        foreach (Flow flow in Flows)
        {
            Sent[flow.From] += flow.People;
        }

        for (int shelter = 0; shelter < loads.Count; shelter++)
        {
            Room[shelter] = Receives(loads[shelter]) ? Math.Max(0, limits[shelter] - loads[shelter].Arrivals + Sent[shelter]) : 0;
        }
    }

    /// <summary>Between shelters, with the least total distance. Whoever can reach no seat stays where they came.</summary>
    public List<Flow> Flows { get; }

    /// <summary>How many each shelter sends on.</summary>
    public int[] Sent { get; }

    /// <summary>How many each shelter can be sent.</summary>
    public int[] Room { get; }

    /// <summary>Moves as many <paramref name="people"/> into <paramref name="room"/> as can be, by the least metres. All is by shelter.</summary>
    public static List<Flow> Shortest(int[] people, int[] room, Func<int, int, double> metres, TransportSolver? solver = null)
    {
        int[] senders = Positive(people), receivers = Positive(room);
        var sources = new Source[senders.Length];
        for (int i = 0; i < senders.Length; i++)
        {
            sources[i] = new Source(people[senders[i]], Array.ConvertAll(receivers, to => metres(senders[i], to)));
        }

        return (solver ?? Transport.BySimplex)(sources, Array.ConvertAll(receivers, to => room[to]))
            .ConvertAll(flow => new Flow(senders[flow.From], receivers[flow.To], flow.People));
    }

    /// <summary>The places of the counts that are above zero.</summary>
    public static int[] Positive(int[] counts) => [.. Enumerable.Range(0, counts.Length).Where(place => counts[place] > 0)];

    private static bool Receives(ShelterLoad load) => load.TakesOthers && load.Seats is not null;

    /// <summary>
    /// Where a table leaves pairs out, A's overflow may fit only if B makes room by sending its own people to C.
    /// This is the thesis's whole graph, with an L that exceeds any chain of walks.
    /// </summary>
    private static List<Flow> ByWayOfFullShelters(IReadOnlyList<ShelterLoad> loads, int[] limits, Distances distances)
    {
        int[] arrivals = [.. loads.Select(load => load.Seats is null ? 0 : load.Arrivals)];
        int[] targets = [.. Positive(limits).Where(to => Receives(loads[to]))];
        double redirectCost = 1 + Positive(arrivals).Sum(from => targets.Select(to => distances[from, to]).Where(double.IsFinite).DefaultIfEmpty().Max());
        List<Flow> flows = Shortest(arrivals, limits, (from, to) =>
            from == to ? 0 : Receives(loads[to]) ? redirectCost + distances[from, to] : double.PositiveInfinity);
        return flows.FindAll(flow => flow.From != flow.To);
    }
}
