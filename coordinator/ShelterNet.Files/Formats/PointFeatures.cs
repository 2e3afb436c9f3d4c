using System.Text.Json;

namespace ShelterNet.Files.Formats;

/// <summary>GeoJSON points as a table: a row a feature, a column a property, and the geometry under "lat" and "lon".</summary>
internal static class PointFeatures
{
    public static Sheet AsSheet(InputFile file, ArraySegment<byte> utf8)
    {
        var columns = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var lines = new List<Line>();
        long cellCount = 0;
        GeoJson.ForEachFeature(file, utf8, (number, feature) =>
        {
            var cells = new List<string>(columns.Count);
            foreach ((string header, JsonElement value) in Values(feature))
            {
                columns.TryAdd(header, columns.Count, out int column);
                Limits.Check(file.Name, columns.Count, Limits.Columns, "columns");
                while (cells.Count <= column)
                {
                    cells.Add("");
                }

                cells[column] = value.Cell();
                Limits.Check(file.Name, cells[column].Length, Limits.CellCharacters, "characters in a cell");
            }

            Limits.Check(file.Name, cellCount += cells.Count, Limits.Cells, "cells");
            lines.Add(new Line(number, [.. cells]));
        });
        return new Sheet("GeoJSON", lines.Prepend(new Line(0, [.. columns.Keys])));
    }

    private static IEnumerable<(string Header, JsonElement Value)> Values(JsonElement feature)
    {
        foreach (JsonProperty property in feature.Properties())
        {
            yield return (property.Name, property.Value);
        }

        if (feature.Member("id") is { ValueKind: not JsonValueKind.Undefined } id)
        {
            yield return ("feature id", id);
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
            yield return ("lat", lat);
            yield return ("lon", lon);
        }
    }
}
