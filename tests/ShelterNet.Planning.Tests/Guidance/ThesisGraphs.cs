using Google.OrTools.Graph;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Tests.Guidance;

/// <summary>The graphs of the thesis's figure 3.4, arc for arc, in OR-Tools: the oracle of the tests and the baseline of the benchmarks.</summary>
internal static class ThesisGraphs
{
    private const long L = 10_000;
    private const double Resolution = 1000;

    /// <summary>Figure 3.4(a). Returns the redirects and their seconds.</summary>
    public static (long Redirects, double Total) Mintr(IReadOnlyList<Arrival> people, IReadOnlyList<ShelterLoad> loads, Distances distances) =>
        Solve([.. people.Select(person => (person.Shelter, 1, person.SpeedMetresPerSecond))], loads, distances);

    /// <summary>Figure 3.4(b). Returns the redirects and their metres.</summary>
    public static (long Redirects, double Total) Mindr(IReadOnlyList<ShelterLoad> loads, Distances distances) =>
        Solve([.. loads.Select((load, shelter) => (shelter, load.Arrivals, 1.0))], loads, distances);

    private static (long, double) Solve((int Shelter, int People, double Speed)[] starts, IReadOnlyList<ShelterLoad> loads, Distances distances)
    {
        using var graph = new MinCostFlow();
        int firstGoal = starts.Length, origin = firstGoal + loads.Count, destination = origin + 1;
        long everyone = starts.Sum(start => start.People);
        List<int> stayArcs = [];
        foreach (var (node, (shelter, people, speed)) in starts.Index())
        {
            graph.AddArcWithCapacityAndUnitCost(origin, node, people, 0);
            stayArcs.Add(graph.AddArcWithCapacityAndUnitCost(node, firstGoal + shelter, people, -L * (long)Resolution));
            foreach (int goal in Enumerable.Range(0, loads.Count).Where(goal => goal != shelter))
            {
                graph.AddArcWithCapacityAndUnitCost(node, firstGoal + goal, people, (long)Math.Round(distances[shelter, goal] / speed * Resolution));
            }
        }

        for (int goal = 0; goal < loads.Count; goal++)
        {
            graph.AddArcWithCapacityAndUnitCost(firstGoal + goal, destination, loads[goal].Seats ?? 0, 0);
        }

        graph.SetNodeSupply(origin, everyone);
        graph.SetNodeSupply(destination, -everyone);
        if (graph.Solve() is var status and not MinCostFlowBase.Status.OPTIMAL)
        {
            throw new InvalidOperationException($"The thesis's graph is {status}.");
        }

        long stayed = stayArcs.Sum(graph.Flow);
        return (everyone - stayed, (graph.OptimalCost() / Resolution) + (stayed * L));
    }
}
