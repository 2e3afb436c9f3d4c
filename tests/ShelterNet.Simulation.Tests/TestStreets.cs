using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Simulation.Tests;

internal static class TestStreets
{
    private const double MetresPerDegree = GeoPoint.EarthRadiusMetres * Math.PI / 180;

    public static GeoPoint At(double eastMetres, double northMetres = 0) => new(northMetres / MetresPerDegree, eastMetres / MetresPerDegree);

    /// <summary>One street from 0, with a shelter at each of these places.</summary>
    public static SimulatedTown Line(double widthMetres, params (double Metres, int Seats)[] shelters) =>
        Town([new([At(0), At(shelters[^1].Metres)], WidthMetres: widthMetres)], [.. shelters.Select(shelter => (At(shelter.Metres), shelter.Seats))]);

    /// <summary>2 km square, with small shelters in the middle, where most people are, and large ones at the corners.</summary>
    public static SimulatedTown Grid() => Grid(
        (At(700, 1000), 150), (At(1300, 900), 200), (At(1000, 1400), 150), (At(100, 100), 500), (At(1900, 200), 400), (At(200, 1800), 400), (At(1800, 1900), 600));

    public static SimulatedTown Grid(params (GeoPoint Position, int Seats)[] shelters)
    {
        int[] lines = [.. Enumerable.Range(0, 21).Select(line => line * 100)];
        return Town([.. lines.SelectMany(a => new Street[] { new([.. lines.Select(b => At(a, b))]), new([.. lines.Select(b => At(b, a))]) })], shelters);
    }

    private static SimulatedTown Town(Street[] streets, (GeoPoint Position, int Seats)[] shelters) =>
        new([.. shelters.Select((shelter, i) => new Shelter($"{i}", $"{i}", shelter.Position, shelter.Seats))], new StreetNetwork(streets, [.. shelters.Select(shelter => shelter.Position)]));
}
