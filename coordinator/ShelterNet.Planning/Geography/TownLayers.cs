namespace ShelterNet.Planning.Geography;

/// <summary>What is known of a town besides its shelters and streets. A layer that was not given is empty.</summary>
internal sealed record TownLayers
{
    public static TownLayers None { get; } = new();

    public IReadOnlyList<Landmark> Landmarks { get; init; } = [];

    public HazardMap Hazards { get; init; } = new([]);

    public IReadOnlyList<Closure> Closures { get; init; } = [];

    public IReadOnlyList<PopulationArea> Population { get; init; } = [];
}
