using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Gis;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Layers;

/// <summary>Reads hazard zones from polygons, one at a time, and keeps only what lies in the town.</summary>
internal sealed class HazardZonesReader
{
    private readonly List<HazardZone> _zones = [];
    private readonly Envelope? _town;
    private readonly Hazards _hazard;
    private long _points;
    private int _outside;
    private int _mended;
    private int _durations;

    private HazardZonesReader(Envelope? town, Hazards hazard) => (_town, _hazard) = (town, hazard);

    /// <param name="town">Null keeps everything.</param>
    /// <param name="hazard">For zones whose attributes name none.</param>
    public static Reading<IReadOnlyList<HazardZone>> Read(InputFile file, Envelope? town, Hazards hazard = Hazards.None)
    {
        var warnings = new WarningLog();
        var reader = new HazardZonesReader(town, hazard);
        Archive.ReadEach(file, warnings, (member, own) =>
            (Content.Of(member, own).Features(own) ?? throw member.Error(Refusal.NoPolygons))
                .ForEach(feature => reader.Add(member, feature, own)));
        reader.SumUp(file, warnings);
        return warnings.With<IReadOnlyList<HazardZone>>(reader._zones);
    }

    private void Add(InputFile file, Feature feature, WarningLog warnings)
    {
        feature.CheckDegrees(file);
        if (feature.Shape is { } shape && _town?.Intersects(shape.EnvelopeInternal) == false)
        {
            _outside += shape.Dimension == Dimension.Surface ? 1 : 0;
            return;
        }

        Polygon[] polygons = [.. feature.Shape?.Parts<Polygon>() ?? []];
        if (polygons.Length == 0)
        {
            warnings.Add(feature.Number, Notice.NotAPolygon);
            return;
        }

        var attributes = ZoneAttributes.Of(feature);
        if (attributes.IsDuration)
        {
            _durations++;
            return;
        }

        int before = _zones.Count;
        Hazards hazard = attributes.Hazard == Hazards.None ? _hazard : attributes.Hazard;
        if (InTown(polygons) is { } area)
        {
            Limits.Check(file.Name, _points += area.NumPoints, Limits.LayerPoints, Measure.LayerPoints);
            _zones.Add(new HazardZone(Shapes.Compact.CreateGeometry(area), hazard, attributes.Depth)
            {
                Severe = attributes.Severe,
            });
        }

        _outside += _zones.Count == before ? 1 : 0;
        if (_zones.Count > before && attributes is { Depth: null, DepthSource: var (name, value) })
        {
            warnings.Add(feature.Number, Notice.UnknownDepth, CellText.Quote(value), CellText.Quote(name));
        }
    }

    /// <summary>Null where nothing is left.</summary>
    private Geometry? InTown(Polygon[] polygons)
    {
        Geometry? area = Rings.Together(polygons.Where(each => _town?.Intersects(each.EnvelopeInternal) != false));
        if (area is null)
        {
            return null;
        }

        Geometry valid = area.Mended();
        _mended += ReferenceEquals(valid, area) ? 0 : 1;
        if (_town is not null && !valid.IsEmpty && !_town.Contains(valid.EnvelopeInternal))
        {
            valid = OverlayNGRobust.Overlay(valid, Shapes.Factory.ToGeometry(_town), SpatialFunction.Intersection);
        }

        return Rings.Together(valid.Parts<Polygon>());
    }

    private void SumUp(InputFile file, WarningLog warnings)
    {
        if (_zones.Count == 0)
        {
            throw (_durations, _outside) switch
            {
                ( > 0, _) => file.Error(Refusal.OnlyDurations),
                (_, > 0) when _town is not null =>
                    file.Error(Refusal.NothingInTown, _outside, TownBounds.MarginMetres / 1000),
                _ => file.Error(Refusal.NoPolygons),
            };
        }

        Say(_town is null ? 0 : _outside, Notice.Clipped);
        Say(_mended, Notice.MendedPolygons);
        Say(_durations, Notice.SkippedDurations);
        Say(_zones.Count(zone => zone.Hazard == Hazards.None), Notice.ZonesOfAnyHazard);
        Say(_zones.TrueForAll(MayBeRank) ? _zones.Count : 0, Notice.DepthsMayBeRanks);

        static bool MayBeRank(HazardZone zone) =>
            zone.Depth is (var least, var most) && least == most && double.IsInteger(least);

        void Say(int count, Notice notice)
        {
            if (count > 0)
            {
                warnings.Add(null, notice, count, TownBounds.MarginMetres / 1000);
            }
        }
    }
}
