using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>Writes a shelter list in the plain form, which reads back unchanged.</summary>
internal static class ShelterListWriter
{
    private static readonly JsonSerializerOptions JsonStyle = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    private static readonly Field[] Always =
    [
        new(ShelterColumns.Id, shelter => shelter.Id),
        new(ShelterColumns.Name, shelter => shelter.Name),
        new(Positions.Lat, shelter => shelter.Position?.Lat),
        new(Positions.Lon, shelter => shelter.Position?.Lon),
        new(ShelterColumns.Capacity, shelter => shelter.Capacity),
    ];

    private static readonly Field[] WhereKnown =
    [
        new(ShelterColumns.Expected, shelter => shelter.Expected),
        new(ShelterColumns.Type, shelter => shelter.Type),
        new(ShelterColumns.OperatingCost, shelter => shelter.OperatingCost),
        new(ShelterColumns.NameKana, shelter => shelter.NameKana),
        new(ShelterColumns.NameEnglish, shelter => shelter.NameEnglish),
        new(ShelterColumns.Address, shelter => shelter.Address),
        .. ShelterColumns.HazardFlags.OrderBy(flag => flag.Hazard).Select(flag => new Field(
            flag.Column,
            shelter => shelter.DoesNotSuit.HasFlag(flag.Hazard) ? false : shelter.Suits.HasFlag(flag.Hazard) ? true : null,
            Marks.Unknown)),
        new(ShelterColumns.Pets, shelter => shelter.TakesPets),
        new(ShelterColumns.Care, shelter => shelter.GivesCare),
        new(ShelterColumns.Hidden, shelter => shelter.Hidden ? true : null),
        new(ShelterColumns.Designation,
            shelter => string.Join(' ', DesignationNames.In(shelter.Designations)) is [_, ..] names ? names : null),
        new(ShelterColumns.FloorArea, shelter => shelter.FloorArea),
        new(ShelterColumns.District, shelter => shelter.District),
        new(ShelterColumns.Desks, shelter => shelter.Desks),
    ];

    public static byte[] ToCsv(IReadOnlyList<Shelter> shelters)
    {
        Field[] fields = FieldsOf(shelters);
        return CsvFile.ToBytes(fields.Select(field => field.Column.Name), shelters.Select(shelter => fields.Select(field => field.Of(shelter))));
    }

    public static byte[] ToGeoJson(IReadOnlyList<Shelter> shelters)
    {
        Field[] fields = [.. FieldsOf(shelters).Where(field => field.Column != Positions.Lat && field.Column != Positions.Lon)];
        var features = shelters.Select(shelter => new
        {
            type = "Feature",
            geometry = shelter.Position is { } position ? new { type = "Point", coordinates = new[] { position.Lon, position.Lat } } : null,
            properties = fields.ToDictionary(field => field.Column.Name, field => field.Of(shelter)),
        });
        return JsonSerializer.SerializeToUtf8Bytes(new { type = "FeatureCollection", features }, JsonStyle);
    }

    private static Field[] FieldsOf(IReadOnlyList<Shelter> shelters) =>
        [.. Always, .. WhereKnown.Where(field => shelters.Any(shelter => field.Value(shelter) is not null))];

    private sealed record Field(Column Column, Func<Shelter, object?> Value, string? IfUnknown = null)
    {
        public object? Of(Shelter shelter) => Value(shelter) ?? IfUnknown;
    }
}
