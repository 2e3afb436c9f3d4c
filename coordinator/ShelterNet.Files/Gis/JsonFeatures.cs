using System.Runtime.InteropServices;
using System.Text.Json;
using NetTopologySuite.Geometries;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Gis;

/// <summary>GeoJSON, ArcGIS JSON, and arrays of plain records.</summary>
internal sealed class JsonFeatures : IFeatureSource
{
    private readonly InputFile _file;
    private readonly JsonOutline _outline;
    private readonly CoordinateSystem _system;
    private readonly Dictionary<string, string> _aliases = [];

    /// <summary>The last record's names in order. The next nearly always has the same, which saves decoding.</summary>
    private readonly (byte[]? Raw, string Name)[] _lastNames = new (byte[]?, string)[Limits.Columns];

    public JsonFeatures(Content content, WarningLog warnings, JsonOutline? outline = null)
    {
        _file = content.File;
        _outline = outline ?? new JsonOutline(content);
        if (_outline["type"].Cell() == "Topology")
        {
            throw _file.Error(Refusal.OtherGisFormat);
        }

        if (!_outline.IsSequence && _outline.Count == 0 && _outline["error"].Member("message").Cell() is [_, ..] error)
        {
            throw _file.Error(Refusal.ServerError, CellText.Quote(error));
        }

        if (!_outline.IsSequence && _outline.ArrayName is null)
        {
            throw _file.Error(Refusal.NoFeatures);
        }

        double? total = _outline["numberMatched"].Number() ?? _outline["totalFeatures"].Number()
            ?? (_outline.ArrayName == "records" ? _outline["total"].Number() : null);
        if (_outline["exceededTransferLimit"].ValueKind == JsonValueKind.True || total > _outline.Count)
        {
            warnings.Add(null, Notice.CutShort, _outline.Count);
        }

        foreach (JsonProperty alias in _outline["fieldAliases"].Members().Where(IsOpaque))
        {
            _aliases[alias.Name] = alias.Value.Cell();
        }

        _system = NamedSystem();
        _system.Warn(warnings);
    }

    public string Format => _outline switch
    {
        _ when _outline["spatialReference"].ValueKind == JsonValueKind.Object => "ArcGIS JSON",
        { IsSequence: true } or { ArrayName: "features" } => "GeoJSON",
        _ => "JSON",
    };

    public void ForEach(Action<Feature> read)
    {
        Limits.Check(_file.Name, _outline.Count, Limits.Features, Measure.Features);
        int number = 0;
        _outline.ForEach(record =>
        {
            Limits.Check(_file.Name, ++number, Limits.Features, Measure.Features);
            JsonElement geometry = record.Member("geometry");
            var properties = new List<(string, string)>();
            if (geometry.ValueKind == JsonValueKind.Undefined && JsonShapes.IsGeometry(record))
            {
                geometry = record;
            }
            else if ((record.Member("properties"), record.Member("attributes")) is var (geoJson, esri)
                && (geoJson.ValueKind, esri.ValueKind) is not (JsonValueKind.Undefined, JsonValueKind.Undefined))
            {
                Flatten(geoJson.ValueKind == JsonValueKind.Undefined ? esri : geoJson, null, properties);
                if (record.Member("id") is { ValueKind: not JsonValueKind.Undefined } id)
                {
                    properties.Add(("feature id", id.Cell()));
                }
            }
            else if (record.Member("type").Cell() != "Feature")
            {
                Flatten(record, "", properties);
            }

            Geometry? shape = JsonShapes.Read(geometry, _file, number);
            read(new Feature(number, properties, shape is null ? null : _system.ToWgs84(shape)));
        });
    }

    /// <summary>ArcGIS names a field "F3" or "field_3" where its heading was not ASCII.</summary>
    private static bool IsOpaque(JsonProperty alias) =>
        System.Text.Ascii.IsValid(alias.Name) && alias.Value.Cell() is [_, ..] text && !System.Text.Ascii.IsValid(text);

    /// <param name="prefix">
    /// Goes before each name. Null leaves out nested objects, but for OpenStreetMap's tags.
    /// </param>
    private void Flatten(JsonElement record, string? prefix, List<(string, string)> properties)
    {
        foreach (JsonProperty property in record.Members())
        {
            string name = NameOf(property, properties.Count);
            if (property.Value.ValueKind != JsonValueKind.Object)
            {
                properties.Add((prefix + name, property.Value.Cell()));
            }
            else if (name is "tags" or "location" or "position" or "coordinate" or "coordinates" or "center")
            {
                Flatten(property.Value, prefix, properties);
            }
            else if (prefix is not null && name != "geometry")
            {
                Flatten(property.Value, $"{prefix}{name} ", properties);
            }
        }
    }

    private string NameOf(JsonProperty property, int order)
    {
        ref (byte[]? Raw, string Name) last = ref _lastNames[order % _lastNames.Length];
        ReadOnlySpan<byte> raw = JsonMarshal.GetRawUtf8PropertyName(property);
        if (last.Raw is null || !raw.SequenceEqual(last.Raw))
        {
            last = (raw.ToArray(), _aliases.GetValueOrDefault(property.Name, property.Name));
        }

        return last.Name;
    }

    private CoordinateSystem NamedSystem()
    {
        JsonElement esri = _outline["spatialReference"], crs = _outline["crs"];
        JsonElement[] names =
        [
            esri.Member("latestWkid"), esri.Member("wkid"), esri.Member("wkt"),
            crs.Member("properties").Member("name"), crs.Member("properties").Member("code"), crs,
        ];
        return names.Select(name => name.Cell()).FirstOrDefault(name => name != "") is { } named
            ? CoordinateSystems.Named(named, _file)
            : CoordinateSystem.Wgs84;
    }
}
