using System.Globalization;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Shelters;

/// <summary>Reads <c>shelter,t0,t1,…</c>: how many of those who started in each shelter still need one at each step.</summary>
internal static class StaysReader
{
    private static readonly Column Shelter = new("shelter", ShelterLookup.Headers, lastResort: ShelterLookup.NameHeaders) { Required = true };
    private static readonly Column Steps = new("t0", "(t|step|ステップ|時点|第)?[0-9]{1,4}期?") { Required = true, Repeats = true };

    /// <summary>People by place in the shelter list, then by step. A shelter that is not listed starts empty.</summary>
    public static Reading<int[][]> Read(InputFile file, ShelterLookup shelters)
    {
        var table = Table.Read(file, [Shelter, Steps]);
        HeaderMatch[] steps = InOrder(table);
        Limits.Check(file.Name, (long)shelters.Shelters.Count * steps.Length, Limits.Cells, Measure.SheltersTimesSteps);
        int[][] stays = [.. shelters.Shelters.Select(_ => new int[steps.Length])];
        var seen = new FirstRows<int>();
        foreach (Row row in table.Rows(row => shelters.Knows(row, Shelter)))
        {
            int? place = shelters.Find(row, Shelter);
            int[] people = [.. steps.Select(step => row.People(step) ?? throw row.Error(Refusal.BlankStay, table.Quoted(step.Place)))];
            for (int step = 1; step < people.Length; step++)
            {
                if (people[step] > people[step - 1])
                {
                    throw row.Error(Refusal.RisingStays, people[step - 1], step - 1, people[step], step);
                }
            }

            if (place is null)
            {
                row.Warn(Notice.LeftOutStays, CellText.Quote(row.Text(Shelter)), people[0]);
                continue;
            }

            seen.Add(place.Value, row, Shelter);
            stays[place.Value] = people;
        }

        return table.Warnings.With(stays);
    }

    private static HeaderMatch[] InOrder(Table table)
    {
        HeaderMatch[] steps = [.. table.MatchesOf(Steps).OrderBy(StepOf)];
        for (int step = 0; step < steps.Length; step++)
        {
            if (StepOf(steps[step]) != step)
            {
                throw StepOf(steps[step]) < step
                    ? table.File.Error(table.HeaderRow ?? 1, Refusal.RepeatedStep, step - 1)
                    : table.File.Error(table.HeaderRow ?? 1, Refusal.MissingStep, step);
            }
        }

        return steps;

        int StepOf(HeaderMatch match)
        {
            (string whole, string bare) = Column.KeysOf(table.Headers[match.Place]);
            return int.Parse(string.Concat((bare.Any(char.IsAsciiDigit) ? bare : whole).Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture);
        }
    }
}
