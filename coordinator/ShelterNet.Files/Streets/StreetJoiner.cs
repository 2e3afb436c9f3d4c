using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>Gives lines a shared point where they meet, or nearly meet, on one level.</summary>
internal sealed class StreetJoiner : ISegmentIntersector
{
    /// <summary>A line's end this near to another line was meant to reach it.</summary>
    public const double GapMetres = 1;

    /// <summary>
    /// A file with this many junctions for each bare crossing was drawn with a shared point at every junction, so its
    /// bare crossings are bridges that it does not mark.
    /// </summary>
    private const int JunctionsPerCrossing = 3;

    /// <summary>
    /// Likewise its few gaps are walls and fences. Central Tokyo in OpenStreetMap has one in 50 junctions.
    /// </summary>
    private const int JunctionsPerGap = 20;

    /// <summary>A gap this small is a rounding error in any file.</summary>
    private const double RoundingMetres = 0.1;

    private readonly List<StreetLine> _lines;
    private readonly InputFile _file;
    private readonly Dictionary<GeoPoint, int> _degrees = [];
    private readonly RobustLineIntersector _intersector = new();
    private readonly List<(Spot First, Spot Second)> _crossings = [];
    private readonly Dictionary<(int Line, bool AtEnd), (Spot Spot, double Metres)> _nearest = [];
    private long _pairs;

    private StreetJoiner(InputFile file, List<StreetLine> lines)
    {
        (_file, _lines) = (file, lines);
        foreach (IReadOnlyList<GeoPoint> points in lines.Select(line => line.Street.Points))
        {
            for (int i = 0; i < points.Count; i++)
            {
                _degrees[points[i]] = _degrees.GetValueOrDefault(points[i]) + (i == 0 || i == points.Count - 1 ? 1 : 2);
            }
        }
    }

    public bool IsDone => false;

    /// <param name="lines">Changed in place.</param>
    public static void Join(InputFile file, List<StreetLine> lines, WarningLog warnings)
    {
        if (lines.Exists(line => !line.IsNoded))
        {
            new StreetJoiner(file, lines).Run(warnings);
        }
    }

    /// <summary>The noder calls this for each pair of segments that come near each other.</summary>
    public void ProcessIntersections(ISegmentString e0, int segIndex0, ISegmentString e1, int segIndex1)
    {
        Limits.Check(_file.Name, ++_pairs, Limits.NearSegments, Measure.NearSegments);
        Coordinate[] first = e0.Coordinates, second = e1.Coordinates;
        if (e0 == e1 || IsOn(first[segIndex0], second, segIndex1) || IsOn(first[segIndex0 + 1], second, segIndex1))
        {
            // They are joined already, as nearly all pairs are.
            return;
        }

        NoteEnds(e0, segIndex0, e1, segIndex1);
        NoteEnds(e1, segIndex1, e0, segIndex0);
        _intersector.ComputeIntersection(
            first[segIndex0], first[segIndex0 + 1], second[segIndex1], second[segIndex1 + 1]);
        if (_intersector.IntersectionNum == 1 && _intersector.IsInteriorIntersection() && OnOneLevel(e0, e1))
        {
            Coordinate crossing = _intersector.GetIntersection(0);
            if (!IsNearAnEnd(first, crossing) && !IsNearAnEnd(second, crossing))
            {
                _crossings.Add((SpotOn(e0, segIndex0, crossing), SpotOn(e1, segIndex1, crossing)));
                Limits.Check(_file.Name, _crossings.Count, Limits.Crossings, Measure.Crossings);
            }
        }
    }

    private void Run(WarningLog warnings)
    {
        var plane = new LocalPlane(_lines[0].Street.Points[0].Lat);
        new MCIndexNoder(this, GapMetres).ComputeNodes(
        [
            .. _lines.Index().Where(each => !each.Item.IsNoded).Select(each =>
                new NodedSegmentString([.. each.Item.Street.Points.Select(plane.Project)], each.Index)),
        ]);

        int junctions = _degrees.Values.Count(degree => degree > 2);
        bool joinsCrossings = junctions <= JunctionsPerCrossing * _crossings.Count;
        bool joinsGaps = junctions <= JunctionsPerGap * _nearest.Keys.Count(end => _degrees[PointAt(end)] == 1);
        var added = new List<(Spot Spot, GeoPoint Point)>();
        List<GeoPoint> unjoined = [];
        foreach ((Spot first, Spot second) in _crossings)
        {
            GeoPoint point = PointAt(first);
            added.AddRange(joinsCrossings ? [(first, point), (second, point)] : []);
            unjoined.AddRange(joinsCrossings ? [] : [point]);
        }

        foreach (((int, bool) key, (Spot target, double metres)) in _nearest)
        {
            GeoPoint end = PointAt(key);
            if (joinsGaps || (metres <= RoundingMetres && _degrees[end] == 1))
            {
                // The other line bends to this end, so that two ends that find each other do not make a loop.
                added.Add((target, end));
            }
            else if (_degrees[end] == 1)
            {
                unjoined.Add(end);
            }
        }

        Insert(added);
        if (added.Count > 0)
        {
            warnings.Add(null, Notice.JoinedLines, added.DistinctBy(each => each.Point).Count(), GapMetres);
        }

        if (unjoined is [var example, ..])
        {
            warnings.Add(null, Notice.BareCrossings, unjoined.Count, example.Lat, example.Lon, GapMetres);
        }
    }

