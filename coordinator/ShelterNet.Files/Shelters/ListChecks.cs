using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>Warnings that only show when shelters are set side by side.</summary>
internal static class ListChecks
{
    private const double FarMetres = 50_000;
    private const double FarTimesUsual = 20;

    public static void Run(Shelter[] shelters, List<Row> rows, Hazards hazard)
    {
        var names = new Dictionary<string, int>();
        var positions = new Dictionary<GeoPoint, int>();
        Func<GeoPoint, bool> isFar = FarFromTheRest([.. shelters.Select(shelter => shelter.Position).OfType<GeoPoint>()]);
        foreach ((Shelter shelter, Row row) in shelters.Zip(rows))
        {
            if (!names.TryAdd(shelter.Name, row.Number))
            {
                row.Warn("The name is repeated, and both shelters were kept", $"{CellText.Quote(shelter.Name)} is also in row {names[shelter.Name]}");
            }

            if (shelter.Name.Contains('\uFFFD'))
            {
                row.Warn("The name lost characters before this file was saved", CellText.Quote(shelter.Name));
            }

            if (shelter.Position is { } position && !positions.TryAdd(position, row.Number))
            {
                row.Warn("The position is repeated, and both shelters were kept", $"{CellText.Quote(shelter.Name)} stands where row {positions[position]} does");
            }

            if (shelter.Position is { } point && isFar(point))
            {
                row.Warn("The position is far from the others; check it", CellText.Quote(shelter.Name));
            }

            if (!shelter.MayBeUsedIn(hazard))
            {
                row.Warn($"Left out, as it does not suit {HazardNames.Of(hazard)}", CellText.Quote(shelter.Name));
            }
            else if (!shelter.Suits.HasFlag(hazard))
            {
                row.Warn($"Kept, though the list does not plainly say that it suits {HazardNames.Of(hazard)}", CellText.Quote(shelter.Name));
            }
        }
    }

    private static Func<GeoPoint, bool> FarFromTheRest(GeoPoint[] points)
    {
        if (points.Length < 3)
        {
            return _ => false;
        }

        var middle = new GeoPoint(Median(point => point.Lat), Median(point => point.Lon));
        double limitMetres = Math.Max(FarMetres, FarTimesUsual * Median(middle.MetresTo));
        return point => middle.MetresTo(point) > limitMetres;

        double Median(Func<GeoPoint, double> value) => points.Select(value).Order().ElementAt(points.Length / 2);
    }
}
