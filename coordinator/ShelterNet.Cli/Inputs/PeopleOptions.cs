using System.CommandLine;
using ShelterNet.Files.Guidance;
using ShelterNet.Planning;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Cli.Inputs;

/// <summary><c>--people</c> or <c>--evacuees</c>: a number to draw, or people who are known.</summary>
internal sealed class PeopleOptions
{
    private const int MostPeople = 1_000_000;

    private readonly Option<int?> _count = new("--people") { Description = "How many people to draw. They start where the streets are busiest.", HelpName = "N" };
    private readonly Option<string> _path = new("--evacuees")
    {
        Description = "People: id,lat,lon,speed (m/s), and first_shelter where it is not the nearest.",
        HelpName = "FILE",
    };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public PeopleOptions(Command command)
    {
        command.Add(_count);
        command.Add(_path);
    }

    public static InputException NeitherGiven => new("Give either --people or --evacuees.");

    /// <summary>At least one of the two is null.</summary>
    public (int? Count, IReadOnlyList<Evacuee>? Evacuees) Load(ParseResult parsed, Town town) => (parsed.GetValue(_count), parsed.GetValue(_path)) switch
    {
        (not null, not null) => throw new InputException("Give either --people or --evacuees, not both."),
        ((< 1 or > MostPeople) and var count, _) => throw new InputException($"--people must be from 1 to {MostPeople:N0}, not {count}."),
        (_, { } path) => (null, new Output(parsed).Read(path, file => EvacueesReader.Read(file, town.Lookup))),
        var (count, _) => (count, null),
    };
}
