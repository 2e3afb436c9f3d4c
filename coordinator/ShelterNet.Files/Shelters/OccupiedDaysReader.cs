using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Shelters;

/// <summary>Reads <c>type,days</c>: the days for which shelters of each type were occupied, all told.</summary>
internal static class OccupiedDaysReader
{
    private static readonly Column Type = new("type", "(施設の?)?(種別|種類|区分)|(facility|shelter)type|category") { Required = true };
    private static readonly Column Days = new("days", "日数", "days|日数") { Required = true };

    public static Reading<IReadOnlyDictionary<string, double>> Read(InputFile file)
    {
        var table = Table.Read(file, [Type, Days]);
        var days = new Dictionary<string, double>();
        var seen = new FirstRows<string>();
        foreach (Row row in table.Rows())
        {
            seen.Add(row.RequiredText(Type), row, Type);
            days[row.Text(Type)] = row.Quantity(Days, Units.Days) ?? throw row.Blank(Days);
        }

        return table.Warnings.With<IReadOnlyDictionary<string, double>>(days);
    }
}
