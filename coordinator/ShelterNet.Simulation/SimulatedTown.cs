using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Live;
using ShelterNet.Planning.Shelters;
using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation;

/// <summary>Shelters on their streets, with all that runs in the same town can share.</summary>
internal sealed class SimulatedTown
{
    private readonly int[]?[] _nearestFirst;
    private readonly Lazy<LiveGuidance> _live;

    /// <param name="liveKnowsStreets">Whether <c>live</c> may draw on the streets for where people come from. It always has the distances.</param>
    public SimulatedTown(IReadOnlyList<Shelter> shelters, StreetNetwork streets, bool liveKnowsStreets = true)
    {
        (Shelters, Map) = (shelters, new WalkingMap(streets));
        Seats = [.. shelters.Select(shelter => shelter.Capacity ?? int.MaxValue)];
        _nearestFirst = new int[shelters.Count][];
        _live = new(() => new LiveGuidance(Distances, liveKnowsStreets ? Map.Catchments : null));
    }

    public IReadOnlyList<Shelter> Shelters { get; }

    /// <summary>By shelter. One of unknown capacity never turns anyone away.</summary>
    public IReadOnlyList<int> Seats { get; }

    public WalkingMap Map { get; }

    public Distances Distances => Map.Streets.Distances;

    public LiveGuidance Live => _live.Value;

    /// <summary>The nearest shelter that suits: this one, or one that people can walk to and may be sent to.</summary>
    public int? Nearest(int from, Predicate<int> suits)
    {
        int[] choices = _nearestFirst[from] ??=
        [
            from,
            .. Enumerable.Range(0, Shelters.Count)
                .Where(to => to != from && Shelters[to] is { Capacity: not null, TakesRedirects: true })
                .Where(to => double.IsFinite(Distances[from, to]))
                .OrderBy(to => Distances[from, to]),
        ];
        return Array.FindIndex(choices, suits) is >= 0 and var found ? choices[found] : null;
    }
}
