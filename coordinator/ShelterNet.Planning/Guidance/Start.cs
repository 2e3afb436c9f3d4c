using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>Where someone joins the streets, and the shelter that they make for.</summary>
/// <param name="ApproachMetres">From where they stand to <paramref name="Node"/>, in a straight line.</param>
/// <param name="StreetMetres">From there to <paramref name="Shelter"/>, by the shortest walk.</param>
internal readonly record struct Start(int Node, double ApproachMetres, int Shelter, double StreetMetres)
{
    /// <summary>Someone further than this from every junction that leads to their shelter is off the map.</summary>
    public const double LimitMetres = 1600;

    /// <summary>Each evacuee's start; null for one who is off the map.</summary>
    public static Start?[] Of(IReadOnlyList<Evacuee> evacuees, StreetNetwork streets)
    {
        var junctions = new SegmentIndex([.. streets.Nodes.Select(node => (node, node))]);
        var starts = new Start?[evacuees.Count];
        Parallel.ForEach(Enumerable.Range(0, evacuees.Count).GroupBy(person => evacuees[person].FirstShelter), group =>
        {
            var (shelter, metres) = streets.NearestOf(group.Key is { } first ? [first] : Enumerable.Range(0, streets.Entrances.Count));
            foreach (int person in group)
            {
                for (double limit = LimitMetres / 16; limit <= LimitMetres && starts[person] is null; limit *= 4)
                {
                    if (junctions.Nearest(evacuees[person].Position, limit, node => shelter[node] >= 0) is var (node, _, approach))
                    {
                        starts[person] = new Start(node, approach, shelter[node], metres[node]);
                    }
                }
            }
        });
        return starts;
    }
}
