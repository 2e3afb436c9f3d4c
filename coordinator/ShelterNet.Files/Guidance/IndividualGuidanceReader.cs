using ShelterNet.Files.Notices;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Guidance;

/// <summary>Where the holder of one code is to go. Shelters are places in the shelter list.</summary>
internal sealed record IndividualGuidance(string Code, int To, int? FirstShelter);

/// <summary>Reads <c>id,to</c> and an optional <c>first</c>: the form of the assignments that guidance gives.</summary>
internal static class IndividualGuidanceReader
{
    private static readonly Column To = new("to", "(to|destination|assigned)(shelter)?(id)?|(shelter|避難[所先]|誘導先|行き?先|移動先)(id)?") { Required = true };

    public static Reading<IReadOnlyList<IndividualGuidance>> Read(InputFile file, ShelterLookup shelters)
    {
        Column code = EvacueesReader.Id;
        var table = Table.Read(file, [code, To, EvacueesReader.FirstShelter]);
        var guidance = new List<IndividualGuidance>();
        var seen = new FirstRows<string>();
        foreach (Row row in table.Rows(row => shelters.Knows(row, To)))
        {
            string text = CellText.Fold(row.RequiredText(code));
            seen.Add(text, row, code);
            if (shelters.Find(row, To) is { } to)
            {
                guidance.Add(new IndividualGuidance(text, to, EvacueesReader.FirstShelterOf(row, shelters)));
            }
            else
            {
                row.Warn(Notice.LeftOutShelter, CellText.Quote(row.Text(To)));
            }
        }

        return table.Warnings.With<IReadOnlyList<IndividualGuidance>>(guidance);
    }
}
