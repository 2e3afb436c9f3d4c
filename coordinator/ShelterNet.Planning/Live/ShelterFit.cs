namespace ShelterNet.Planning.Live;

/// <summary>
/// How many people are still to come to each shelter. A pattern (the forecast, the streets) says how people divide
/// between shelters. Each shelter departs from it by a gamma-distributed factor, its wave runs somewhat ahead of or
/// behind the town's, and its count so far is Poisson. The counts decide which pattern to believe and how firmly,
/// so a good forecast is used and a bad one is set aside.
/// </summary>
internal static class ShelterFit
{
    /// <summary>Shapes of the gamma factor: from "tells almost nothing" to "right within 3%".</summary>
    private static readonly double[] Firmness = [1.5, 4, 10, 30, 100, 1000];

    /// <param name="patterns">Each by shelter, above zero and in any unit.</param>
    /// <param name="seen">By shelter: first arrivals so far.</param>
    /// <param name="timings">By shelter: how far along its wave may be, with chances that add up to one.</param>
    /// <returns>By shelter, the median and the variance of the logarithm; and the chance that the first pattern is right within a tenth.</returns>
    public static ((double Median, double LogVariance)[] ToCome, double FirstIsRight) Estimate(IReadOnlyList<double[]> patterns, double[] seen, Timing[][] timings)
    {
        double everyone = Math.Max(0.5, seen.Sum());
        double[] seenShares = Array.ConvertAll(timings, own => own.Sum(timing => timing.Chance * timing.Seen));
        var models = patterns.SelectMany(pattern =>
        {
            double scale = everyone / Math.Max(1e-9, pattern.Zip(seenShares, (size, share) => size * share).Sum());
            return Firmness.Select(shape => (Shape: shape, Shelters: seen.Select((count, i) => Fit(pattern[i] * scale, shape, count, timings[i])).ToArray()));
        }).ToArray();

        double[] logWeights = Array.ConvertAll(models, model => model.Shelters.Sum(shelter => shelter.LogLikelihood));
        double best = logWeights.Max(), sum = logWeights.Sum(logWeight => Math.Exp(logWeight - best));
        double[] weights = Array.ConvertAll(logWeights, logWeight => Math.Exp(logWeight - best) / sum);
        var toCome = new (double, double)[seen.Length];
        for (int i = 0; i < seen.Length; i++)
        {
            double log = 0, square = 1 / everyone;
            for (int model = 0; model < models.Length; model++)
            {
                log += weights[model] * models[model].Shelters[i].LogToCome;
                square += weights[model] * models[model].Shelters[i].LogToComeSquared;
            }

            double median = Math.Max(0, Math.Exp(log) - 1);
            toCome[i] = (median, (1 / (1 + median)) + Math.Max(0, square - (log * log)));
        }

        return (toCome, weights.Where((_, model) => model < Firmness.Length && models[model].Shape >= 100).Sum());
    }

    /// <summary>One shelter under one model: the negative binomial likelihood of its count, and the first two moments of the logarithm of what is left.</summary>
    private static (double LogLikelihood, double LogToCome, double LogToComeSquared) Fit(double expected, double shape, double seen, Timing[] timings)
    {
        Span<double> logLikelihoods = stackalloc double[timings.Length];
        double best = double.NegativeInfinity;
        for (int i = 0; i < timings.Length; i++)
        {
            double mean = 1e-9 + (expected * timings[i].Seen);
            logLikelihoods[i] = (seen * Math.Log(mean)) - ((shape + seen) * Math.Log(shape + mean));
            best = Math.Max(best, logLikelihoods[i]);
        }

        double sum = 0, first = 0, second = 0;
        for (int i = 0; i < timings.Length; i++)
        {
            double weight = timings[i].Chance * Math.Exp(logLikelihoods[i] - best);
            double log = Math.Log(1 + (timings[i].ToCome * (shape + seen) / ((shape / expected) + timings[i].Seen)));
            (sum, first, second) = (sum + weight, first + (weight * log), second + (weight * log * log));
        }

        double shared = LogGamma(shape + seen) - LogGamma(shape) + (shape * Math.Log(shape));
        return (shared + best + Math.Log(sum), first / sum, (second / sum) + (1 / (shape + seen)));
    }

    /// <summary>Stirling's series, less its constant; within 0.001 from 1.5 up.</summary>
    private static double LogGamma(double x) => ((x - 0.5) * Math.Log(x)) - x + (1 / (12 * x));
}

/// <summary>One guess at how far along a shelter's wave is.</summary>
/// <param name="Seen">The share of its people that its door should have counted.</param>
/// <param name="ToCome">The share that has yet to arrive.</param>
internal readonly record struct Timing(double Seen, double ToCome, double Chance);
