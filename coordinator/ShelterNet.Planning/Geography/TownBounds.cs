using NetTopologySuite.Geometries;

namespace ShelterNet.Planning.Geography;

/// <summary>The rectangle to which a prefecture's hazard zones and census are clipped.</summary>
internal static class TownBounds
{
    /// <summary>People come, and routes stray, this far beyond the outermost shelter.</summary>
    public const double MarginMetres = 3000;

    /// <summary>Around the shelters. Streets do not count, as an extract may cover a whole region.</summary>
    /// <returns>Null where no shelter has a position.</returns>
    public static Envelope? Around(IEnumerable<GeoPoint?> shelters)
    {
        var bounds = new Envelope();
        foreach (GeoPoint position in shelters.OfType<GeoPoint>())
        {
            bounds.ExpandToInclude(position.Lon, position.Lat);
        }

        return bounds.IsNull ? null : new LocalPlane(bounds.Centre.Y).Widened(bounds, MarginMetres);
    }
}
