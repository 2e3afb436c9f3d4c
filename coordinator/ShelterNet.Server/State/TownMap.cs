using System.Collections.Concurrent;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Server.State;

/// <summary>
/// Where the shelters are and how to walk between them. Never use it inside a change: a city's distances are
/// found on first use, which takes seconds.
/// </summary>
internal sealed class TownMap
{
    // Far enough along the route to be past the gate, and near enough to be in sight from the sign.
    private const double SetOffMetres = 50;

    private readonly Lazy<StreetNetwork?> _network;
    private readonly Lazy<Distances> _distances;
    private readonly Lazy<Catchments?> _catchments;
    private readonly ConcurrentDictionary<(ShelterNumber From, ShelterNumber To), double?> _bearings = new();

    /// <param name="streets">Empty where the city has given none, and distances are then great circles.</param>
    public TownMap(IReadOnlyList<GeoPoint?> positions, IReadOnlyList<Street> streets, IReadOnlyList<Closure> closures)
    {
        Positions = positions;
        Streets = streets;
        Closures = closures;
        _network = new(() => streets.Count == 0 ? null : new StreetNetwork(streets, positions).Without(closures));
        _distances = new(() => Network?.Distances ?? Distances.GreatCircle(positions));
        _catchments = new(() => Network is { } network && network.Entrances.Any(entrance => entrance is not null) ? new Catchments(network) : null);
    }

    public IReadOnlyList<GeoPoint?> Positions { get; }

    public IReadOnlyList<Street> Streets { get; }

    public IReadOnlyList<Closure> Closures { get; }

    /// <summary>Without the streets that are closed.</summary>
    public StreetNetwork? Network => _network.Value;

    public Distances Distances => _distances.Value;

    public Catchments? Catchments => _catchments.Value;

    /// <summary>Infinite where no way is known.</summary>
    public double Metres(ShelterNumber from, ShelterNumber to) => Distances[from.Index, to.Index];

    /// <summary>A straight line with no streets, and empty where there is no way.</summary>
    public IReadOnlyList<GeoPoint> Route(ShelterNumber from, ShelterNumber to) => Network?.Route(from.Index, to.Index)
        ?? (Positions[from.Index] is { } start && Positions[to.Index] is { } end ? [start, end] : []);

    public double? SetOffBearingDegrees(ShelterNumber from, ShelterNumber to) => _bearings.GetOrAdd((from, to), _ =>
        Route(from, to) is [var start, .., var end] route
            ? start.BearingDegreesTo(route.FirstOrDefault(point => start.MetresTo(point) >= SetOffMetres, end))
            : null);
}
