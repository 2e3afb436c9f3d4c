using System.CommandLine;
using System.Globalization;
using ShelterNet.Cli.Inputs;
using ShelterNet.Files;
using ShelterNet.Files.Closing;
using ShelterNet.Files.Shelters;
using ShelterNet.Planning;
using ShelterNet.Planning.Closing;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Cli.Closing;

/// <summary>The options of <c>close</c> that state the problem: who stays how long, what things cost, and what is promised.</summary>
internal sealed class ProblemOptions
{
    private readonly TownOptions _towns;
    private readonly Option<string> _stays = new("--stays") { Description = "Who still needs a shelter at each step: shelter,t0,t1,…", HelpName = "FILE" };
    private readonly Option<string> _occupancy = new("--occupancy") { Description = "Instead of --stays, the people in each shelter now: shelter,occupancy.", HelpName = "FILE" };
    private readonly Option<string> _decline = new("--decline") { Description = "How occupancy falls, as in 100,60,30,10. By default as in Kobe in 1995, by months.", HelpName = "N0,N1,…" };
    private readonly Option<double> _moveCost = new("--move-cost") { Description = "The cost of moving one person one km, in the unit of operating_cost.", HelpName = "λ", DefaultValueFactory = _ => 10 };
    private readonly Option<double> _reserve = new("--reserve") { Description = "Leave this share of every shelter's seats free.", HelpName = "PERCENT" };
    private readonly Option<string> _previous = new("--previous") { Description = "Plan again, keeping the closures of this earlier --json output.", HelpName = "FILE" };
    private readonly Option<int?> _now = new("--now") { Description = "The step of the previous schedule that has been reached. It becomes step 0.", HelpName = "STEP" };
    private readonly Option<int?> _announcedThrough = new("--announced-through")
    {
        Description = "Shelters last open at this step of the previous schedule, or before, keep their date. By default, --now.",
        HelpName = "STEP",
    };

    private readonly (PinKind Kind, Option<string[]> Option)[] _pins =
    [
        (PinKind.ReopenBy, PinOption("--reopen-by", "This shelter must be back in its ordinary use at this step.")),
        (PinKind.KeepOpenUntil, PinOption("--keep-open-until", "This shelter must still be open at this step.")),
        (PinKind.Announced, PinOption("--announced", "This step has been announced as this shelter's last.")),
    ];

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public ProblemOptions(Command command)
    {
        _towns = new TownOptions(command);
        foreach (Option option in (Option[])[_stays, _occupancy, _decline, _moveCost, _reserve, .. _pins.Select(pin => pin.Option), _previous, _now, _announcedThrough])
        {
            command.Add(option);
        }
    }

    public static double[] Numbers(string option, string list) =>
    [
        .. list.Split(',').Select(text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw new InputException($"{option} takes numbers with commas between them, and '{text}' is not a number.")),
    ];

    /// <summary>The problem, and how many steps of the decline curve lie before its step 0.</summary>
    public (ClosingProblem Problem, int ElapsedSteps) Load(ParseResult parsed)
    {
        var output = new Output(parsed);
        Town town = _towns.Load(parsed);
        (Pin[] kept, int elapsed) = Previous(parsed, town, output);
        int[][] stays = Stays(parsed, town, elapsed, output);
        IEnumerable<Pin> pins = _pins.SelectMany(pin => (parsed.GetValue(pin.Option) ?? []).Select(text => ParsePin(text, pin.Kind, pin.Option.Name, town.Shelters)));
        var problem = new ClosingProblem(town.Shelters, town.Distances, stays, parsed.GetValue(_moveCost), [.. kept, .. pins], parsed.GetValue(_reserve));
        if (problem.WithUnknownCost.Count() is > 0 and int count)
        {
            output.Note($"warning: {count:N0} shelters have no operating_cost, so they are costed by type or size as in Kobe, in thousand yen a month. Other costs and --move-cost must be in that unit too.");
        }

        return (problem, elapsed);
    }

