using ShelterNet.Files.Notices;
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
        string hazardNames = HazardNames.Of(hazard);
        if (shelters.Count(shelter => shelter.Designations == Designations.EmergencySite) is > 0 and int sites)
        {
            rows[0].Table.Warnings.Add(null, Notice.EmergencySites, sites);
        }

        var names = new Dictionary<string, int>(shelters.Length);
        var positions = new Dictionary<GeoPoint, int>(shelters.Length);
        Func<GeoPoint, bool> isFar = FarFromTheRest([.. shelters.Select(shelter => shelter.Position).OfType<GeoPoint>()]);
        foreach ((Shelter shelter, Row row) in shelters.Zip(rows))
        {
            if (!names.TryAdd(shelter.Name, row.Number))
            {
                row.Warn(Notice.RepeatedName, CellText.Quote(shelter.Name), names[shelter.Name]);
            }

            if (row.Table.Has(ShelterColumns.Name) && row.Text(ShelterColumns.Name) == "")
            {
                row.Warn(Notice.BlankName);
            }

            if (shelter.Name.Contains('\uFFFD'))
            {
                row.Warn(Notice.DamagedName, CellText.Quote(shelter.Name));
            }

            if (shelter.Position is { } position && !positions.TryAdd(position, row.Number))
            {
                row.Warn(Notice.RepeatedPosition, CellText.Quote(shelter.Name), positions[position]);
            }

            if (shelter.Position is { } point && isFar(point))
            {
                row.Warn(Notice.FarPosition, CellText.Quote(shelter.Name));
            }

            if (!shelter.MayBeUsedIn(hazard))
            {
                row.Warn(Notice.Unsuited, CellText.Quote(shelter.Name), hazardNames);
            }
            else if (!shelter.Suits.HasFlag(hazard))
            {
                row.Warn(Notice.PerhapsSuited, CellText.Quote(shelter.Name), hazardNames);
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
