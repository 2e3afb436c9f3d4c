namespace ShelterNet.Planning.Live;

/// <summary>The current surge of first arrivals, over all the shelters that report. It began after the last lull.</summary>
internal sealed class Wave
{
    private const int MinuteBins = 60 / Timeline.BinSeconds;
    private const double LullShareOfPeak = 0.05;
    private const double PlainDueShare = 0.2;

    /// <summary>An earlier peak has to be e times as high for each such span of its age to count as the current one.</summary>
    private const double PeakMemoryBins = 15 * MinuteBins;

    private readonly EventHistory _history;
    private readonly int _startBin;
    private readonly int _endBin;
    private readonly int _ageSeconds;
    private readonly DoorQueue?[] _queues;
    private readonly double _shareOfLastBin;

    /// <param name="doorWidthMetres">By shelter; null where the streets are unknown, and so no queue can be told.</param>
    public Wave(Situation situation, IReadOnlyList<double>? doorWidthMetres)
    {
        _history = situation.History;
        _endBin = Timeline.BinOf(situation.Second) + 1;
        _shareOfLastBin = Math.Max(1, situation.Second - ((_endBin - 1) * Timeline.BinSeconds)) / (double)Timeline.BinSeconds;
        int oldest = Timeline.BinOf(situation.Second - EventHistory.MemorySeconds);
        var (arrivals, due) = Sum(Enumerable.Range(0, situation.Shelters.Count).Where(shelter => situation.Shelters[shelter].IsReporting), oldest);
        _startBin = oldest + FindStart([.. Enumerable.Range(oldest, _endBin - oldest).Select(bin => arrivals[bin] - DueIn(due, bin, bin + 1))]);
        _ageSeconds = Math.Max(0, situation.Second - (_startBin * Timeline.BinSeconds));
        _queues =
        [
            .. situation.Shelters.Select((_, shelter) =>
                doorWidthMetres is null ? null : DoorQueue.Find(_history.Arrivals(shelter), _startBin, _endBin, doorWidthMetres[shelter])),
        ];
    }

    /// <summary>Whether a door shows its first arrivals plainly: nobody has queued, and few of those counted were sent from elsewhere.</summary>
    public bool IsPlain(int shelter) => _queues[shelter] is null && DueIn(_history.Due(shelter), _startBin, _endBin) <= PlainDueShare * (1 + SeenAt(shelter).All);

    /// <summary>Several shelters together, whether or not people queued.</summary>
    public Tally Of(IEnumerable<int> shelters)
    {
        var (arrivals, due) = Sum(shelters, _startBin);
        return new(Spans(arrivals, due, queue: null));
    }

    /// <summary>A queue that has cleared is one span. The tally ends where one that still stands began.</summary>
    public Tally At(int shelter) => new(Spans(_history.Arrivals(shelter), _history.Due(shelter), _queues[shelter]));

    public Seen SeenAt(int shelter)
    {
        double all = FirstArrivals(shelter, _startBin, _endBin);
        double queued = _queues[shelter] is { } queue && queue.ToBin == _endBin ? Math.Min(all, FirstArrivals(shelter, queue.FromBin, _endBin)) : 0;
        return new(all - queued, queued);
    }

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

    private (Timeline Arrivals, Timeline Due) Sum(IEnumerable<int> shelters, int fromBin)
    {
        Timeline arrivals = new(), due = new();
        foreach (int shelter in shelters)
        {
            arrivals.Add(_history.Arrivals(shelter), fromBin, _endBin);
            due.Add(_history.Due(shelter), fromBin, _endBin);
        }

        return (arrivals, due);
    }

    private IEnumerable<(int EndSeconds, double Arrivals, double Due)> Spans(Timeline arrivals, Timeline due, DoorQueue? queue)
    {
        var (queueFrom, queueTo) = queue ?? new(_endBin, _endBin);
        for (int from = _startBin, to; from < (queueTo == _endBin ? queueFrom : _endBin); from = to)
        {
            // Spans widen as the wave ages, which bounds their number.
            to = from == queueFrom ? queueTo : Math.Min(from < queueFrom ? queueFrom : _endBin, from + Math.Max(2, (from - _startBin) / 4));
            yield return (Math.Min(_ageSeconds, (to - _startBin) * Timeline.BinSeconds), arrivals.Sum(from, to), DueIn(due, from, to));
        }
    }

    private double FirstArrivals(int shelter, int fromBin, int toBin) =>
        Math.Max(0, _history.Arrivals(shelter).Sum(fromBin, toBin) - DueIn(_history.Due(shelter), fromBin, toBin));

    private double DueIn(Timeline due, int fromBin, int toBin) => due.Sum(fromBin, toBin) - (toBin == _endBin ? due[toBin - 1] * (1 - _shareOfLastBin) : 0);
}

/// <summary>A shelter's first arrivals in a wave.</summary>
/// <param name="Queued">Those since a queue that still stands began.</param>
internal readonly record struct Seen(double Freely, double Queued)
{
    /// <summary>Streets slow before a door is seen to queue, so a count from that time says no more than this many people would.</summary>
    private const double MostBeforeQueue = 20;

    public double All => Freely + Queued;

    /// <summary>What each of <see cref="Freely"/> is worth as evidence.</summary>
    public double Worth => Queued > 0 ? 1 / (1 + (Freely / MostBeforeQueue)) : 1;
}
