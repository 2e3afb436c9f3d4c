namespace ShelterNet.Planning.Live;

/// <summary>The current surge of first arrivals, over all the shelters that report. It began after the last lull.</summary>
internal sealed class Wave
{
    private const int MinuteBins = 60 / Timeline.BinSeconds;
    private const double LullShareOfPeak = 0.05;

    /// <summary>An earlier peak has to be e times as high for each such span of its age to count as the current one.</summary>
    private const double PeakMemoryBins = 15 * MinuteBins;

    private readonly Situation _situation;
    private readonly int _endBin;

    public Wave(Situation situation)
    {
        _situation = situation;
        _endBin = Timeline.BinOf(situation.Second) + 1;
        int oldest = Timeline.BinOf(situation.Second - EventHistory.MemorySeconds);
        double[] seen = new double[_endBin - oldest], due = new double[seen.Length];
        for (int shelter = 0; shelter < situation.Shelters.Count; shelter++)
        {
            if (situation.Shelters[shelter].IsReporting)
            {
                AddTo(seen, oldest, situation.History.Arrivals(shelter));
                AddTo(due, oldest, situation.History.Due(shelter));
            }
        }

        due[^1] *= ShareOfLastBin;
        double[] first = [.. seen.Zip(due, (all, sent) => all - sent)];
        int start = FindStart(first);
        StartBin = oldest + start;
        for (int from = start, to; from < first.Length; from = to)
        {
            // Spans widen as the wave ages, which bounds their number.
            to = Math.Min(first.Length, from + Math.Max(2, (from - start) / 4));
            double people = first[from..to].Sum(), sent = due[from..to].Sum();
            double variance = 1 + Math.Max(0, people) + Math.Pow(0.08 * people, 2) + sent + Math.Pow(0.3 * sent, 2);
            Spans.Add((Math.Min(AgeSeconds, (to - start) * Timeline.BinSeconds), people, variance));
        }
    }

    public int AgeSeconds => Math.Max(0, _situation.Second - (StartBin * Timeline.BinSeconds));

    /// <summary>First arrivals in consecutive spans of the wave. The variance allows for chance, for a rough model, and for redirected people who were early or late.</summary>
    public List<(int EndSeconds, double People, double Variance)> Spans { get; } = [];

    private int StartBin { get; }

    private double ShareOfLastBin => Math.Max(1, _situation.Second - ((_endBin - 1) * Timeline.BinSeconds)) / (double)Timeline.BinSeconds;

    /// <summary>A shelter's first arrivals in this wave.</summary>
    public double SeenAt(int shelter) => FirstArrivals(shelter, StartBin, _endBin);

    /// <summary>First arrivals a second, in the slower of the last two spans of up to a minute: one busload is not a stream.</summary>
    public double SteadyRateAt(int shelter)
    {
        int bins = Math.Clamp((_endBin - StartBin) / 2, 1, MinuteBins);
        double latest = FirstArrivals(shelter, _endBin - bins, _endBin) / (bins - 1 + ShareOfLastBin);
        return Math.Min(latest, FirstArrivals(shelter, _endBin - (2 * bins), _endBin - bins) / bins) / Timeline.BinSeconds;
    }

    private static void AddTo(double[] total, int oldestBin, Timeline timeline)
    {
        for (int bin = Math.Max(oldestBin, timeline.FirstBin); bin < Math.Min(oldestBin + total.Length, timeline.EndBin); bin++)
        {
            total[bin - oldestBin] += timeline[bin];
        }
    }

    private static int FindStart(double[] first)
    {
        double[] minuteTo = new double[first.Length];
        var (peak, highest) = (first.Length - 1, 0.0);
        for (int bin = 0; bin < first.Length; bin++)
        {
            minuteTo[bin] = first[bin] + (bin > 0 ? minuteTo[bin - 1] : 0) - (bin >= MinuteBins ? first[bin - MinuteBins] : 0);
            double height = minuteTo[bin] * Math.Exp((bin - first.Length) / PeakMemoryBins);
            (peak, highest) = height > highest ? (bin, height) : (peak, highest);
        }

        int start = peak;
        while (start > 0 && minuteTo[start - 1] > Math.Max(0.01, LullShareOfPeak * minuteTo[peak]))
        {
            start--;
        }

        // The bins of the rise that lie just under the lull's level belong to the wave too.
        for (int limit = Math.Max(0, start - MinuteBins); start > limit && first[start - 1] > 0.25 * first[start];)
        {
            start--;
        }

        return start;
    }

    private double FirstArrivals(int shelter, int fromBin, int toBin)
    {
        Timeline due = _situation.History.Due(shelter);
        double notDueYet = toBin == _endBin ? due[toBin - 1] * (1 - ShareOfLastBin) : 0;
        return Math.Max(0, _situation.History.Arrivals(shelter).Sum(fromBin, toBin) - due.Sum(fromBin, toBin) + notDueYet);
    }
}
