using System.Text.Json;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Formats;

/// <summary>What points and lines in GeoJSON have in common.</summary>
internal static class GeoJson
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        MaxDepth = Limits.NestingDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>A CSV title may be in square brackets too.</summary>
    public static bool Is(ReadOnlySpan<byte> utf8) => utf8.TrimStart(" \t\r\n["u8) is [(byte)'{', ..] or [];

    /// <summary>Shows each feature, with its number from 1, to <paramref name="read"/>.</summary>
    public static void ForEachFeature(InputFile file, ArraySegment<byte> utf8, Action<int, JsonElement> read)
    {
        try
        {
            // One feature is parsed at a time, since the index of a whole document is as large as its text.
            var json = new Utf8JsonReader(utf8, Lenient);
            int number = 0;
            bool found = false;
            while (json.Read())
            {
                if (json is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } && json.ValueTextEquals("features"u8) && json.Read() && json.TokenType == JsonTokenType.StartArray)
                {
                    for (found = true; json.Read() && json.TokenType != JsonTokenType.EndArray;)
                    {
                        Limits.Check(file.Name, ++number, Limits.Rows, Measure.Features);
                        using var feature = JsonDocument.ParseValue(ref json);
                        read(number, feature.RootElement);
                    }
                }
            }

            if (!found)
            {
                throw file.Error(Refusal.NoFeatures);
            }
        }
        catch (JsonException problem)
        {
            throw file.Error(Refusal.NotJson, problem.LineNumber + 1, Limits.NestingDepth);
        }
        catch (InvalidOperationException problem)
        {
            throw file.Error(Refusal.BadJsonText, problem.Message);
        }
    }

    /// <summary>Undefined where there is no such member, or no object to hold it.</summary>
    public static JsonElement Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement value) ? value : default;

    public static JsonElement[] Items(this JsonElement element) => element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray()] : [];

    public static IEnumerable<JsonProperty> Properties(this JsonElement feature) =>
        feature.Member("properties") is { ValueKind: JsonValueKind.Object } properties ? properties.EnumerateObject() : [];

    /// <summary>The value as a spreadsheet's cell would hold it.</summary>
    public static string Cell(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null or JsonValueKind.Object => "",
        JsonValueKind.Array => string.Join(", ", value.EnumerateArray().Select(Cell)),
        _ => value.ToString(),
    };
}
