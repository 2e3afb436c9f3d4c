using ShelterNet.Cli.Inputs;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.State;
using ShelterNet.Simulation;
using ShelterNet.Simulation.Walking;
using ShelterNet.Terminal.Virtual;

namespace ShelterNet.Cli.Drills;

/// <summary>Simulated people in a <see cref="DrillCity"/>. They read the signs, and know nothing else.</summary>
internal sealed class Drill(DrillCity city, Func<Crowd> setOut) : IAsyncDisposable
{
    public DrillCity City => city;

    public Crowd Crowd { get; } = setOut();

    /// <param name="evacuees">Null to draw <paramref name="people"/> from the seed.</param>
    /// <param name="forecastError">How the coordinator's forecast differs from the truth.</param>
    public static async Task<Drill> StartAsync(
        Town town, IReadOnlyList<Evacuee>? evacuees, int people, PlanMethod method, int seed, ForecastError forecastError, Func<HostSettings, HostSettings>? listen = null)
    {
        GeoPoint?[] positions = [.. town.Shelters.Select(shelter => shelter.Position)];
        var map = new WalkingMap(town.Network ?? new StreetNetwork(StreetGrid.Around([.. positions.OfType<GeoPoint>()]), positions));
        Person[] persons = evacuees is null ? Population.Generate(map, people, seed) : Population.From(map, evacuees, seed);
        int[]? forecast = forecastError.Apply(Population.FirstArrivals(persons, positions.Length), seed);
        Shelter[] shelters = [.. town.Shelters.Select((shelter, i) => shelter with { Expected = forecast?[i] })];
        DrillCity started = await DrillCity.StartAsync(shelters, town.Streets ?? [], method, listen, town.Layers);
        return new Drill(started, () => new Crowd(map, persons, seed));
    }

    /// <summary>The same people, back at home, in the same city.</summary>
    public Drill Again() => new(city, setOut);

    /// <summary>One second: people walk, those at a door pass through it or are sent on, and the terminals and coordinator catch up.</summary>
    public Task StepAsync()
    {
        foreach (var (person, shelter) in Crowd.IsOver ? [] : Crowd.Step())
        {
            VirtualTerminal terminal = city.Terminals[shelter];
            if (terminal.Sign.Instruction.Advice == Advice.GoTo)
            {
                Crowd.SendOn(person, terminal.Use((core, uptimeMs) => core.SendOn(uptimeMs)).To - 1);
            }
            else
            {
                // Staff who are asked have nowhere to send anyone, and let them in.
                terminal.WalkIn();
                Crowd.Admit(person);
            }
        }

        return city.TickAsync();
    }

    public ValueTask DisposeAsync() => city.DisposeAsync();
}
