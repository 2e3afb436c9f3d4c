using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Simulation.Walking;

/// <summary>Makes the people of a run. The same seed gives the same origins and speeds, whatever their behaviour.</summary>
internal static class Population
{
    /// <summary>Origins by betweenness and speeds by thesis 3.3.1. Everyone makes for the nearest shelter.</summary>
    public static Person[] Generate(WalkingMap map, int count, int seed, Behaviour? behaviour = null)
    {
        Catchments catchments = map.Catchments;
        int[] origins = [.. Enumerable.Range(0, catchments.Shares.Count).Where(node => catchments.Shares[node] > 0)];
        if (origins.Length == 0)
        {
            throw new InputException($"No shelter is within {StreetNetwork.SnapLimitMetres} m of a street. Do the shelters and the roads cover the same town?");
        }

        double sum = 0;
        double[] cumulative = Array.ConvertAll(origins, node => sum += catchments.Shares[node]);
        var people = new Person[count];
        for (int i = 0; i < count; i++)
        {
            var chance = new Chance(seed, Chance.Purpose.Body, i);
            int found = Array.BinarySearch(cumulative, chance.Uniform() * sum);
            int node = origins[found < 0 ? ~found : found];
            double speed;
            do
            {
                speed = WalkingSpeed.Mean + (WalkingSpeed.Deviation * chance.Normal());
            }
            while (speed <= WalkingSpeed.Least);

            people[i] = With(behaviour, new Person(node, catchments.NearestShelter[node], speed), seed, i);
        }

        return people;
    }

    /// <summary>The people of a file, in its order.</summary>
    public static Person[] From(WalkingMap map, IReadOnlyList<Evacuee> evacuees, int seed, Behaviour? behaviour = null) =>
    [
        .. Start.Of(evacuees, map.Streets).Select((found, i) =>
        {
            Start start = found ?? throw new InputException(
                $"Evacuee {evacuees[i].Id} is more than {Start.LimitMetres} m from any junction that leads to "
                + (evacuees[i].FirstShelter is null ? "a shelter." : "their first shelter."));
            double speed = evacuees[i].SpeedMetresPerSecond;
            return With(behaviour, new Person(start.Node, start.Shelter, speed, (int)Math.Round(start.ApproachMetres / speed)), seed, i);
        }),
    ];

    /// <summary>How many make for each shelter first: the exact forecast.</summary>
    public static int[] FirstArrivals(IEnumerable<Person> people, int shelterCount)
    {
        int[] counts = new int[shelterCount];
        foreach (Person person in people)
        {
            counts[person.FirstShelter]++;
        }

        return counts;
    }

    private static Person With(Behaviour? behaviour, Person person, int seed, int index)
    {
        var chance = new Chance(seed, Chance.Purpose.Behaviour, index);
        return behaviour is null ? person : person with
        {
            FollowsSigns = chance.Uniform() < behaviour.Compliance,
            StartSecond = person.StartSecond + (int)Math.Round(behaviour.MeanDelaySeconds * chance.Exponential()),
        };
    }
}
