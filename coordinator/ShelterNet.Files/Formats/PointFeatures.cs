using System.Runtime.InteropServices;
using System.Text.Json;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Formats;

/// <summary>GeoJSON points as a table: a row a feature, a column a property, and the geometry under "lat" and "lon".</summary>
internal sealed class PointFeatures(InputFile file)
{
    private readonly OrderedDictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Line> _lines = [];
    private readonly string[] _cells = new string[Limits.Columns];

    /// <summary>The last feature's property names in order. The next nearly always has the same, which saves decoding them.</summary>
    private readonly (byte[]? Name, int Column)[] _lastNames = new (byte[]?, int)[Limits.Columns];
    private long _cellCount;

    public Sheet AsSheet(ArraySegment<byte> utf8)
    {
        GeoJson.ForEachFeature(file, utf8, Add);
        return new Sheet("GeoJSON", _lines.Prepend(new Line(0, [.. _columns.Keys])));
    }

    private void Add(int number, JsonElement feature)
    {
        _cells.AsSpan(0, _columns.Count).Fill("");
        int order = 0;
        foreach (JsonProperty property in feature.Properties())
        {
            ref (byte[]? Name, int Column) last = ref _lastNames[order++ % _lastNames.Length];
            ReadOnlySpan<byte> name = JsonMarshal.GetRawUtf8PropertyName(property);
            if (last.Name is null || !name.SequenceEqual(last.Name))
            {
                last = (name.ToArray(), ColumnOf(property.Name));
            }

            Set(last.Column, property.Value);
        }

        if (feature.Member("id") is { ValueKind: not JsonValueKind.Undefined } id)
        {
            Set(ColumnOf("feature id"), id);
        }

        JsonElement geometry = feature.Member("geometry");
        JsonElement[] position = (geometry.Member("type").Cell().ToUpperInvariant(), geometry.Member("coordinates").Items()) switch
        {
            ("POINT", var point) => point,
            ("MULTIPOINT", [var only]) => only.Items(),
            _ => [],
        };
        if (position is [var lon, var lat, ..])
        {
            Set(ColumnOf("lat"), lat);
            Set(ColumnOf("lon"), lon);
        }

        Limits.Check(file.Name, _cellCount += _columns.Count, Limits.Cells, Measure.Cells);
        _lines.Add(new Line(number, _cells[.._columns.Count]).Sharing(_lines.LastOrDefault()));
    }

    private int ColumnOf(string header)
    {
        _columns.TryAdd(header, _columns.Count, out int column);
        Limits.Check(file.Name, _columns.Count, Limits.Columns, Measure.Columns);
        return column;
    }

    private void Set(int column, JsonElement value)
    {
        _cells[column] = value.Cell();
        Limits.Check(file.Name, _cells[column].Length, Limits.CellCharacters, Measure.CellCharacters);
    }
}
