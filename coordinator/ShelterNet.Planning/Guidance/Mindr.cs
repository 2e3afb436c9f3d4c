using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>MINDR (thesis 3.2.2): the fewest redirects, then the least distance walked between shelters.</summary>
internal static class Mindr
{
    /// <summary>MINDR-F: the first to arrive go furthest, and the last come in.</summary>
    public static GuidancePlan FurthestFirst(IReadOnlyList<ShelterLoad> loads, Distances distances) =>
        new(Array.ConvertAll(NearestFirstBlocks(loads, distances), blocks => Enumerable.Reverse(blocks).ToArray()), loads, distances);

    /// <summary>MINDR-N: the first to arrive come in, and the last go furthest.</summary>
    public static GuidancePlan NearestFirst(IReadOnlyList<ShelterLoad> loads, Distances distances) =>
        new(NearestFirstBlocks(loads, distances), loads, distances);

    private static Block[][] NearestFirstBlocks(IReadOnlyList<ShelterLoad> loads, Distances distances)
    {
        var overflow = new Overflow(loads, distances, Transport.ByOrTools);
        ILookup<int, Block> sent = overflow.Flows.OrderBy(flow => distances[flow.From, flow.To])
            .ToLookup(flow => flow.From, flow => new Block(flow.To, flow.People));
        return [.. loads.Select((load, shelter) =>
            sent[shelter].Prepend(new Block(shelter, load.Arrivals - overflow.Sent[shelter])).Where(block => block.People > 0).ToArray())];
    }
}
