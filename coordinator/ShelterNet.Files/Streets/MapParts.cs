using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>A street as it is read, with what is needed to decide where it joins others.</summary>
/// <param name="Level">Zero on the ground, and higher above it.</param>
internal sealed record StreetLine(Street Street, int Level)
{
    /// <summary>It is from OpenStreetMap's own formats, where ways join only at a node that they share.</summary>
    public bool IsNoded { get; init; }

    /// <summary>Steps lead from one level to another.</summary>
    public bool IsSteps { get; init; }
}

/// <summary>What has been read so far from a file of streets, or from all the files of a zip.</summary>
internal sealed class MapParts(InputFile file)
{
    private long _points;

    public List<StreetLine> Lines { get; } = [];

    public List<Landmark> Landmarks { get; } = [];

    /// <summary>Barriers that cannot be passed on foot.</summary>
    public HashSet<GeoPoint> Gates { get; } = [];

    /// <summary>Where ways share a node, and so join whatever their levels.</summary>
    public HashSet<GeoPoint> Junctions { get; } = [];

    public void CountPoints(int count) =>
        Limits.Check(file.Name, _points += count, Limits.StreetPoints, Measure.StreetPoints);
}
