using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>Draws evacuees from where people live. Each walks alone, at a speed as in thesis 3.3.1.</summary>
internal static class Residents
{
    private const int MostTries = 200;

    /// <summary>Each area gets its share of the count to within one person, at even chances over its ground.</summary>
    public static Evacuee[] Draw(IReadOnlyList<PopulationArea> areas, int count, int seed)
    {
        var random = new Random(seed);
        var evacuees = new List<Evacuee>(count);
        long everyone = areas.Sum(area => (long)area.People), soFar = 0;
        foreach (PopulationArea area in areas.Where(area => area.People > 0))
        {
            soFar += area.People;
            while (evacuees.Count < ((soFar * count) + (everyone / 2)) / everyone)
            {
                evacuees.Add(new Evacuee($"{evacuees.Count + 1}", Home(area.Shape, random), Speed(random)));
            }
        }

        return [.. evacuees];
    }

    private static GeoPoint Home(Geometry shape, Random random)
    {
        Envelope bounds = shape.EnvelopeInternal;
        for (int attempt = 0; attempt < MostTries && shape is IPolygonal; attempt++)
        {
            var home = new Coordinate(
                bounds.MinX + (random.NextDouble() * bounds.Width),
                bounds.MinY + (random.NextDouble() * bounds.Height));
            if (SimplePointInAreaLocator.Locate(home, shape) == Location.Interior)
            {
                return home.ToGeoPoint();
            }
        }

        return shape.Centre();
    }

    private static double Speed(Random random)
    {
        double speed;
        do
        {
            // The Box–Muller transform.
            double normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
            speed = WalkingSpeed.Mean + (WalkingSpeed.Deviation * normal);
        }
        while (speed <= WalkingSpeed.Least);

        return speed;
    }
}
