using ShelterNet.Planning.Guidance;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Plans;

/// <summary>
/// What a terminal does when nothing is known of any other shelter: it fills its own, then sends people to nearby larger ones.
/// Nothing is reserved, so a terminal in a cupboard holds no seats, and "larger" keeps any two from pointing at each other.
/// </summary>
internal static class StandingPlans
{
    private const int Destinations = 3;
    private const double FurthestMetres = 3000;

    // A larger shelter has its own people to take, and several smaller neighbours.
    private const int ShareOfTheirCapacity = 4;

    /// <param name="mayBeNamed">By place in the list.</param>
    public static ShelterOutlook For(int shelter, IReadOnlyList<Shelter> listings, Func<int, bool> mayBeNamed, TownMap map)
    {
        if (listings[shelter].Capacity is not { } capacity)
        {
            return new ShelterOutlook([], [new Block(shelter, Limits.Count)], 0);
        }

        IEnumerable<Block> larger = Enumerable.Range(0, listings.Count)
            .Where(other => (listings[other].Capacity ?? 0, other).CompareTo((capacity, shelter)) > 0 && mayBeNamed(other))
            .Where(other => map.Distances[shelter, other] <= FurthestMetres)
            .OrderBy(other => map.Distances[shelter, other]).Take(Destinations)
            .Select(other => new Block(other, (listings[other].Capacity ?? 0) / ShareOfTheirCapacity));
        return new ShelterOutlook([], [new Block(shelter, capacity), .. larger], 0);
    }
}
