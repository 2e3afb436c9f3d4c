using System.Globalization;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>Features as a table: a row a feature, a column a property, and its centre under "lat" and "lon".</summary>
internal sealed class FeatureSheet
{
    private readonly InputFile _file;
    private readonly OrderedDictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Line> _lines = [];
    private readonly string[] _cells = new string[Limits.Columns];
    private long _cellCount;
    private long _points;

    private FeatureSheet(InputFile file) => _file = file;

    public static Sheet Of(InputFile file, IFeatureSource source)
    {
        if (source.WithoutAttributes is { } refusal)
        {
            throw file.Error(refusal);
        }

        var sheet = new FeatureSheet(file);
        source.ForEach(sheet.Add);
        return new Sheet(source.Format, sheet._lines.Prepend(new Line(0, [.. sheet._columns.Keys])));
    }

    private void Add(Feature feature)
    {
        Limits.Check(_file.Name, _lines.Count + 1, Limits.Rows, Measure.Features);
        _cells.AsSpan(0, _columns.Count).Fill("");
        foreach ((string name, string value) in feature.Properties)
        {
            Set(name, value);
        }

        if (feature.Shape is { } shape)
        {
            Limits.Check(_file.Name, _points += shape.NumPoints, Limits.LayerPoints, Measure.LayerPoints);
            GeoPoint centre = shape.Centre();
            Set("lat", centre.Lat.ToString(CultureInfo.InvariantCulture));
            Set("lon", centre.Lon.ToString(CultureInfo.InvariantCulture));
        }

        Limits.Check(_file.Name, _cellCount += _columns.Count, Limits.Cells, Measure.Cells);
        var line = new Line(feature.Number, _cells[.._columns.Count])
        {
            Shape = feature.Shape is NetTopologySuite.Geometries.Point ? null : feature.Shape,
        };
        _lines.Add(line.Sharing(_lines.LastOrDefault()));
    }

    private void Set(string header, string value)
    {
        _columns.TryAdd(header, _columns.Count, out int column);
        Limits.Check(_file.Name, _columns.Count, Limits.Columns, Measure.Columns);
        Limits.Check(_file.Name, value.Length, Limits.CellCharacters, Measure.CellCharacters);
        _cells[column] = value;
    }
}
