using ShelterNet.Files.Notices;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Guidance;

/// <summary>Reads <c>shelter,expected</c>: the people forecast to come to each shelter first.</summary>
internal static class ForecastsReader
{
    private static readonly Column Shelter = new("shelter", ShelterLookup.Headers, lastResort: ShelterLookup.NameHeaders) { Required = true };

    private static readonly Column Expected =
        new("expected", "forecast", "expected|forecast|想定|予想|予測|見込", "収容|capacity", "people|arrivals|evacuees|(避難者?)?人?数人?") { Required = true };

    /// <summary>People by place in the shelter list; null where the file gives no forecast.</summary>
    public static Reading<int?[]> Read(InputFile file, ShelterLookup shelters)
    {
        var table = Table.Read(file, [Shelter, Expected]);
        int?[] expected = new int?[shelters.Shelters.Count];
        var seen = new FirstRows<int>();
        foreach (Row row in table.Rows(row => shelters.Knows(row, Shelter)))
        {
            if (shelters.Find(row, Shelter) is { } place)
            {
                seen.Add(place, row, Shelter);
                expected[place] = row.People(Expected);
            }
            else
            {
                row.Warn(Notice.LeftOutShelter, CellText.Quote(row.Text(Shelter)));
            }
        }

        return table.Warnings.With(expected);
    }
}
