using System.CommandLine;
using ShelterNet.Files.Guidance;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Cli.Inputs;

/// <summary><c>--evacuees</c>.</summary>
internal sealed class EvacueesOption
{
    private readonly Option<string> _path = new("--evacuees")
    {
        Description = "People: id,lat,lon,speed (m/s), and first_shelter where it is not the nearest.",
        HelpName = "FILE",
    };

    /// <summary>Adds the option to <paramref name="command"/>.</summary>
    public EvacueesOption(Command command) => command.Add(_path);

    /// <summary>Null where the option is not given.</summary>
    public IReadOnlyList<Evacuee>? Load(ParseResult parsed, Town town) =>
        parsed.GetValue(_path) is { } path ? new Output(parsed).Read(path, file => EvacueesReader.Read(file, town.Lookup)) : null;
}