    private static Option<string[]> PinOption(string name, string description) => new(name) { Description = $"{description} May be repeated.", HelpName = "SHELTER=STEP" };

    private static Pin ParsePin(string text, PinKind kind, string option, IReadOnlyList<Shelter> shelters)
    {
        int equals = text.LastIndexOf('=');
        if (equals < 1 || !int.TryParse(text.AsSpan(equals + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int step))
        {
            throw new InputException($"{option} takes SHELTER=STEP, as in {shelters[0].Id}=3, not '{text}'.");
        }

        string name = text[..equals];
        int[] byId = Matching(shelter => shelter.Id == name);
        return (byId.Length > 0 ? byId : Matching(shelter => shelter.Name == name)) switch
        {
            [var only] => new Pin(only, kind, step),
            [] => throw new InputException($"{option}: there is no shelter '{name}' in the shelter list."),
            _ => throw new InputException($"{option}: several shelters are called '{name}'. Give its id."),
        };

        int[] Matching(Func<Shelter, bool> test) => [.. Enumerable.Range(0, shelters.Count).Where(place => test(shelters[place]))];
    }

    private (Pin[] Kept, int ElapsedSteps) Previous(ParseResult parsed, Town town, Output output)
    {
        (string? path, int? now, int? announced) = (parsed.GetValue(_previous), parsed.GetValue(_now), parsed.GetValue(_announcedThrough));
        if (path is null)
        {
            return (now ?? announced) is null ? ([], 0) : throw new InputException("--now and --announced-through need the schedule that they speak of: --previous FILE.");
        }

        if (now is not (>= 0 and <= ClosingProblem.MostSteps) || announced < 0)
        {
            throw new InputException($"--previous needs --now STEP: the step of that schedule that has been reached. Steps are 0 to {ClosingProblem.MostSteps}.");
        }

        var previous = PreviousSchedule.Read(InputFile.FromPath(path));
        Dictionary<string, int> places = town.Shelters.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        if (previous.Shelters.FirstOrDefault(shelter => !places.ContainsKey(shelter.Id) && shelter.OpenNow && shelter.LastOpenStep >= now) is { } missing)
        {
            throw new InputException($"{path}: shelter '{missing.Id}' is open at step {now}, but it is not in the shelter list.");
        }

        output.Note($"Step {now} of the previous schedule is step 0 from here on.");
        IEnumerable<(int, int)> closures = previous.Shelters.Where(shelter => places.ContainsKey(shelter.Id)).Select(shelter => (places[shelter.Id], shelter.OpenNow ? shelter.LastOpenStep : -1));
        return (Pin.Keeping(closures, now.Value, announced ?? now.Value), previous.ElapsedSteps + now.Value);
    }

    private int[][] Stays(ParseResult parsed, Town town, int elapsedSteps, Output output)
    {
        (string? stays, string? occupancy, string? decline) = (parsed.GetValue(_stays), parsed.GetValue(_occupancy), parsed.GetValue(_decline));
        if ((stays is null) == (occupancy is null) || (stays is not null && decline is not null))
        {
            throw new InputException("Give either --stays, or --occupancy with --decline if you have a curve of your own.");
        }

        if (stays is not null)
        {
            int[][] rows = output.Read(stays, file => StaysReader.Read(file, town.Lookup));
            return rows[0].Length > 1 ? rows : throw new InputException($"{stays}: it has no step after t0. To plan from the present alone, give it as --occupancy.");
        }

        if (decline is null)
        {
            output.Note("People are taken to go home as they did in Kobe in 1995, and a step is a month.");
        }

        DeclineCurve curve = decline is null ? DeclineCurve.Kobe : new DeclineCurve(Numbers(_decline.Name, decline));
        return curve.From(elapsedSteps).Stays(output.Read(occupancy!, file => OccupancyReader.Read(file, town.Lookup)));
    }
}
