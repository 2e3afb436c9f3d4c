using System.Text.Json;
using ShelterNet.Planning.Geography;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>How each of the city's layers is stored.</summary>
internal static class LayerFormats
{
    public static LayerFormat<Street> Streets { get; } = LayerFormat.Of(
        "streets",
        (Street street) => new StoredStreet(
            [.. street.Points.SelectMany(point => new[] { point.Lat, point.Lon })],
            street.LengthMetres,
            street.WidthMetres,
            street.Name,
            street.Structure == Structure.Ground ? null : (int)street.Structure),
        stored => new Street(
            [.. stored.Points.Chunk(2).Select(pair => new GeoPoint(pair[0], pair[1]))],
            stored.LengthMetres,
            stored.WidthMetres)
        {
            Name = stored.Name,
            Structure = (Structure)(stored.Structure ?? 0),
        });

    public static LayerFormat<GuidanceCode> Codes { get; } = LayerFormat.Of(
        "codes",
        (GuidanceCode code) => new StoredCode(code.Code, code.To.Value),
        stored => new GuidanceCode(stored.Code, new ShelterNumber(stored.To)));

    /// <summary>The edition of each layer that a city uses.</summary>
    public static (string Name, long Edition)[] EditionsIn(City city) =>
    [
        (Streets.Name, city.Streets.Edition),
        (Codes.Name, city.Codes.Layer.Edition),
        (GeographyFormats.Landmarks.Name, city.Landmarks.Edition),
        (GeographyFormats.Closures.Name, city.Closures.Edition),
        (GeographyFormats.HazardZones.Name, city.HazardZones.Layer.Edition),
        (GeographyFormats.Population.Name, city.Population.Edition),
    ];

    /// <param name="Points">lat, lon, lat, lon, …</param>
    private sealed record StoredStreet(
        double[] Points, double? LengthMetres, double? WidthMetres, string? Name, int? Structure);

    private sealed record StoredCode(string Code, int To);
}

/// <param name="Encode">One item as JSON.</param>
/// <param name="Decode">The items of a JSON array.</param>
internal sealed record LayerFormat<T>(string Name, Func<T, string> Encode, Func<string, IEnumerable<T>> Decode);

internal static class LayerFormat
{
    /// <summary>
    /// Items are stored through a record of their own, so that no change to their type alters the format.
    /// </summary>
    public static LayerFormat<T> Of<T, TStored>(string name, Func<T, TStored> store, Func<TStored, T> load) => new(
        name,
        item => JsonSerializer.Serialize(store(item), Stored.Json),
        json => (JsonSerializer.Deserialize<TStored[]>(json, Stored.Json) ?? []).Select(load));
}
