namespace ShelterNet.Planning.Geography;

/// <summary>A two-way walkable line, as a file gives it. Streets join where they share a point.</summary>
/// <param name="Points">Two or more.</param>
/// <param name="LengthMetres">The whole line's length, where the file overrules its geometry.</param>
/// <param name="WidthMetres">The width that people can walk on, where the file gives one.</param>
internal sealed record Street(IReadOnlyList<GeoPoint> Points, double? LengthMetres = null, double? WidthMetres = null)
{
    public string? Name { get; init; }

    public Structure Structure { get; init; }
}

/// <summary>What carries a street. The numbers are stored, so they never change.</summary>
internal enum Structure
{
    Ground = 0,
    Bridge = 1,

    /// <summary>An underpass or a tunnel.</summary>
    Underpass = 2,
}
