using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>Where each shelter directs the people who come to it first: the thesis's z.</summary>
internal sealed class GuidancePlan
{
    public GuidancePlan(Block[][] blocks, IReadOnlyList<ShelterLoad> loads, Distances distances)
    {
        Blocks = blocks;
        int[] occupancy = new int[blocks.Length];
        for (int from = 0; from < blocks.Length; from++)
        {
            foreach (var (to, people) in blocks[from])
            {
                occupancy[to] += people;
                People += people;
                Redirected += to == from ? 0 : people;
                RedirectMetres += people * distances[from, to];
            }
        }

        Occupancy = occupancy;
        for (int shelter = 0; shelter < blocks.Length; shelter++)
        {
            Unplaced += Math.Max(0, occupancy[shelter] - (loads[shelter].Seats ?? int.MaxValue));
        }
    }

    /// <summary>By shelter, in arrival order. A shelter's blocks add up to its first arrivals, and leave out the people sent to it.</summary>
    public IReadOnlyList<Block[]> Blocks { get; }

    /// <summary>People in each shelter at the end. It exceeds the seats only where some are missing.</summary>
    public IReadOnlyList<int> Occupancy { get; }

    public int People { get; }

    public int Redirected { get; }

    /// <summary>People beyond the seats that they can reach. The blocks spread them in proportion to seats.</summary>
    public int Unplaced { get; }

    public double RedirectMetres { get; }
}
