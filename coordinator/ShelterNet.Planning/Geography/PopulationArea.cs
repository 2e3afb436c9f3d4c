using NetTopologySuite.Geometries;

namespace ShelterNet.Planning.Geography;

/// <summary>
/// The people who live in a census cell or area, or at a point. Null means that the file does not say.
/// </summary>
/// <param name="Shape">Valid polygons, or a point.</param>
internal sealed record PopulationArea(Geometry Shape, int People)
{
    /// <summary>The mesh's or the area's code.</summary>
    public string? Code { get; init; }

    public string? Name { get; init; }

    public int? Households { get; init; }

    public int? Aged65AndOver { get; init; }

    public int? Aged75AndOver { get; init; }
}
