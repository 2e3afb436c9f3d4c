using ShelterNet.Planning.Closing.Routing;

namespace ShelterNet.Planning.Closing;

/// <summary>A feasible schedule for an <see cref="Instance"/>, with moves of whole people.</summary>
internal sealed record Solution(int[] LastOpen, Move[] Moves, double PersonKm)
{
    /// <summary>Costs that differ by less than this share count as equal.</summary>
    public const double Precision = 1e-7;

    public double Cost(Instance instance) => instance.Cost(LastOpen, PersonKm);

    public static bool Reaches(double bound, double cost) => bound >= cost * (1 - Precision);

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
