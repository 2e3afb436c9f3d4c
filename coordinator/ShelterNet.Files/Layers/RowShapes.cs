using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using ShelterNet.Files.Gis;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Layers;

/// <summary>The shape of a table's row: its feature's, well-known text in a cell, or its position.</summary>
internal static class RowShapes
{
    public static IReadOnlyList<Column> Columns { get; } =
        [Positions.Lat, Positions.Lon, Positions.Both, .. Positions.Parts, Positions.Datum];

    /// <summary>Null where the row has none.</summary>
    public static Geometry? Of(Row row)
    {
        if ((row.Line.Shape ?? WellKnownText(row)) is not { } shape)
        {
            return Positions.AreIn(row.Table) ? Positions.Read(row)?.ToPoint() : null;
        }

        new Feature(row.Number, [], shape).CheckDegrees(row.Table.File);
        return shape;
    }

    private static Geometry? WellKnownText(Row row)
    {
        string text = row.Text(Positions.Both);
        if (text is not ['L' or 'M' or 'P', ..] || text.StartsWith("POINT", StringComparison.Ordinal))
        {
            return null;
        }

        try
        {
            return new WKTReader { FixStructure = true }.Read(text) is { IsEmpty: false } shape ? shape : null;
        }
        catch (Exception problem) when (problem is ParseException or ArgumentException or FormatException)
        {
            throw row.Error(Refusal.NotAPosition, CellText.Quote(text));
        }
    }
}
