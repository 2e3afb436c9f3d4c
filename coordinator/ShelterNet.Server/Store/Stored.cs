using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>The forms that values take in columns.</summary>
internal static class Stored
{
    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static long? UnlessLongAgo(long ms) => ms == Period.LongAgoMs ? null : ms;

    /// <summary>A JSON array, or null for none.</summary>
    public static string? Numbers(long[] numbers) => numbers is [] ? null : JsonSerializer.Serialize(numbers);

    public static long[] Numbers(string? json) => json is null ? [] : JsonSerializer.Deserialize<long[]>(json) ?? [];
}
