using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Planning.Geography;

/// <summary>A town's hazard zones, indexed by place. Immutable, and safe to share between threads.</summary>
internal sealed class HazardMap
{
    private readonly STRtree<HazardZone> _index = new();

    public HazardMap(IReadOnlyList<HazardZone> zones)
    {
        Zones = zones;
        foreach (HazardZone zone in zones)
        {
            _index.Insert(zone.Area.EnvelopeInternal, zone);
        }

        _index.Build();
    }

    public IReadOnlyList<HazardZone> Zones { get; }

    /// <summary>The worst zone at a position: severe, then of unknown depth, then the deepest. Null for none.</summary>
    /// <param name="hazards">None for any hazard.</param>
    public HazardZone? WorstAt(GeoPoint position, Hazards hazards = Hazards.None)
    {
        Coordinate here = position.ToCoordinate();
        return _index.Query(new Envelope(here))
            .Where(zone => zone.AppliesTo(hazards))
            .Where(zone => SimplePointInAreaLocator.Locate(here, zone.Area) != Location.Exterior)
            .MaxBy(zone => (zone.Severe, zone.Depth?.MostMetres ?? double.PositiveInfinity, zone.Depth?.LeastMetres));
    }
}
