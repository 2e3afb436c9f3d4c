namespace ShelterNet.Planning.Geography;

/// <summary>A two-way walkable line, as a file gives it. Streets join where they share a point.</summary>
/// <param name="Points">Two or more.</param>
/// <param name="LengthMetres">The whole line's length, where the file overrules its geometry.</param>
/// <param name="WidthMetres">The width that people can walk on, where the file gives one.</param>
internal sealed record Street(IReadOnlyList<GeoPoint> Points, double? LengthMetres = null, double? WidthMetres = null);
