using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation;

/// <summary>How a forecast differs from the truth.</summary>
/// <param name="Scale">The forecast is this many times the truth. Zero is no forecast at all.</param>
/// <param name="Noise">The deviation of the logarithm of a further factor for each shelter, whose mean is 1.</param>
internal sealed record ForecastError(double Scale = 1, double Noise = 0)
{
    /// <summary>By shelter, or null for no forecast.</summary>
    public int[]? Apply(int[] truth, int seed) => Scale == 0 ? null :
    [
        .. truth.Select((people, shelter) =>
        {
            double factor = Math.Exp((Noise * new Chance(seed, Chance.Purpose.Forecast, shelter).Normal()) - (Noise * Noise / 2));
            return (int)Math.Round(people * Scale * factor);
        }),
    ];
}
