using System.CommandLine;
using ShelterNet.Files.Guidance;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Cli.Inputs;

/// <summary><c>--people</c> or <c>--evacuees</c>: a number to draw, or people who are known.</summary>
internal sealed class PeopleOptions
{
    private const int MostPeople = 1_000_000;

    private readonly Option<int?> _count = new("--people")
    {
        Description =
            "How many people to draw. They start where --population lives, or else where the streets are busiest.",
        HelpName = "N",
    };
    private readonly Option<string> _path = new("--evacuees")
    {
        Description = "People: id,lat,lon,speed (m/s), and first_shelter where it is not the nearest.",
        HelpName = "FILE",
    };

    private readonly NumberOption<double> _turnout =
        new("--turnout", "P", 0.1, (0, 1), "With --population: the share of people who come to a shelter.");

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    /// <param name="withTurnout">For a command that takes <c>--population</c>.</param>
    public PeopleOptions(Command command, bool withTurnout = false)
    {
        command.Add(_count);
        command.Add(_path);
        if (withTurnout)
        {
            command.Add(_turnout);
        }
    }

    public static InputException NeitherGiven => new("Give either --people or --evacuees, or --population.");

    /// <summary>At least one of the two is null. People drawn from the town's population come as evacuees.</summary>
    public (int? Count, IReadOnlyList<Evacuee>? Evacuees) Load(ParseResult parsed, Town town, int seed = 1)
    {
        (int? count, string? path) = (parsed.GetValue(_count), parsed.GetValue(_path));
        bool hasPopulation = town.Layers.Population.Count > 0;
        if (parsed.GetResult(_turnout) is { Implicit: false }
            && (!hasPopulation || count is not null || path is not null))
        {
            throw new InputException("--turnout needs --population, and goes with neither --people nor --evacuees.");
        }

        return (count, path) switch
        {
            (not null, not null) => throw new InputException("Give either --people or --evacuees, not both."),
            ( < 1 or > MostPeople, _) =>
                throw new InputException($"--people must be from 1 to {MostPeople:N0}, not {count}."),
            (_, not null) => (null, new Output(parsed).Read(path, file => EvacueesReader.Read(file, town.Lookup))),
            _ when hasPopulation => (null, FromPopulation(parsed, town, count, seed)),
            _ => (count, null),
        };
    }

    private Evacuee[] FromPopulation(ParseResult parsed, Town town, int? count, int seed)
    {
        IReadOnlyList<PopulationArea> areas = town.Layers.Population;
        long living = areas.Sum(area => (long)area.People);
        double wanted = count ?? Math.Round(living * _turnout.In(parsed));
        if (living == 0 || wanted is < 1 or > MostPeople)
        {
            throw new InputException(
                $"Of the {living:N0} people in --population, {wanted:N0} would come. It must be 1 to {MostPeople:N0}.");
        }

        Evacuee[] drawn = Residents.Draw(areas, (int)wanted, seed);
        Start?[]? starts = town.Network is null ? null : Start.Of(drawn, town.Network);
        Evacuee[] coming = [.. drawn.Where((_, person) => starts is null || starts[person] is not null)];
        var output = new Output(parsed);
        output.Note($"{drawn.Length:N0} evacuees were drawn from a population of {living:N0}.");
        if (coming.Length < drawn.Length)
        {
            output.Note($"warning: {drawn.Length - coming.Length:N0} of them were left out, as they live more than "
                + $"{Start.LimitMetres:N0} m from any street that leads to a shelter.");
        }

        return coming.Length > 0 ? coming : throw new InputException("Nobody in --population lives near the streets.");
    }
}
