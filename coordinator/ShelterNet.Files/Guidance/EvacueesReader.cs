using ShelterNet.Files.Notices;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Files.Guidance;

/// <summary>Reads <c>id,lat,lon,speed</c> and an optional <c>first_shelter</c>.</summary>
internal static class EvacueesReader
{
    private const double SlowestMetresPerSecond = 0.01;
    private const double FastestMetresPerSecond = 30;

    private static readonly Column Speed = new("speed", "速さ", "speed|velocity|速度|[時分秒]速") { Required = true };

    public static Column Id { get; } =
        new("id", "code|コード|(evacuee|person|避難者|住民|個人)(id|code|コード|番号)?", lastResort: "no|番号|featureid") { Required = true };

    public static Column FirstShelter { get; } =
        new("first_shelter", "(first|initial)(shelter)?(id)?|from|(最初|当初|初期)の?避難[所先](id)?", lastResort: "(shelter|避難[所先])(id)?");

    public static Reading<IReadOnlyList<Evacuee>> Read(InputFile file, ShelterLookup shelters)
    {
        var table = Table.Read(file, [Id, Positions.Lat, Positions.Lon, Positions.Both, .. Positions.Parts, Speed, FirstShelter]);
        if (!Positions.AreIn(table))
        {
            throw file.Error(table.HeaderRow ?? 1, Refusal.NoPositionColumns);
        }

        var evacuees = new List<Evacuee>();
        var seen = new FirstRows<string>();
        foreach (Row row in table.Rows(Positions.IsGiven))
        {
            string id = row.RequiredText(Id);
            seen.Add(id, row, Id);
            GeoPoint position = Positions.Read(row)
                ?? throw row.Error(Refusal.NotAPosition, CellText.Quote($"{row.Text(Positions.Lat)}, {row.Text(Positions.Lon)}"));
            double speed = row.Quantity(Speed, Units.MetresPerSecond) ?? throw row.Blank(Speed);
            if (speed is < SlowestMetresPerSecond or > FastestMetresPerSecond)
            {
                throw row.Error(table.MatchesOf(Speed)[0], Refusal.NotASpeed, SlowestMetresPerSecond, FastestMetresPerSecond);
            }

            evacuees.Add(new Evacuee(id, position, speed, FirstShelterOf(row, shelters)));
        }

        return table.Warnings.With<IReadOnlyList<Evacuee>>(evacuees);
    }

    /// <summary>Null where the row gives none, or one that was left out.</summary>
    public static int? FirstShelterOf(Row row, ShelterLookup shelters)
    {
        if (row.Text(FirstShelter) == "")
        {
            return null;
        }

        int? first = shelters.Find(row, FirstShelter);
        if (first is null)
        {
            row.Warn(Notice.LeftOutFirstShelter, CellText.Quote(row.Text(FirstShelter)));
        }

        return first;
    }
}
