using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>A shelter for each known person: the thesis's y. Times are at free walking speed.</summary>
internal sealed class Assignment(IReadOnlyList<Arrival> people, int[] destinations, Distances distances)
{
    /// <summary>By person.</summary>
    public IReadOnlyList<int> Destinations => destinations;

    /// <summary>The time spent walking between shelters, over everyone.</summary>
    public double RedirectSeconds => Enumerable.Range(0, people.Count).Sum(SecondsOnward);

    /// <summary>When the last person is in.</summary>
    public double CompletionSeconds => people.Select((person, i) => person.Seconds + SecondsOnward(i)).DefaultIfEmpty().Max();

    /// <param name="loads">Their arrivals must count <paramref name="people"/>.</param>
    public static Assignment By(Method method, IReadOnlyList<Arrival> people, IReadOnlyList<ShelterLoad> loads, Distances distances) =>
        new(people, method switch
        {
            Method.MindrN => Deal(Mindr.NearestFirst(loads, distances), people, person => person.Seconds),
            Method.MindrF => Deal(Mindr.FurthestFirst(loads, distances), people, person => person.Seconds),

            // MINDR-V (thesis 3.2.3): the fastest go furthest.
            Method.MindrV => Deal(Mindr.FurthestFirst(loads, distances), people, person => -person.SpeedMetresPerSecond),
            Method.Mintr => Mintr.Solve(people, loads, distances),
            Method.Earliest => Earliest.Solve(people, loads, distances),
            _ => throw new ArgumentException($"{method.Name} decides at the door, not beforehand.", nameof(method)),
        }, distances);

    /// <summary>What each door would show if people came at their free-walking times.</summary>
    public GuidancePlan AsPlan(IReadOnlyList<ShelterLoad> loads)
    {
        List<Block>[] blocks = [.. loads.Select(_ => new List<Block>())];
        foreach (int person in Enumerable.Range(0, people.Count).OrderBy(person => people[person].Seconds))
        {
            List<Block> door = blocks[people[person].Shelter];
            if (door.Count > 0 && door[^1].To == destinations[person])
            {
                door[^1] = door[^1] with { People = door[^1].People + 1 };
            }
            else
            {
                door.Add(new Block(destinations[person], 1));
            }
        }

        return new GuidancePlan([.. blocks.Select(door => door.ToArray())], loads, distances);
    }

    private static int[] Deal(GuidancePlan plan, IReadOnlyList<Arrival> people, Func<Arrival, double> order)
    {
        int[] destinations = new int[people.Count];
        foreach (var door in Enumerable.Range(0, people.Count).OrderBy(person => order(people[person])).GroupBy(person => people[person].Shelter))
        {
            foreach (var (person, to) in door.Zip(plan.Blocks[door.Key].SelectMany(block => Enumerable.Repeat(block.To, block.People))))
            {
                destinations[person] = to;
            }
        }

        return destinations;
    }

    private double SecondsOnward(int person) => distances[people[person].Shelter, destinations[person]] / people[person].SpeedMetresPerSecond;
}
