using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Live;

/// <summary>Estimates who has yet to reach each shelter, from the counts, the streets and the forecast.</summary>
internal sealed class DemandModel
{
    /// <summary>However large the wave is thought to be, no more are counted on than the town's present stream brings in this long.</summary>
    private const double TrustedSeconds = 1200;

    /// <summary>However small it is thought to be, a shelter's present stream is expected to last this long.</summary>
    private const double LeastSeconds = 30;

    /// <summary>"At least" is this many deviations below the cautious estimate.</summary>
    private const double CautionDeviations = 1.3;

    /// <summary>With fewer than this still to come to the town, the wave is over, and only the present stream is expected.</summary>
    private const double OverPeople = 0.1;

    /// <summary>The doors that show first arrivals plainly speak for the town only if they have this share of its people, and have counted this many.</summary>
    private const double LeastPlainShare = 0.1, LeastPlainPeople = 30;

    private readonly WalkingTimes[] _walks;
    private readonly double[] _streetShares;
    private readonly IReadOnlyList<double>? _doorWidthMetres;
    private readonly WaveFit _fit;

    /// <summary>The error of the arrival curves themselves, as a deviation of the logarithm.</summary>
    private readonly double _modelError;

    public DemandModel(int shelters, Catchments? catchments)
    {
        if (catchments is null)
        {
            _walks = [.. Enumerable.Repeat(WalkingTimes.Typical, shelters)];
            _streetShares = [.. Enumerable.Repeat(1.0 / shelters, shelters)];
            _fit = new WaveFit(townDeviation: 0.4, shelterDeviation: 0.2);
            _modelError = 1.4;
            return;
        }

        IEnumerable<int> nodes = Enumerable.Range(0, catchments.Shares.Count);
        ILookup<int, int> nodesOf = nodes.ToLookup(node => catchments.NearestShelter[node]);
        _streetShares = [.. Enumerable.Range(0, shelters).Select(shelter => (0.02 / shelters) + nodesOf[shelter].Sum(node => catchments.Shares[node]))];
        _walks = [.. Enumerable.Range(0, shelters).Select(shelter => nodesOf.Contains(shelter) ? WalkingTimes.Of(catchments, nodesOf[shelter]) : WalkingTimes.Typical)];
        _fit = new WaveFit(townDeviation: 0.15, shelterDeviation: 0.08);
        _modelError = 0.1;
        _doorWidthMetres = catchments.DoorWidthMetres;
    }

    public Demand[] Estimate(Situation situation)
    {
        IReadOnlyList<ShelterState> shelters = situation.Shelters;
        int[] onTheirWay = situation.History.OnTheirWay(situation.Second);
        var wave = new Wave(situation, _doorWidthMetres);
        Seen[] seen = [.. shelters.Select((shelter, i) => shelter.IsReporting ? wave.SeenAt(i) : default)];
        if (seen.Sum(people => people.All) < 1)
        {
            return [.. shelters.Select((shelter, i) => new Demand(onTheirWay[i], situation.History.HasBegun ? 0 : shelter.Forecast ?? 0, AtLeast: 0))];
        }

        var (likely, atLeast) = StillToCome(shelters, wave, seen);
        double[] rates = [.. shelters.Select((shelter, i) => shelter.IsReporting ? wave.SteadyRateAt(i) : 0)];
        double counted = Math.Min(1, rates.Sum() * TrustedSeconds / (1 + atLeast.Sum()));
        return
        [
            .. rates.Select((rate, i) =>
            {
                // The upper bound only keeps sums over shelters within an int.
                double people = Math.Min(Math.Max(likely[i], rate * LeastSeconds), int.MaxValue / 4 / shelters.Count);
                return new Demand(onTheirWay[i], (int)Math.Round(people), rate > 0 ? (int)Math.Min(counted * atLeast[i], people) : 0);
            }),
        ];
    }

