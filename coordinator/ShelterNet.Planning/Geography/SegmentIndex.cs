namespace ShelterNet.Planning.Geography;

/// <summary>Finds the straight segment nearest to a position, by a grid of cells.</summary>
internal sealed class SegmentIndex
{
    private const double CellDegrees = 0.002;
    private const double MetresPerDegree = GeoPoint.EarthRadiusMetres * Math.PI / 180;

    private readonly Dictionary<(int Row, int Column), List<int>> _cells = [];
    private readonly IReadOnlyList<(GeoPoint From, GeoPoint To)> _segments;

    public SegmentIndex(IReadOnlyList<(GeoPoint From, GeoPoint To)> segments)
    {
        _segments = segments;
        for (int segment = 0; segment < segments.Count; segment++)
        {
            // Samples at most a cell apart, so every point of a segment is within half a cell of one.
            var (from, to) = segments[segment];
            int steps = 1 + (int)(Math.Max(Math.Abs(to.Lat - from.Lat), Math.Abs(to.Lon - from.Lon)) / CellDegrees);
            for (int step = 0; step <= steps; step++)
            {
                var cell = CellOf(Between(from, to, (double)step / steps));
                if (!_cells.TryGetValue(cell, out List<int>? members))
                {
                    _cells[cell] = members = [];
                }

                if (members.Count == 0 || members[^1] != segment)
                {
                    members.Add(segment);
                }
            }
        }
    }

    public static GeoPoint Between(GeoPoint from, GeoPoint to, double fraction) =>
        new(from.Lat + ((to.Lat - from.Lat) * fraction), from.Lon + ((to.Lon - from.Lon) * fraction));

    /// <summary>The nearest point within the limit on a segment that <paramref name="allowed"/> accepts.</summary>
    public (int Segment, double Fraction, double Metres)? Nearest(GeoPoint position, double limitMetres, Func<int, bool> allowed)
    {
        double eastScale = Math.Max(0.01, Math.Cos(double.DegreesToRadians(position.Lat)));
        double reachDegrees = limitMetres / MetresPerDegree;
        double north = reachDegrees + (CellDegrees / 2), east = (reachDegrees / eastScale) + (CellDegrees / 2);
        var low = CellOf(new(position.Lat - north, position.Lon - east));
        var high = CellOf(new(position.Lat + north, position.Lon + east));
        (int Segment, double Fraction, double Metres)? best = null;
        for (int row = low.Row; row <= high.Row; row++)
        {
            for (int column = low.Column; column <= high.Column; column++)
            {
                foreach (int segment in _cells.GetValueOrDefault((row, column)) ?? [])
                {
                    var (fraction, metres) = Project(position, _segments[segment], eastScale);
                    if (metres <= limitMetres && (best is null || metres < best.Value.Metres) && allowed(segment))
                    {
                        best = (segment, fraction, metres);
                    }
                }
            }
        }

        return best;
    }

    private static (double Fraction, double Metres) Project(GeoPoint position, (GeoPoint From, GeoPoint To) segment, double eastScale)
    {
        double x = (position.Lon - segment.From.Lon) * eastScale, y = position.Lat - segment.From.Lat;
        double alongX = (segment.To.Lon - segment.From.Lon) * eastScale, alongY = segment.To.Lat - segment.From.Lat;
        double squared = (alongX * alongX) + (alongY * alongY);
        double fraction = squared == 0 ? 0 : Math.Clamp(((x * alongX) + (y * alongY)) / squared, 0, 1);
        double offX = x - (fraction * alongX), offY = y - (fraction * alongY);
        return (fraction, Math.Sqrt((offX * offX) + (offY * offY)) * MetresPerDegree);
    }

    private static (int Row, int Column) CellOf(GeoPoint position) =>
        ((int)Math.Floor(position.Lat / CellDegrees), (int)Math.Floor(position.Lon / CellDegrees));
}
