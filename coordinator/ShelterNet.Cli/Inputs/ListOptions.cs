using System.CommandLine;
using ShelterNet.Files;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Cli.Inputs;

/// <summary>The options that say how to read a shelter list, wherever one is read.</summary>
internal sealed class ListOptions
{
    private readonly Option<string[]> _column = new("--column")
    {
        Description = "Take a field of the shelter list from this header, as in capacity=収容人数. May be repeated.",
        HelpName = "FIELD=HEADER",
    };

    private readonly Option<string> _sheet = new("--sheet") { Description = "The workbook's sheet that holds the shelter list.", HelpName = "NAME" };

    private readonly Option<string[]> _hazard = new("--hazard")
    {
        Description = $"Leave out shelters that do not suit this hazard: {string.Join(", ", HazardNames.Each.Select(HazardNames.Of))}. May be repeated.",
        HelpName = "HAZARD",
    };

    private readonly Option<int?> _defaultCapacity = new("--default-capacity")
    {
        Description = "Seats for each shelter whose capacity is unknown. Without it, nobody is sent to them.",
        HelpName = "SEATS",
    };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    /// <param name="withHazard">False for a command that keeps the whole list.</param>
    public ListOptions(Command command, bool withHazard = true)
    {
        command.Add(_column);
        command.Add(_sheet);
        command.Add(_defaultCapacity);
        if (withHazard)
        {
            command.Add(_hazard);
        }
    }

    /// <summary>Reads the list, and prints its warnings.</summary>
    public Reading<ShelterList> Read(ParseResult parsed, string path)
    {
        var options = new ShelterListOptions
        {
            Columns = TableOptions.ParseColumns(parsed.GetValue(_column) ?? []),
            Sheet = parsed.GetValue(_sheet),
            Hazard = (parsed.GetValue(_hazard) ?? []).Aggregate(Hazards.None, (all, names) => all | HazardNames.Parse(names)),
            DefaultCapacity = parsed.GetValue(_defaultCapacity),
        };
        Reading<ShelterList> reading = ShelterListReader.Read(InputFile.FromPath(path), options);
        new Output(parsed).Warn(path, reading.Warnings);
        return reading;
    }
}
