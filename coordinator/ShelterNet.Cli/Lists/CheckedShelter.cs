using System.Text.Json;
using System.Text.Json.Serialization;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Cli.Lists;

/// <summary>A shelter in <c>check</c>'s JSON: the five plain fields always, the others where known, which keeps a long list short.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record CheckedShelter(Shelter Shelter)
{
    private sealed class Converter : JsonConverter<CheckedShelter>
    {
        public override CheckedShelter Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, CheckedShelter value, JsonSerializerOptions options)
        {
            Shelter shelter = value.Shelter;
            writer.WriteStartObject();
            writer.WriteString("id"u8, shelter.Id);
            writer.WriteString("name"u8, shelter.Name);
            Number(writer, "lat"u8, shelter.Position?.Lat, always: true);
            Number(writer, "lon"u8, shelter.Position?.Lon, always: true);
            Number(writer, "capacity"u8, shelter.Capacity, always: true);
            Number(writer, "expected"u8, shelter.Expected);
            Number(writer, "operating_cost"u8, shelter.OperatingCost);
            Text(writer, "type"u8, shelter.Type);
            Text(writer, "name_kana"u8, shelter.NameKana);
            Text(writer, "name_en"u8, shelter.NameEnglish);
            Text(writer, "address"u8, shelter.Address);
            Names(writer, "suits"u8, HazardNames.In(shelter.Suits));
            Names(writer, "does_not_suit"u8, HazardNames.In(shelter.DoesNotSuit));
            Flag(writer, "pets"u8, shelter.TakesPets);
            Flag(writer, "care"u8, shelter.GivesCare);
            Flag(writer, "hidden"u8, shelter.Hidden ? true : null);
            Names(writer, "designation"u8, DesignationNames.In(shelter.Designations));
            Number(writer, "floor_area"u8, shelter.FloorArea);
            Text(writer, "district"u8, shelter.District);
            Number(writer, "desks"u8, shelter.Desks);
            writer.WriteEndObject();
        }

        private static void Number(Utf8JsonWriter writer, ReadOnlySpan<byte> name, double? value, bool always = false)
        {
            if (value is { } number)
            {
                writer.WriteNumber(name, number);
            }
            else if (always)
            {
                writer.WriteNull(name);
            }
        }

        private static void Text(Utf8JsonWriter writer, ReadOnlySpan<byte> name, string? value)
        {
            if (value is not null)
            {
                writer.WriteString(name, value);
            }
        }

        private static void Flag(Utf8JsonWriter writer, ReadOnlySpan<byte> name, bool? value)
        {
            if (value is { } flag)
            {
                writer.WriteBoolean(name, flag);
            }
        }

        private static void Names(Utf8JsonWriter writer, ReadOnlySpan<byte> name, IReadOnlyList<string> names)
        {
            if (names.Count > 0)
            {
                writer.WriteStartArray(name);
                foreach (string each in names)
                {
                    writer.WriteStringValue(each);
                }

                writer.WriteEndArray();
            }
        }
    }
}
