using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>
/// Parts streets where they share a point and yet nobody can pass. Streets join wherever their points are equal, so a
/// point is moved by a few millimetres.
/// </summary>
internal static class StreetSeparator
{
    private const double NudgeDegrees = 2e-8;

    /// <summary>Takes bridges and underpasses off the streets that pass under or over them at a shared point.</summary>
    public static void SeparateLevels(MapParts parts)
    {
        HashSet<GeoPoint> offGround = [.. parts.Lines.Where(line => line.Level != 0).SelectMany(Inside)];
        offGround.ExceptWith(parts.Junctions);
        var degrees = new Dictionary<GeoPoint, Dictionary<int, int>>();
        foreach (StreetLine line in parts.Lines.Where(line => !line.IsSteps))
        {
            IReadOnlyList<GeoPoint> points = line.Street.Points;
            foreach ((int i, GeoPoint point) in points.Index().Where(each => offGround.Contains(each.Item)))
            {
                degrees.TryAdd(point, []);
                int arms = i == 0 || i == points.Count - 1 ? 1 : 2;
                degrees[point][line.Level] = degrees[point].GetValueOrDefault(line.Level) + arms;
            }
        }

        // One arm on another level is a ramp. Two are a street that passes through.
        HashSet<GeoPoint> crossings =
            [.. degrees.Where(point => point.Value.Values.Count(arms => arms > 1) > 1).Select(point => point.Key)];
        for (int i = 0; i < parts.Lines.Count && crossings.Count > 0; i++)
        {
            if (parts.Lines[i] is { Level: not 0 } line)
            {
                IEnumerable<GeoPoint> points = line.Street.Points.Select(point =>
                    crossings.Contains(point) ? point with { Lat = point.Lat + (line.Level * NudgeDegrees) } : point);
                parts.Lines[i] = line with { Street = line.Street with { Points = [.. points] } };
            }
        }
    }

    /// <summary>The street in stretches that each stop just short of a locked gate.</summary>
    public static IEnumerable<Street> CutAtGates(Street street, HashSet<GeoPoint> gates)
    {
        if (gates.Count == 0 || !street.Points.Any(gates.Contains))
        {
            return [street];
        }

        List<List<GeoPoint>> runs = [[]];
        foreach ((int i, GeoPoint point) in street.Points.Index())
        {
            if (!gates.Contains(point))
            {
                runs[^1].Add(point);
                continue;
            }

            runs[^1].AddRange(i > 0 ? [Toward(point, street.Points[i - 1])] : []);
            runs.Add(i < street.Points.Count - 1 ? [Toward(point, street.Points[i + 1])] : []);
        }

        return runs.Where(run => run.Count > 1).Select(run => street with { Points = run, LengthMetres = null });
    }

    /// <summary>Far enough that a shelter at the gate does not stand on both sides of it.</summary>
    private static GeoPoint Toward(GeoPoint gate, GeoPoint neighbour) =>
        SegmentIndex.Between(gate, neighbour, Math.Min(0.25, 0.1 / Math.Max(0.01, gate.MetresTo(neighbour))));

    private static IEnumerable<GeoPoint> Inside(StreetLine line) => line.Street.Points.Skip(1).SkipLast(1);
}
