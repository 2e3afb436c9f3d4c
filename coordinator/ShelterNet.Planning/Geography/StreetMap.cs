using NetTopologySuite.Geometries;

namespace ShelterNet.Planning.Geography;

/// <summary>What a file of streets holds: the streets, and what else helps someone to read a map of them.</summary>
internal sealed record StreetMap(IReadOnlyList<Street> Streets, IReadOnlyList<Landmark> Landmarks);

/// <summary>Drawn on maps, and never walked on.</summary>
/// <param name="Shape">Lines for a railway, a stream or a coast; polygons for a lake or a wide river.</param>
internal sealed record Landmark(LandmarkKind Kind, Geometry Shape, string? Name = null);

/// <summary>The numbers are stored, so they never change.</summary>
internal enum LandmarkKind
{
    Water = 0,
    Railway = 1,
}
