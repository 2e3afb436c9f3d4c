namespace ShelterNet.Planning.Live;

/// <summary>The current surge of first arrivals, over all the shelters that report. It began after the last lull.</summary>
internal sealed class Wave
{
    private const int MinuteBins = 60 / Timeline.BinSeconds;
    private const double LullShareOfPeak = 0.05;

    /// <summary>An earlier peak has to be e times as high for each such span of its age to count as the current one.</summary>
    private const double PeakMemoryBins = 15 * MinuteBins;

    private readonly EventHistory _history;
    private readonly int _startBin;
    private readonly int _endBin;
    private readonly double _shareOfLastBin;

    public Wave(Situation situation)
    {
        _history = situation.History;
        _endBin = Timeline.BinOf(situation.Second) + 1;
        _shareOfLastBin = Math.Max(1, situation.Second - ((_endBin - 1) * Timeline.BinSeconds)) / (double)Timeline.BinSeconds;
        int oldest = Timeline.BinOf(situation.Second - EventHistory.MemorySeconds);
        Timeline arrivals = new(), due = new();
        foreach (var (shelter, _) in situation.Shelters.Index().Where(shelter => shelter.Item.IsReporting))
        {
            arrivals.Add(_history.Arrivals(shelter), oldest, _endBin);
            due.Add(_history.Due(shelter), oldest, _endBin);
        }

        _startBin = oldest + FindStart([.. Enumerable.Range(oldest, _endBin - oldest).Select(bin => arrivals[bin] - DueIn(due, bin, bin + 1))]);
        AgeSeconds = Math.Max(0, situation.Second - (_startBin * Timeline.BinSeconds));
        Town = Count(arrivals, due);
    }

    public int AgeSeconds { get; }

    public Tally Town { get; }

    public Tally At(int shelter) => Count(_history.Arrivals(shelter), _history.Due(shelter));

    /// <summary>A shelter's first arrivals in this wave.</summary>
    public double SeenAt(int shelter) => FirstArrivals(shelter, _startBin, _endBin);

    /// <summary>First arrivals a second, in the slower of the last two spans of up to a minute: one busload is not a stream.</summary>
    public double SteadyRateAt(int shelter)
    {
        int bins = Math.Clamp((_endBin - _startBin) / 2, 1, MinuteBins);
        double latest = FirstArrivals(shelter, _endBin - bins, _endBin) / (bins - 1 + _shareOfLastBin);
        return Math.Min(latest, FirstArrivals(shelter, _endBin - (2 * bins), _endBin - bins) / bins) / Timeline.BinSeconds;
    }

    /// <summary>Back from the peak to a lull, and on down the foot of the rise to whatever trickle there was before.</summary>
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

        int BackTo(double perMinute, int from, int limit) => from <= limit ? from : 1 + Math.Max(limit - 1, Array.FindLastIndex(minuteTo, from - 1, from - limit, people => people <= perMinute + 0.01));
        int lull = BackTo(LullShareOfPeak * minuteTo[peak], peak, 0), foot = Math.Max(0, lull - (5 * MinuteBins));
        double trickle = minuteTo[Math.Max(0, foot - (5 * MinuteBins))..foot].DefaultIfEmpty().Max();
        return BackTo(trickle, lull, foot);
    }

    private Tally Count(Timeline arrivals, Timeline due)
    {
        var tally = new Tally();
        for (int from = _startBin, to; from < _endBin; from = to)
        {
            // Spans widen as the wave ages, which bounds their number.
            to = Math.Min(_endBin, from + Math.Max(2, (from - _startBin) / 4));
            tally.Add(Math.Min(AgeSeconds, (to - _startBin) * Timeline.BinSeconds), arrivals.Sum(from, to), DueIn(due, from, to));
        }

        return tally;
    }

    private double FirstArrivals(int shelter, int fromBin, int toBin) =>
        Math.Max(0, _history.Arrivals(shelter).Sum(fromBin, toBin) - DueIn(_history.Due(shelter), fromBin, toBin));

    private double DueIn(Timeline due, int fromBin, int toBin) => due.Sum(fromBin, toBin) - (toBin == _endBin ? due[toBin - 1] * (1 - _shareOfLastBin) : 0);
}