    private (double[] Likely, double[] AtLeast) StillToCome(IReadOnlyList<ShelterState> shelters, Wave wave, Seen[] seen)
    {
        double[]? forecast = FilledForecast(shelters);
        var (middle, cautious, totalIsRight) = FitWave(shelters, wave, seen, forecast);
        if (middle.ToCome < OverPeople && seen.All(people => people.Queued == 0))
        {
            return (new double[seen.Length], new double[seen.Length]);
        }

        double[][] patterns = forecast is null ? [_streetShares] : [forecast, _streetShares];
        Tally?[] tallies = [.. shelters.Select((shelter, i) => shelter.IsReporting ? wave.At(i) : null)];
        Timing[][] Timings(Progress progress) => [.. _walks.Zip(tallies, (walks, tally) => _fit.TimingsOf(walks, tally, progress))];
        var (ifMiddle, patternIsRight) = ShelterFit.Estimate(patterns, seen, Timings(middle));
        var (ifCautious, _) = ShelterFit.Estimate(patterns, seen, Timings(cautious));

        // Even the likely number leans low: a seat wrongly thought taken sends someone past it.
        double Deviation(double logVariance) => Math.Sqrt(logVariance + (_modelError * _modelError));
        double[] likely = [.. ifMiddle.Select(people => people.Median * Math.Exp(-0.3 * Deviation(people.LogVariance)))];
        double[] atLeast = [.. ifCautious.Select(people => people.Median * Math.Exp(-CautionDeviations * Deviation(people.LogVariance)))];

        // Once the counts bear the forecast out, what is left of it is a sharper estimate than any curve gives.
        // But one that is a fifth too high looks right until late, and believing it sends crowds across town. So it
        // counts only after two fifths of its people have come, and never for more than the curves say.
        double trust = Math.Clamp((3 * totalIsRight * Math.Pow(patternIsRight, 0.1)) - 1, 0, 1);
        trust *= forecast is null ? 0 : Math.Clamp(((seen.Sum(people => people.All) / forecast.Where((_, i) => shelters[i].IsReporting).Sum()) - 0.4) * 5, 0, 1);
        for (int i = 0; forecast is not null && i < seen.Length; i++)
        {
            double left = Math.Clamp(forecast[i] - seen[i].All, 0, ifCautious[i].Median), share = shelters[i].IsReporting ? trust : 0;
            likely[i] += share * (left - likely[i]);
            atLeast[i] += share * (left - atLeast[i]);
        }

        return (likely, atLeast);
    }

    /// <summary>A queue flattens the curve and people sent from elsewhere blur it, so the town's pace is read from the doors with neither.</summary>
    private (Progress Likely, Progress Cautious, double ForecastIsRight) FitWave(IReadOnlyList<ShelterState> shelters, Wave wave, Seen[] seen, double[]? forecast)
    {
        int[] reporting = [.. Enumerable.Range(0, seen.Length).Where(i => shelters[i].IsReporting)], doors = Array.FindAll(reporting, wave.IsPlain);
        double share = doors.Sum(i => _streetShares[i]) / reporting.Sum(i => _streetShares[i]);
        if (share < LeastPlainShare || doors.Sum(i => seen[i].All) < LeastPlainPeople)
        {
            (doors, share) = (reporting, 1);
        }

        return _fit.Fit(
            wave.Of(doors),
            WalkingTimes.Mix([.. doors.Select(i => (_walks[i], _streetShares[i]))]),
            forecast is null ? null : doors.Sum(i => forecast[i]),
            share * reporting.Sum(i => (double)(shelters[i].Capacity ?? 0)));
    }

    /// <summary>A shelter that the forecast leaves out gets what the streets suggest, at the forecast's scale.</summary>
    private double[]? FilledForecast(IReadOnlyList<ShelterState> shelters)
    {
        double people = shelters.Sum(shelter => (double)(shelter.Forecast ?? 0));
        double share = _streetShares.Where((_, i) => shelters[i].Forecast is not null).Sum();
        return people == 0 ? null : [.. shelters.Select((shelter, i) => Math.Max(0.5, shelter.Forecast ?? (people * _streetShares[i] / share)))];
    }
}
