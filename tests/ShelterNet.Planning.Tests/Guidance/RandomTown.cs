using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Tests.Guidance;

/// <summary>Shelters scattered over a square, with a seat for everyone but not where they come.</summary>
internal sealed record RandomTown(Arrival[] People, ShelterLoad[] Loads, Distances Distances)
{
    public static RandomTown Of(int seed, int shelters, int people, double sideMetres = 3000)
    {
        var random = new Random(seed);
        var places = Enumerable.Range(0, shelters).Select(_ => (X: random.NextDouble() * sideMetres, Y: random.NextDouble() * sideMetres)).ToArray();
        double[][] metres = [.. places.Select(a => places.Select(b => double.Hypot(a.X - b.X, a.Y - b.Y)).ToArray())];
        Arrival[] arrivals =
        [
            .. Enumerable.Range(0, people).Select(_ =>
                new Arrival((int)(Math.Pow(random.NextDouble(), 2) * shelters), 0.5 + (random.NextDouble() * 1.3), random.NextDouble() * 1500)),
        ];
        int[] seats = new int[shelters];
        for (int seat = people + random.Next(1 + (people / 3)); seat > 0; seat--)
        {
            seats[random.Next(shelters)]++;
        }

        ILookup<int, Arrival> coming = arrivals.ToLookup(person => person.Shelter);
        return new(arrivals, [.. seats.Select((count, shelter) => new ShelterLoad(coming[shelter].Count(), count))], Distances.FromMatrix(metres));
    }
}
