using System.CommandLine;
using ShelterNet.Cli.Inputs;
using ShelterNet.Planning;
using ShelterNet.Planning.Guidance;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.Records;
using ShelterNet.Simulation;

namespace ShelterNet.Cli.Drills;

/// <summary>What <c>drill</c> and <c>demo</c> are to run.</summary>
internal sealed class DrillOptions
{
    /// <summary>Each has a terminal with its own connection and files.</summary>
    private const int MostShelters = 1000;
    private const int MostPeople = 1_000_000;

    private readonly Option<int?> _people = new("--people") { Description = "How many people to draw.", HelpName = "N" };
    private readonly Option<string> _method = new("--method") { Description = "live, mindr-f or mindr-n.", HelpName = "M", DefaultValueFactory = _ => "live" };
    private readonly Option<int> _seed = new("--seed") { Description = "The same seed gives the same people and the same result.", DefaultValueFactory = _ => 1 };
    private readonly Option<double> _forecastScale = new("--forecast-scale") { Description = "The coordinator's forecast is this times the truth; 0 gives it none.", HelpName = "X", DefaultValueFactory = _ => 1 };
    private readonly EvacueesOption _evacuees;

    public DrillOptions(Command command)
    {
        Towns = new TownOptions(command, withDistances: false);
        _evacuees = new EvacueesOption(command);
        foreach (Option option in new Option[] { _people, _method, _seed, _forecastScale })
        {
            command.Add(option);
        }
    }

    public TownOptions Towns { get; }

    /// <param name="peopleOtherwise">Where neither --people nor --evacuees is given; null to insist on one.</param>
    public Task<Drill> StartAsync(ParseResult parsed, Town town, int? peopleOtherwise = null, Func<HostSettings, HostSettings>? listen = null)
    {
        PlanMethod method = PlanMethods.Parse(parsed.GetRequiredValue(_method));
        IReadOnlyList<Evacuee>? evacuees = _evacuees.Load(parsed, town);
        int? people = parsed.GetValue(_people) ?? (evacuees is null ? peopleOtherwise : null);
        double scale = parsed.GetValue(_forecastScale);
        string? refusal = (people is null) == (evacuees is null) ? "Give either --people or --evacuees."
            : people is < 1 or > MostPeople ? $"--people must be from 1 to {MostPeople:N0}, not {people}."
            : scale is not (>= 0 and <= 100) ? "--forecast-scale must be from 0 to 100."
            : town.Shelters.Count > MostShelters ? $"A drill takes at most {MostShelters:N0} shelters, not {town.Shelters.Count:N0}."
            : null;
        if (refusal is not null)
        {
            throw new InputException(refusal);
        }

        if (town.Streets is null)
        {
            new Output(parsed).Note("People walk a generated street grid.");
        }

        return Drill.StartAsync(town, evacuees, people ?? 0, method, parsed.GetValue(_seed), new ForecastError(scale, 0), listen);
    }
}
