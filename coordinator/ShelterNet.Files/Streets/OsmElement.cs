using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

internal enum OsmType
{
    Node,
    Way,
    Relation,
}

/// <summary>A node, way or relation, from any of OpenStreetMap's formats.</summary>
/// <param name="Tag">A tag's value by its key, or null.</param>
internal sealed record OsmElement(long Id, Func<string, string?> Tag)
{
    public static Func<string, string?> NoTags { get; } = _ => null;

    /// <summary>A node's.</summary>
    public GeoPoint? Position { get; init; }

    /// <summary>A way's.</summary>
    public IReadOnlyList<OsmNodeRef> Nodes { get; init; } = [];

    /// <summary>A relation's ways. Their nodes are given only by Overpass's <c>out geom</c>.</summary>
    public IReadOnlyList<OsmElement> Members { get; init; } = [];

    public static GeoPoint? At(double? lat, double? lon) =>
        lat is >= -90 and <= 90 && lon is >= -180 and <= 180 ? new GeoPoint(lat.Value, lon.Value) : null;
}

/// <param name="Id">Zero where the file gives only positions.</param>
/// <param name="Position">Given where the file has locations on its ways.</param>
internal readonly record struct OsmNodeRef(long Id, GeoPoint? Position);