    /// <summary>Keeps, for an end of a line that lies in this segment, the nearest place on another line.</summary>
    private void NoteEnds(ISegmentString line, int segment, ISegmentString other, int otherSegment)
    {
        if (segment == 0)
        {
            NoteEnd(line, atEnd: false, other, otherSegment);
        }

        if (segment == line.Count - 2)
        {
            NoteEnd(line, atEnd: true, other, otherSegment);
        }
    }

    private void NoteEnd(ISegmentString line, bool atEnd, ISegmentString other, int otherSegment)
    {
        Coordinate end = line.Coordinates[atEnd ? ^1 : 0];
        double metres = other[otherSegment].Distance(end);
        (int, bool) key = ((int)line.Context, atEnd);
        if (metres > GapMetres || (_nearest.TryGetValue(key, out var best) && best.Metres <= metres))
        {
            return;
        }

        // A bridge comes down to the ground at its ends, but no street leads onto its middle.
        bool reaches = OnOneLevel(line, other) || IsNearAnEnd(other.Coordinates, end)
            || _lines[(int)other.Context].Level == 0 || _lines[(int)line.Context].IsSteps;
        if (reaches && !other.Coordinates.Any(point => IsAnEnd(line, point)))
        {
            _nearest[key] = (SpotOn(other, otherSegment, end), metres);
        }

        // Lines that already share a point near this end need no second one.
        bool IsAnEnd(ISegmentString own, Coordinate point) =>
            point.Distance(end) <= GapMetres && own.Coordinates.Contains(point);
    }

    private bool OnOneLevel(ISegmentString first, ISegmentString second) =>
        _lines[(int)first.Context].Level == _lines[(int)second.Context].Level;

    private static bool IsOn(Coordinate point, Coordinate[] line, int segment) =>
        point.Equals2D(line[segment]) || point.Equals2D(line[segment + 1]);

    private static bool IsNearAnEnd(Coordinate[] line, Coordinate point) =>
        point.Distance(line[0]) <= GapMetres || point.Distance(line[^1]) <= GapMetres;

    private static Spot SpotOn(ISegmentString line, int segment, Coordinate point) =>
        new((int)line.Context, segment, line[segment].SegmentFraction(point));

    private GeoPoint PointAt((int Line, bool AtEnd) end) => _lines[end.Line].Street.Points[end.AtEnd ? ^1 : 0];

    private GeoPoint PointAt(Spot spot)
    {
        IReadOnlyList<GeoPoint> points = _lines[spot.Line].Street.Points;
        return SegmentIndex.Between(points[spot.Segment], points[spot.Segment + 1], spot.Fraction);
    }

    private void Insert(List<(Spot Spot, GeoPoint Point)> added)
    {
        foreach (var onLine in added.GroupBy(each => each.Spot.Line))
        {
            StreetLine line = _lines[onLine.Key];
            IReadOnlyList<GeoPoint> old = line.Street.Points;

            // A point beyond an end goes outside it, so that the line does not double back.
            IEnumerable<(double Along, GeoPoint Point)> points = onLine
                .Select(each => (each.Spot.Segment + each.Spot.Fraction, each.Point))
                .Select(each => each.Item1 == 0 ? (-1, each.Point) : each);
            GeoPoint[] merged =
            [
                .. old.Select((point, i) => (Along: (double)i, Point: point)).Concat(points).OrderBy(each => each.Along)
                    .Select(each => each.Point),
            ];
            _lines[onLine.Key] = line with
            {
                Street = line.Street with
                {
                    Points = [.. merged.Where((point, i) => i == 0 || point != merged[i - 1])],
                },
            };
        }
    }

    /// <param name="Fraction">Of the way along the segment.</param>
    private readonly record struct Spot(int Line, int Segment, double Fraction);
}
