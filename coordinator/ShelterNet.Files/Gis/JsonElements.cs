using System.Text.Json;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Gis;

/// <summary>Reads JSON in which anything may be missing or of another type.</summary>
internal static class JsonElements
{
    public static JsonReaderOptions Lenient => new()
    {
        MaxDepth = Limits.NestingDepth,
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Undefined where there is no such member, or no object to hold it.</summary>
    public static JsonElement Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement value)
            ? value
            : default;

    public static IEnumerable<JsonProperty> Members(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : [];

    public static JsonElement[] Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray()] : [];

    /// <summary>The value as a spreadsheet's cell would hold it.</summary>
    public static string Cell(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null or JsonValueKind.Object => "",
        JsonValueKind.Array => string.Join(", ", value.EnumerateArray().Select(Cell)),
        _ => value.ToString(),
    };

    /// <summary>A number, even if it is written as a string.</summary>
    public static double? Number(this JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : Tables.Numbers.Parse(value.Cell());

    /// <summary>Turns the parser's exceptions into refusals.</summary>
    public static void Guarded(InputFile file, Action read)
    {
        try
        {
            read();
        }
        catch (JsonException problem)
        {
            throw file.Error(Refusal.NotJson, problem.LineNumber + 1, Limits.NestingDepth);
        }
        catch (InvalidOperationException problem)
            when (problem.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw file.Error(Refusal.BadJsonText, problem.Message);
        }
    }
}
