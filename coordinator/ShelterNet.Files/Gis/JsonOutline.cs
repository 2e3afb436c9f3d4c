using System.Text.Json;
using ShelterNet.Files.Formats;

namespace ShelterNet.Files.Gis;

/// <summary>
/// A first pass over JSON. It finds the array of records, and the members beside it, which may come after it.
/// Only one record is ever parsed at a time, since the index of a whole document is as large as its text.
/// </summary>
internal sealed class JsonOutline
{
    private static readonly string[] Kept =
    [
        "type", "crs", "spatialReference", "exceededTransferLimit", "fieldAliases", "error", "remark", "total",
        "numberMatched", "totalFeatures",
    ];

    private readonly Dictionary<string, JsonElement> _members = [];
    private readonly Content _content;
    private int _start = -1;
    private int _topValues;

    public JsonOutline(Content content)
    {
        _content = content;
        JsonElements.Guarded(content.File, () =>
        {
            var json = new Utf8JsonReader(content.Utf8, JsonElements.Lenient);
            for (; json.Read(); _topValues++)
            {
                Visit(ref json, "");
            }
        });
    }

    /// <summary>The array's name: empty at the top level, and null where there is no array of records.</summary>
    public string? ArrayName { get; private set; }

    public int Count { get; private set; }

    /// <summary>The file is one bare feature or geometry, or one record a line.</summary>
    public bool IsSequence =>
        _topValues > 1 || this["type"].Cell() is "Feature" or "GeometryCollection" or "Point" or "MultiPoint"
            or "LineString" or "MultiLineString" or "Polygon" or "MultiPolygon";

    /// <summary>A member outside the records, such as "crs". Undefined where there is none.</summary>
    public JsonElement this[string name] => _members.GetValueOrDefault(name);

    /// <summary>Shows each record to <paramref name="read"/>, which must not keep it.</summary>
    public void ForEach(Action<JsonElement> read) => JsonElements.Guarded(_content.File, () =>
    {
        bool isSequence = IsSequence;
        var json = new Utf8JsonReader(_content.Utf8[(isSequence ? 0 : _start)..], JsonElements.Lenient);
        if (!isSequence)
        {
            json.Read();
        }

        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            using var record = JsonDocument.ParseValue(ref json);
            JsonElement features = record.RootElement.Member("features");
            Array.ForEach(features.ValueKind == JsonValueKind.Array ? features.Items() : [record.RootElement], read);
        }
    });

    private void Visit(ref Utf8JsonReader json, string name)
    {
        if (json.TokenType == JsonTokenType.StartArray)
        {
            Measure(ref json, name);
        }

        if (json.TokenType != JsonTokenType.StartObject)
        {
            return;
        }

        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string member = json.GetString()!;
            json.Read();
            if (Kept.Contains(member) && !_members.ContainsKey(member))
            {
                _members[member] = JsonElement.ParseValue(ref json);
            }
            else
            {
                Visit(ref json, member);
            }
        }
    }

    /// <summary>An array with a standard name is taken, or else the one with the most objects.</summary>
    private void Measure(ref Utf8JsonReader json, string name)
    {
        int start = (int)json.TokenStartIndex, objects = 0;
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            objects += json.TokenType == JsonTokenType.StartObject ? 1 : 0;
            json.Skip();
        }

        if (name != "fields" && (IsStandard(name), objects).CompareTo((IsStandard(ArrayName), Count)) > 0)
        {
            (ArrayName, _start, Count) = (name, start, objects);
        }
    }

    private static bool IsStandard(string? name) => name is "features" or "elements" or "records" or "";
}
