namespace ShelterNet.Planning.Live;

/// <summary>
/// How many people each shelter draws in all. A pattern (the forecast, the streets) says how they divide between
/// shelters; each shelter departs from it by a gamma-distributed factor; and its count so far is Poisson. The
/// counts decide which pattern to believe and how firmly, so a good forecast is used and a bad one is set aside.
/// </summary>
internal static class ShelterTotals
{
    /// <summary>Shapes of the gamma factor: from "tells almost nothing" to "right within 3%".</summary>
    private static readonly double[] Firmness = [1.5, 4, 10, 30, 100, 1000];

    /// <param name="patterns">Each by shelter, above zero and in any unit.</param>
    /// <param name="seen">By shelter: first arrivals so far.</param>
    /// <param name="seenShares">By shelter: the share of its people that those should be; zero where nobody counts.</param>
    public static (double Mean, double Variance)[] Estimate(IReadOnlyList<double[]> patterns, double[] seen, double[] seenShares)
    {
        double everyone = Math.Max(0.5, seen.Sum());
        var models = patterns.SelectMany(pattern =>
        {
            double scale = everyone / Math.Max(1e-9, pattern.Zip(seenShares, (size, share) => size * share).Sum());
            double[] expected = Array.ConvertAll(pattern, size => size * scale);
            return Firmness.Select(shape => (Expected: expected, Shape: shape, LogWeight: LogLikelihood(expected, shape, seen, seenShares)));
        }).ToArray();

        double best = models.Max(model => model.LogWeight), sum = models.Sum(model => Math.Exp(model.LogWeight - best));
        var moments = new (double Mean, double Square)[seen.Length];
        foreach (var (expected, shape, logWeight) in models)
        {
            double weight = Math.Exp(logWeight - best) / sum;
            for (int shelter = 0; shelter < seen.Length; shelter++)
            {
                double mean = (shape + seen[shelter]) / ((shape / expected[shelter]) + seenShares[shelter]);
                moments[shelter].Mean += weight * mean;
                moments[shelter].Square += weight * mean * mean * (1 + (1 / (shape + seen[shelter])) + (1 / everyone));
            }
        }

        return Array.ConvertAll(moments, moment => (moment.Mean, Math.Max(0, moment.Square - (moment.Mean * moment.Mean))));
    }

    /// <summary>Negative binomial, without the terms that every model shares.</summary>
    private static double LogLikelihood(double[] expected, double shape, double[] seen, double[] seenShares)
    {
        double sum = -seen.Length * LogGamma(shape);
        for (int shelter = 0; shelter < seen.Length; shelter++)
        {
            double mean = 1e-9 + (expected[shelter] * seenShares[shelter]);
            sum += LogGamma(shape + seen[shelter]) + (shape * Math.Log(shape / (shape + mean))) + (seen[shelter] * Math.Log(mean / (shape + mean)));
        }

        return sum;
    }

    /// <summary>Stirling's series, less its constant; within 0.001 from 1.5 up.</summary>
    private static double LogGamma(double x) => ((x - 0.5) * Math.Log(x)) - x + (1 / (12 * x));
}
