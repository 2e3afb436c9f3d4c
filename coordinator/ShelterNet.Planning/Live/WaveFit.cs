namespace ShelterNet.Planning.Live;

/// <summary>
/// How far along the wave is. Each guess at its pace and its beginning is weighed by how well its curve fits the
/// town's arrivals, and by how believable the total that it implies is.
/// </summary>
internal sealed class WaveFit
{
    private static readonly int[] LeadsSeconds = [0, 10, 30, 90, 270, 800];
    private static readonly double[] DelaysSeconds = [0, 30, 75, 150, 300, 600, 1200, 2700];

    private readonly (Pace Pace, double[] Curve, double LogPrior)[] _paces;

    /// <param name="stretchDeviation">How far the logarithm of walking times may be from what <paramref name="town"/> says.</param>
    public WaveFit(WalkingTimes town, double stretchDeviation) =>
        _paces =
        [
            .. from step in Enumerable.Range(-12, 37)
               from delay in DelaysSeconds
               let pace = new Pace(Math.Exp(step * 0.05), delay)
               let logPrior = LogStudent((Math.Log(pace.Stretch) - 0.05) / stretchDeviation) + 0
               select (pace, town.Curve(pace, EventHistory.MemorySeconds + LeadsSeconds[^1]), logPrior),
        ];

    /// <summary>The guess that leaves the median number still to come, and one that leaves few.</summary>
    /// <param name="forecast">For the shelters that report, together; null without one.</param>
    public (Progress Likely, Progress Cautious) Fit(Wave wave, double? forecast, double seats)
    {
        var guesses = new (Progress Progress, double LogWeight)[_paces.Length * LeadsSeconds.Length];
        double[] toCome = new double[guesses.Length], shares = new double[wave.Spans.Count];
        double best = double.NegativeInfinity;
        for (int i = 0; i < guesses.Length; i++)
        {
            var (pace, curve, logPrior) = _paces[i / LeadsSeconds.Length];
            int lead = LeadsSeconds[i % LeadsSeconds.Length];
            var (total, relativeVariance, logFit) = Scale(wave, curve, lead, shares);
            toCome[i] = total * (1 - WalkingTimes.At(curve, lead + wave.AgeSeconds));
            guesses[i] = (new Progress(pace, lead, lead + wave.AgeSeconds), logPrior + (pace.MeanDelaySeconds == 0 ? 1 : 0) - (lead == 0 ? 0 : 1.5) + logFit + LogBelief(total, relativeVariance, forecast, seats));
            best = Math.Max(best, guesses[i].LogWeight);
        }

        Array.Sort(toCome, guesses);
        double sum = 0;
        double[] below = Array.ConvertAll(guesses, guess => sum += Math.Exp(guess.LogWeight - best));
        Progress Quantile(double share) => guesses[Array.FindIndex(below, weight => weight >= share * sum)].Progress;
        return (Quantile(0.25), Quantile(0.1));
    }

    /// <summary>The total that fits the counts best under one curve, by weighted least squares.</summary>
    private static (double Total, double RelativeVariance, double LogFit) Scale(Wave wave, double[] curve, int leadSeconds, double[] shares)
    {
        double before = WalkingTimes.At(curve, leadSeconds), agreement = 0, information = 1e-12;
        for (int span = 0; span < shares.Length; span++)
        {
            var (endSeconds, people, variance) = wave.Spans[span];
            shares[span] = WalkingTimes.At(curve, leadSeconds + endSeconds) - before;
            before += shares[span];
            agreement += shares[span] * people / variance;
            information += shares[span] * shares[span] / variance;
        }

        double total = Math.Max(1, agreement / information), logFit = 0;
        for (int span = 0; span < shares.Length; span++)
        {
            logFit += LogStudent((wave.Spans[span].People - (total * shares[span])) / Math.Sqrt(wave.Spans[span].Variance));
        }

        return (total, Math.Min(1, 1 / (information * total * total)), logFit);
    }

    /// <summary>A forecast is about right, or out by a factor of two or so, or says nothing. Then any total is believable that is not far beyond the seats.</summary>
    private static double LogBelief(double total, double relativeVariance, double? forecast, double seats)
    {
        double Near(double centre, double deviation)
        {
            double variance = (deviation * deviation) + relativeVariance, off = Math.Log(total / Math.Max(1, centre));
            return Math.Exp(-off * off / (2 * variance)) / Math.Sqrt(variance);
        }

        double unaided = (0.7 * Near(seats / 2, 0.8)) + (0.3 * Near(seats / 10, 3));
        return Math.Log(1e-300 + (forecast is { } expected ? (0.25 * Near(expected, 0.08)) + (0.4 * Near(expected, 0.6)) + (0.35 * unaided) : unaided));
    }

    /// <summary>Student's t with four degrees of freedom, so that one wild count does not decide.</summary>
    private static double LogStudent(double deviations) => -2.5 * Math.Log(1 + (deviations * deviations / 4));
}

/// <summary>A wave that has been watched from <paramref name="FromSeconds"/> to <paramref name="ToSeconds"/> after the first people set out.</summary>
internal readonly record struct Progress(Pace Pace, int FromSeconds, int ToSeconds)
{
    /// <summary>The shares of a shelter's people who came while it was watched, and who have yet to.</summary>
    public (double Seen, double ToCome) Shares(WalkingTimes walks)
    {
        double[] curve = walks.Curve(Pace, ToSeconds);
        double arrived = WalkingTimes.At(curve, ToSeconds);
        return (arrived - WalkingTimes.At(curve, FromSeconds), Math.Max(0, 1 - arrived));
    }
}
