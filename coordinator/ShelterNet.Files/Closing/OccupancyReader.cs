using ShelterNet.Files.Notices;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Closing;

/// <summary>Reads <c>shelter,occupancy</c>: the people in each shelter now. A shelter that is not listed is empty.</summary>
internal static class OccupancyReader
{
    private static readonly Column Shelter = new("shelter", ShelterLookup.Headers, lastResort: ShelterLookup.NameHeaders) { Required = true };
    private static readonly Column Occupancy = new("occupancy", "people|evacuees|t0|(現在の?)?(避難者|滞在者|在所者)数?", lastResort: "人数") { Required = true };

    public static Reading<int[]> Read(InputFile file, ShelterLookup shelters)
    {
        var table = Table.Read(file, [Shelter, Occupancy]);
        int[] occupancy = new int[shelters.Shelters.Count];
        var seen = new FirstRows<int>();
        foreach (Row row in table.Rows(row => shelters.Knows(row, Shelter)))
        {
            int people = row.People(Occupancy) ?? throw row.Blank(Occupancy);
            if (shelters.Find(row, Shelter) is { } place)
            {
                seen.Add(place, row, Shelter);
                occupancy[place] = people;
            }
            else
            {
                row.Warn(Notice.LeftOutStays, CellText.Quote(row.Text(Shelter)), people);
            }
        }

        return table.Warnings.With(occupancy);
    }
}
