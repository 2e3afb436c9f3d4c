namespace ShelterNet.Server.State;

/// <summary>
/// A long list that is replaced whole, such as the streets. It is written beforehand in parts, under a new edition,
/// so that the change which brings it into use is small and holds up no report.
/// </summary>
/// <param name="Edition">Zero for one that has never been loaded.</param>
internal sealed record Layer<T>(long Edition, IReadOnlyList<T> Items)
{
    public static Layer<T> Empty { get; } = new(0, []);
}
