using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Layers;

/// <summary>The census withholds a small cell's ages, and adds them to a neighbour's. Totals are not moved.</summary>
internal static class WithheldCells
{
    /// <summary>Shares the neighbour's figures out again, in proportion to people.</summary>
    /// <param name="read">Each cell, with the code of the cell that its ages were added to.</param>
    public static PopulationArea[] Spread(IReadOnlyList<(PopulationArea Area, string? AddedTo)> read)
    {
        PopulationArea[] areas = [.. read.Select(each => each.Area)];
        ILookup<string?, int> sources = Enumerable.Range(0, areas.Length)
            .Where(place => read[place].AddedTo is not null)
            .ToLookup(place => read[place].AddedTo);
        for (int host = 0; host < areas.Length; host++)
        {
            PopulationArea whole = areas[host];
            int[] group = [.. sources[whole.Code].Where(place => areas[place].Aged65AndOver is null)];
            double people = whole.People + group.Sum(place => (double)areas[place].People), before = 0;
            foreach (int place in group.Length > 0 && people > 0 ? group.Append(host) : [])
            {
                double after = before + areas[place].People;
                areas[place] = areas[place] with
                {
                    Aged65AndOver = Share(whole.Aged65AndOver, before / people, after / people),
                    Aged75AndOver = Share(whole.Aged75AndOver, before / people, after / people),
                };
                before = after;
            }
        }

        return areas;
    }

    /// <summary>Rounding the running total keeps the sum exact.</summary>
    private static int? Share(int? total, double from, double to) =>
        total is { } all ? (int)(Math.Round(all * to) - Math.Round(all * from)) : null;
}
