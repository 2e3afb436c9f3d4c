using ShelterNet.Planning.Closing.Routing;

namespace ShelterNet.Planning.Closing;

/// <summary>A feasible schedule for an <see cref="Instance"/>, with moves of whole people.</summary>
internal sealed record Solution(int[] LastOpen, Move[] Moves, double PersonKm)
{
    /// <summary>Costs that differ by less than this share count as equal.</summary>
    public const double Precision = 1e-7;

    public double Cost(Instance instance) => instance.Cost(LastOpen, PersonKm);

    public static bool Reaches(double bound, double cost) => bound >= cost * (1 - Precision);

    /// <summary>Routes that add up to these moves.</summary>
    public Flow[] Flows(Instance instance)
    {
        int[] unclaimed = [.. Moves.Select(move => move.People)];
        ILookup<(int, int, int), int> leaving = Enumerable.Range(0, Moves.Length).ToLookup(i => (Moves[i].Step, Moves[i].From, Moves[i].StaysUntil));
        List<Flow> flows = [];
        foreach ((int index, Group group) in instance.Groups.Index())
        {
            for (int waiting = (int)group.People; waiting > 0; waiting -= (int)flows[^1].People)
            {
                List<int> claimed = [];
                int[] nodes = new int[group.Until];
                for (int step = 1, at = group.Origin; step <= group.Until; step++)
                {
                    claimed.AddRange(leaving[(step, at, group.Until)].Where(move => unclaimed[move] > 0).Take(1));
                    at = claimed.Count > 0 ? Moves[claimed[^1]].To : at;
                    nodes[step - 1] = instance.Node(step, at);
                }

                int people = claimed.Select(move => unclaimed[move]).Append(waiting).Min();
                claimed.ForEach(move => unclaimed[move] -= people);
                flows.Add(new Flow(new Route(index, nodes, claimed.Sum(move => instance.Km[Moves[move].From, Moves[move].To])), people));
            }
        }

        return [.. flows];
    }

    public static Solution Of(Instance instance, IEnumerable<Flow> flows) => Of(instance, flows.SelectMany(flow =>
    {
        Group group = instance.Groups[flow.Route.Group];
        int[] places = [group.Origin, .. flow.Route.Nodes.Select(node => node % instance.Places)];
        return Enumerable.Range(1, group.Until).Select(step => new Move(step, places[step - 1], places[step], group.Until, (int)flow.People));
    }));

    /// <summary>
    /// From where everyone goes at every step, those who stay put included. Each shelter closes as soon as it is
    /// empty for good and its pins allow.
    /// </summary>
    public static Solution Of(Instance instance, IEnumerable<Move> arcs)
    {
        int[] lastOpen = [.. instance.Earliest];
        Dictionary<Move, int> moved = [];
        foreach (Move arc in arcs.Where(arc => arc.People > 0))
        {
            lastOpen[arc.To] = Math.Max(lastOpen[arc.To], arc.Step);
            if (arc.From != arc.To)
            {
                Move key = arc with { People = 0 };
                moved[key] = moved.GetValueOrDefault(key) + arc.People;
            }
        }

        Move[] moves = [.. moved.Select(pair => pair.Key with { People = pair.Value }).OrderBy(move => (move.Step, move.From, move.To, move.StaysUntil))];
        return new Solution(lastOpen, moves, moves.Sum(move => move.People * instance.Km[move.From, move.To]));
    }
}
