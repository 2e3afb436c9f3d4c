namespace ShelterNet.Planning.Live;

/// <summary>
/// How many people are still to come to each shelter. A pattern (the forecast, the streets) says how people divide
/// between shelters. Each shelter departs from it by a gamma-distributed factor, its wave runs somewhat ahead of or
/// behind the town's, and its count so far is Poisson. The counts decide which pattern to believe and how firmly,
/// so a good forecast is used and a bad one is set aside.
/// </summary>
internal static class ShelterFit
{
    /// <summary>The variance of the logarithm of a total that is judged from the time before a queue, beyond that of the count.</summary>
    private const double QueueVariance = 0.0025;

    /// <summary>Shapes of the gamma factor: from "tells almost nothing" to "right within 3%".</summary>
    private static readonly double[] Firmness = [1.5, 4, 10, 30, 100, 1000];

    /// <summary>The middles of the five fifths of a normal distribution, in deviations.</summary>
    private static readonly double[] Fifths = [-1.28, -0.52, 0, 0.52, 1.28];

    /// <param name="patterns">Each by shelter, above zero and in any unit.</param>
    /// <param name="timings">By shelter: how far along its wave may be, with chances that add up to one.</param>
    /// <returns>By shelter, the median and the variance of the logarithm; and the chance that the first pattern is right within a tenth.</returns>
    public static ((double Median, double LogVariance)[] ToCome, double FirstIsRight) Estimate(IReadOnlyList<double[]> patterns, Seen[] seen, Timing[][] timings)
    {
        double everyone = Math.Max(0.5, seen.Sum(people => people.Worth * people.Freely));
        double[] seenShares = [.. timings.Zip(seen, (own, people) => people.Worth * own.Sum(timing => timing.Chance * timing.Freely))];
        var models = patterns.SelectMany(pattern =>
        {
            double scale = everyone / Math.Max(1e-9, pattern.Zip(seenShares, (size, share) => size * share).Sum());
            return Firmness.Select(shape => (Shape: shape, Shelters: seen.Select((people, i) => Fit(pattern[i] * scale, shape, people, timings[i])).ToArray()));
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
    private static (double LogLikelihood, double LogToCome, double LogToComeSquared) Fit(double expected, double shape, Seen seen, Timing[] timings)
    {
        Span<double> logLikelihoods = stackalloc double[timings.Length];
        double best = double.NegativeInfinity, worth = seen.Worth, count = worth * seen.Freely, known = shape + count;
        for (int i = 0; i < timings.Length; i++)
        {
            double mean = 1e-9 + (expected * worth * timings[i].Freely);
            logLikelihoods[i] = (count * Math.Log(mean)) - (known * Math.Log(shape + mean));
            best = Math.Max(best, logLikelihoods[i]);
        }

        double sum = 0, first = 0, second = 0;
        for (int i = 0; i < timings.Length; i++)
        {
            Timing timing = timings[i];
            double weight = timing.Chance * Math.Exp(logLikelihoods[i] - best), total = known / ((shape / expected) + (worth * timing.Freely));
            if (seen.Queued == 0)
            {
                Add(weight, timing.ToCome * total, 1 / known);
                continue;
            }

            // Behind a queue, whoever is due and not yet counted is still to come. A total too small for the count is hard to believe.
            double least = seen.All / timing.Due;
            foreach (double deviations in Fifths)
            {
                double guess = total * Math.Exp(deviations * Math.Sqrt((1 / known) + QueueVariance));
                double belief = guess >= least ? 1 : Math.Max(0.02, Math.Pow(guess / least, 20));
                Add(weight * belief / Fifths.Length, (Math.Max(guess, least) * (timing.Due + timing.ToCome)) - seen.All, 0);
            }
        }

        double shared = LogGamma(known) - LogGamma(shape) + (shape * Math.Log(shape));
        return (shared + best + Math.Log(sum), first / sum, second / sum);

        void Add(double weight, double toCome, double logVariance)
        {
            double log = Math.Log(1 + toCome);
            (sum, first, second) = (sum + weight, first + (weight * log), second + (weight * ((log * log) + logVariance)));
        }
    }

    /// <summary>Stirling's series, less its constant; within 0.001 from 1.5 up.</summary>
    private static double LogGamma(double x) => ((x - 0.5) * Math.Log(x)) - x + (1 / (12 * x));
}

/// <summary>One guess at how far along a shelter's wave is, in shares of its people.</summary>
/// <param name="Freely">Those who should be in <see cref="Seen.Freely"/>.</param>
/// <param name="Due">Those whom its door should have counted by now, had nobody queued.</param>
/// <param name="ToCome">Those who are not due yet.</param>
internal readonly record struct Timing(double Freely, double Due, double ToCome, double Chance);
