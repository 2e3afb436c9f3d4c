using ShelterNet.Files.Notices;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>Reads <c>from,to,metres</c>. A pair given one way holds both ways; a pair not given cannot be walked.</summary>
internal static class DistancesReader
{
    private static readonly Column From = new("from", "(from|origin|source)(shelter)?(id)?|(出発地?|起点|始点|移動元)(避難所)?(id)?") { Required = true };
    private static readonly Column To = new("to", "(to|destination|target)(shelter)?(id)?|(到着地?|目的地|終点|移動先|行き?先)(避難所)?(id)?") { Required = true };
    private static readonly Column Metres = new("metres", "meters|m|km|kilomet(re|er)s|メートル|道のり", "distance|^dist|length|距離") { Required = true };

    public static Reading<Distances> Read(InputFile file, ShelterLookup shelters)
    {
        int count = shelters.Shelters.Count;
        Limits.Check(file.Name, count, Limits.SheltersWithDistanceTable, Measure.SheltersWithDistances);
        var table = Table.Read(file, [From, To, Metres]);
        double[][] metres = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Repeat(double.PositiveInfinity, count).ToArray())];
        foreach (Row row in table.Rows(row => shelters.Knows(row, From)))
        {
            (int? start, int? end) = (shelters.Find(row, From), shelters.Find(row, To));
            double length = row.Quantity(Metres, Units.Metres) ?? throw row.Blank(Metres);
            if (start is { } from && end is { } to)
            {
                metres[from][to] = double.IsInfinity(metres[from][to]) || metres[from][to] == length
                    ? length
                    : throw row.Error(Refusal.TwoDistances, metres[from][to], row.Text(From), row.Text(To), length);
            }
        }

        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
            {
                metres[from][to] = double.IsInfinity(metres[from][to]) ? metres[to][from] : metres[from][to];
            }
        }

        return table.Warnings.With(Distances.FromMatrix(metres));
    }
}
