using ShelterNet.Planning.Geography;

namespace ShelterNet.Server.State;

/// <summary>The city's hazard zones, from all the files that it has loaded.</summary>
internal sealed class HazardLayer(Layer<HazardZone> layer)
{
    private readonly Lazy<HazardMap> _map = new(() => new HazardMap(layer.Items));

    public static HazardLayer Empty { get; } = new(Layer<HazardZone>.Empty);

    public Layer<HazardZone> Layer => layer;

    /// <summary>Indexed on first use, so never use it inside a change.</summary>
    public HazardMap Map => _map.Value;
}
