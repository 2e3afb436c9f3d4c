namespace ShelterNet.Planning.Live;

/// <summary>
/// How far along the wave is. Each guess at its pace and its beginning is weighed by how well its curve fits the
/// town's arrivals, and by how believable the total that it implies is.
/// </summary>
internal sealed class WaveFit
{
    private const double Negligible = 1e-4;

    private static readonly int[] LeadsSeconds = [0, 10, 30, 90, 270, 800];
    private static readonly double[] DelaysSeconds = [0, 30, 75, 150, 300, 600, 1200, 2700];

    private readonly (Pace Pace, double Prior)[] _paces;
    private readonly (double Speed, double Prior)[] _shelterSpeeds;

    /// <param name="townDeviation">How far the logarithm of walking times may be from what the streets say.</param>
    /// <param name="shelterDeviation">How far that of one shelter's may be from the town's.</param>
    public WaveFit(double townDeviation, double shelterDeviation)
    {
        // The longer people wait at home, the less their walk shapes the curve, so fewer stretches are tried.
        _paces =
        [
            .. from delay in DelaysSeconds
               let stride = delay < 75 ? 1 : delay < 300 ? 2 : 4
               from step in Enumerable.Range(-12, 37)
               where step % stride == 0
               let prior = stride * Tally.Student(Math.Pow((step - 1) * 0.05 / townDeviation, 2)) * (delay == 0 ? 3 : 1)
               orderby prior descending
               select (new Pace(Math.Exp(step * 0.05), delay), prior),
        ];

        // The steps widen towards the tails, and each stands for its width.
        _shelterSpeeds =
        [
            .. Enumerable.Range(-7, 15).Select(step => (Log: 0.15 * Math.Sinh(step / 3.0), Width: Math.Cosh(step / 3.0)))
                .Select(step => (Math.Exp(step.Log), step.Width * Tally.Student(Math.Pow(step.Log / shelterDeviation, 2)))),
        ];
    }

    /// <summary>Two guesses that err on the low side, one more than the other: sending too many costs more than sending too few.</summary>
    /// <param name="tally">Of some shelters together. The walks, the forecast, if any, and the seats are for the same people.</param>
    /// <returns>Also the chance that the forecast's total is right.</returns>
    public (Progress Likely, Progress Cautious, double ForecastIsRight) Fit(Tally tally, WalkingTimes walks, double? forecast, double seats)
    {
        List<(Progress Progress, double Weight)> guesses = [];
        double sum = 0, sumIfRight = 0, counted = tally.People;
        double[] curve = WalkingTimes.EmptyCurve(LeadsSeconds[^1] + tally.EndSeconds);
        foreach (var (pace, prior) in _paces)
        {
            walks.Draw(pace, curve);
            foreach (int lead in LeadsSeconds)
            {
                var (fitted, relativeVariance, likelihood) = tally.Fit(curve, lead);
                double fit = prior * (lead == 0 ? 1 : 0.2) * likelihood;
                if (fit <= sum * Negligible)
                {
                    continue;
                }

                // Only those who were not counted are in doubt, so the total grows surer as the wave goes on.
                int now = lead + tally.EndSeconds;
                double toCome = 1 - WalkingTimes.At(curve, now), unseen = toCome + WalkingTimes.At(curve, lead);
                double total = Math.Max(1, counted + (fitted * unseen)), variance = relativeVariance * unseen * unseen;

                // A forecast is right, or out by a factor of two or so, or says nothing. Then any total is believable that is not far beyond the seats.
                double Near(double? centre, double deviation) =>
                    centre is { } people ? LogNormal(Math.Log(total / Math.Max(1, people)), (deviation * deviation) + variance) : 0;
                double ifRight = fit * 0.15 * Near(forecast, 0.03);
                double weight = ifRight + (fit * ((0.4 * Near(forecast, 0.6)) + (0.25 * Near(seats / 2, 0.8)) + (0.1 * Near(seats / 10, 3))));
                (sum, sumIfRight) = (sum + weight, sumIfRight + ifRight);
                guesses.Add((new Progress(pace, lead, now, total * toCome), weight));
            }
        }

        guesses.Sort((a, b) => a.Progress.ToCome.CompareTo(b.Progress.ToCome));
        Progress Quantile(double share)
        {
            double below = 0;
            return guesses.Find(guess => (below += guess.Weight) >= share * sum).Progress;
        }

        return (Quantile(0.25), Quantile(0.1), sumIfRight / sum);
    }

    /// <summary>Crowded streets slow one shelter's wave and not another's, so each is weighed against its own counts.</summary>
    /// <param name="tally">Null where nobody counts.</param>
    public Timing[] TimingsOf(WalkingTimes walks, Tally? tally, Progress town)
    {
        double[] curve = walks.Draw(town.Pace, WalkingTimes.EmptyCurve((int)(town.ToSeconds * _shelterSpeeds[^1].Speed)));
        Timing[] timings = Array.ConvertAll(_shelterSpeeds, own =>
        {
            double Arrived(int seconds) => WalkingTimes.At(curve, seconds * own.Speed);
            double CountedBy(int seconds) => tally is null ? 0 : Math.Max(1e-3, Arrived(seconds) - Arrived(town.FromSeconds));
            return new Timing(
                Freely: CountedBy(town.FromSeconds + (tally?.EndSeconds ?? 0)),
                Due: CountedBy(town.ToSeconds),
                ToCome: Math.Max(0, 1 - Arrived(town.ToSeconds)),
                Chance: own.Prior * (tally?.Fit(curve, town.FromSeconds, own.Speed).Likelihood ?? 1));
        });
        double sum = timings.Sum(timing => timing.Chance);
        return [.. timings.Where(timing => timing.Chance > sum * Negligible).Select(timing => timing with { Chance = timing.Chance / sum })];
    }

    private static double LogNormal(double logRatio, double variance) => Math.Exp(-logRatio * logRatio / (2 * variance)) / Math.Sqrt(variance);
}

/// <summary>A wave that has been watched from <paramref name="FromSeconds"/> to <paramref name="ToSeconds"/> after the first people set out.</summary>
/// <param name="ToCome">People, at the doors that were watched.</param>
internal readonly record struct Progress(Pace Pace, int FromSeconds, int ToSeconds, double ToCome);
