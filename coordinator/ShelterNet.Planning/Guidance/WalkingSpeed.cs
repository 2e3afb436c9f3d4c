namespace ShelterNet.Planning.Guidance;

/// <summary>Free walking speeds in metres a second, v_n^max (thesis 3.3.1): normal, without the very slowest.</summary>
internal static class WalkingSpeed
{
    public const double Mean = 1.2;
    public const double Deviation = 0.2;
    public const double Least = 0.5;

    /// <summary>The most people a second that a metre of a street's width carries, under the density law at the mean speed.</summary>
    public const double MostPerMetreSecond = 1.8 * Mean / (Mean + 0.3);

    /// <summary>The share of people who have walked this far after this long. A logistic curve stands in for the normal one, to within 0.01.</summary>
    public static double ShareArrived(double metres, double seconds) =>
        seconds <= 0 ? 0 : metres <= Least * seconds ? 1 : 1 / (1 + Math.Exp(1.702 * ((metres / seconds) - Mean) / Deviation));
}
