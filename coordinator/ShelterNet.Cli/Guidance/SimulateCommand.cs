using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using ShelterNet.Cli.Inputs;
using ShelterNet.Files;
using ShelterNet.Files.Guidance;
using ShelterNet.Planning;
using ShelterNet.Planning.Guidance;
using ShelterNet.Simulation;
using ShelterNet.Simulation.Walking;

namespace ShelterNet.Cli.Guidance;

/// <summary><c>shelternet simulate</c>: methods compared on the same people.</summary>
internal sealed class SimulateCommand
{
    public const int MostPeople = 1_000_000;
    public const int MostRuns = 1000;

    private const int MostShelters = 5000;

    private static readonly MethodNames Methods = new(Enum.GetValues<Method>());

    private readonly Command _command = new("simulate", "Walk the same people through the streets under each method, and compare.");
    private readonly TownOptions _towns;
    private readonly EvacueesOption _evacuees;
    private readonly Option<int?> _people = new("--people") { Description = "How many people to draw, in proportion to the junctions' betweenness.", HelpName = "N" };
    private readonly Option<string[]> _methods = new("--method")
    {
        Description = $"Any of {Methods.List}. May be repeated.",
        HelpName = "M",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [Method.Seqnr.Name, Method.MindrF.Name, Method.Live.Name],
    };

    private readonly Option<int> _runs = Number("--runs", "N", 1, "How many sets of people to average over.");
    private readonly Option<int> _seed = Number("--seed", "N", 1, "The first run's seed. The same seed gives the same result.");
    private readonly Option<double> _compliance = Number("--compliance", "P", 1.0, "The share of people who follow signs.");
    private readonly Option<double> _delay = Number("--departure-delay", "SECONDS", 0.0, "The mean wait before people set out.");
    private readonly Option<double> _scale = Number("--forecast-scale", "X", 1.0, "The forecast is this times the truth; 0 is no forecast.");
    private readonly Option<double> _noise = Number("--forecast-noise", "S", 0.0, "Each shelter's forecast is off by a log-normal factor of mean 1 and this deviation.");
    private readonly Option<bool> _withoutStreets = new("--live-without-streets") { Description = "Give live the distances only, and not what the streets suggest about arrivals." };
    private readonly Option<string> _report = new("--report") { Description = "Also write a page with the table, arrival curves, redirects and congestion.", HelpName = "FILE.html" };

    private SimulateCommand()
    {
        _towns = new TownOptions(_command, withDistances: false);
        _towns.Roads.Required = true;
        _evacuees = new EvacueesOption(_command);
        foreach (Option option in new Option[] { _people, _methods, _runs, _seed, _compliance, _delay, _scale, _noise, _withoutStreets, _report })
        {
            _command.Add(option);
        }

        _command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    public static Command Create() => new SimulateCommand()._command;

    public static T Within<T>(T value, Option option, T least, T most)
        where T : IComparable<T> =>
        value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0
            ? value
            : throw new InputException(string.Create(CultureInfo.InvariantCulture, $"{option.Name} must be from {least:N0} to {most:N0}, not {value}."));

    public static Option<T> Number<T>(string name, string helpName, T otherwise, string description) =>
        new(name) { Description = description, HelpName = helpName, DefaultValueFactory = _ => otherwise };

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var output = new Output(parsed);
        double Get(Option<double> option, double most) => Within(parsed.GetValue(option), option, 0, most);
        Method[] methods = [.. parsed.GetRequiredValue(_methods).Select(Methods.Parse).Distinct()];
        var setting = new SimulationSetting(parsed.GetValue(_seed), Get(_compliance, 1), Get(_delay, 21_600), Get(_scale, 100), Get(_noise, 3));
        int runs = Within(parsed.GetValue(_runs), _runs, 1, MostRuns);
        int? count = parsed.GetValue(_people) is { } given ? Within(given, _people, 1, MostPeople) : null;
        var report = FileToWrite.Of(parsed, _report);
        Town town = _towns.Load(parsed);
        Limits.Check(parsed.GetRequiredValue(_towns.Shelters), town.Shelters.Count, MostShelters, "shelters in a simulation");
        IReadOnlyList<Evacuee>? evacuees = _evacuees.Load(parsed, town);
        if ((count is null) == (evacuees is null))
        {
            throw new InputException("Give either --people or --evacuees.");
        }

        var simulated = new SimulatedTown(town.Shelters, town.Network!, liveKnowsStreets: !parsed.GetValue(_withoutStreets));
        var behaviour = new Behaviour(setting.Compliance, setting.MeanDelaySeconds);
        var scenario = new Scenario(
            seed => evacuees is null ? Population.Generate(simulated.Map, count!.Value, seed, behaviour) : Population.From(simulated.Map, evacuees, seed, behaviour),
            new ForecastError(setting.ForecastScale, setting.ForecastNoise),
            runs,
            setting.Seed);
        var compared = scenario.Compare(simulated, methods, Progress(output, runs * methods.Length), cancellation);
        report?.Write(new SimulationReport(town.Shelters, town.Network!).Page(setting, compared), output);
        MethodResult[] results = [.. compared.Select(method => method.Result)];
        output.Result(new { Results = results, OffMap = town.OffMap.Select(shelter => shelter.Id), UnknownCapacity = town.UnknownCapacity.Select(shelter => shelter.Id) }, writer =>
        {
            writer.WriteLine($"{results[0].People:N0} people, {(runs == 1 ? "one run" : $"mean of {runs} runs")}. Redirects and metres are a person's.");
            TextTable.Write(
                writer,
                ["method", "mean (s)", "last in (s)", "redirects", "metres", "most redirects", "unplaced", "sign changes"],
                results.Select(result => result.Cells()));
        });
    }

    /// <summary>A line at most every few seconds.</summary>
    private static Action<int> Progress(Output output, int total)
    {
        var sinceLast = Stopwatch.StartNew();
        var gate = new Lock();
        return done =>
        {
            using Lock.Scope held = gate.EnterScope();
            if (sinceLast.Elapsed.TotalSeconds >= 3 && done < total)
            {
                output.Note($"{done} of {total} runs done.");
                sinceLast.Restart();
            }
        };
    }
}
