using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Live;

/// <summary>Estimates who has yet to reach each shelter, from the counts, the streets and the forecast.</summary>
internal sealed class DemandModel
{
    /// <summary>However large the wave is thought to be, no more are counted on than the present stream brings in this long.</summary>
    private const double TrustedSeconds = 600;

    /// <summary>However small it is thought to be, the present stream is expected to last this long.</summary>
    private const double LeastSeconds = 30;

    private readonly WalkingTimes[] _walks;
    private readonly double[] _streetShares;
    private readonly WaveFit _fit;

    /// <summary>The relative error of one shelter's curve.</summary>
    private readonly double _curveError;

    public DemandModel(int shelters, Catchments? catchments)
    {
        if (catchments is null)
        {
            _walks = [.. Enumerable.Repeat(WalkingTimes.Typical, shelters)];
            _streetShares = [.. Enumerable.Repeat(1.0 / shelters, shelters)];
            (_fit, _curveError) = (new WaveFit(WalkingTimes.Typical, stretchDeviation: 0.4), 0.3);
            return;
        }

        IEnumerable<int> nodes = Enumerable.Range(0, catchments.Shares.Count);
        ILookup<int, int> nodesOf = nodes.ToLookup(node => catchments.NearestShelter[node]);
        _streetShares = [.. Enumerable.Range(0, shelters).Select(shelter => (0.02 / shelters) + nodesOf[shelter].Sum(node => catchments.Shares[node]))];
        _walks = [.. Enumerable.Range(0, shelters).Select(shelter => nodesOf.Contains(shelter) ? WalkingTimes.Of(catchments, nodesOf[shelter]) : WalkingTimes.Typical)];
        (_fit, _curveError) = (new WaveFit(WalkingTimes.Of(catchments, nodes), stretchDeviation: 0.15), 0.1);
    }

    public Demand[] Estimate(Situation situation)
    {
        IReadOnlyList<ShelterState> shelters = situation.Shelters;
        int[] onTheirWay = situation.History.OnTheirWay(situation.Second);
        if (!situation.History.HasBegun)
        {
            return [.. shelters.Select((shelter, i) => new Demand(onTheirWay[i], shelter.Forecast ?? 0, AtLeast: 0))];
        }

        var wave = new Wave(situation);
        double[] seen = [.. shelters.Select((shelter, i) => shelter.IsReporting ? wave.SeenAt(i) : 0)];
        if (seen.Sum() < 1)
        {
            return [.. onTheirWay.Select(walking => new Demand(walking, 0, 0))];
        }

        double[]? forecast = FilledForecast(shelters);
        var (likely, cautious) = _fit.Fit(
            wave, forecast?.Where((_, i) => shelters[i].IsReporting).Sum(), shelters.Where(shelter => shelter.IsReporting).Sum(shelter => (double)(shelter.Capacity ?? 0)));
        double[][] patterns = forecast is null ? [_streetShares] : [forecast, _streetShares];
        var (middle, low) = (StillToCome(likely, patterns, seen, shelters), StillToCome(cautious, patterns, seen, shelters));
        return
        [
            .. shelters.Select((shelter, i) =>
            {
                double rate = shelter.IsReporting ? wave.SteadyRateAt(i) : 0, expected = Math.Clamp(middle[i].Mean, rate * LeastSeconds, int.MaxValue / 1024.0);
                double atLeast = Math.Min(low[i].Mean - (1 * low[i].Deviation), rate * TrustedSeconds);
                return new Demand(onTheirWay[i], (int)Math.Round(expected), (int)Math.Clamp(atLeast, 0, expected));
            }),
        ];
    }

    /// <summary>A shelter that the forecast leaves out gets what the streets suggest, at the forecast's scale.</summary>
    private double[]? FilledForecast(IReadOnlyList<ShelterState> shelters)
    {
        double people = shelters.Sum(shelter => (double)(shelter.Forecast ?? 0));
        double share = _streetShares.Where((_, i) => shelters[i].Forecast is not null).Sum();
        return people == 0 ? null : [.. shelters.Select((shelter, i) => 0.5 + (shelter.Forecast ?? (people * _streetShares[i] / share)))];
    }

    private (double Mean, double Deviation)[] StillToCome(Progress progress, double[][] patterns, double[] seen, IReadOnlyList<ShelterState> shelters)
    {
        var shares = Array.ConvertAll(_walks, progress.Shares);
        var totals = ShelterTotals.Estimate(patterns, seen, [.. shares.Select((share, i) => shelters[i].IsReporting ? Math.Max(share.Seen, 1e-3) : 0)]);
        return
        [
            .. totals.Zip(shares, (total, share) =>
            {
                double mean = total.Mean * share.ToCome;
                return (mean, Math.Sqrt((total.Variance * share.ToCome * share.ToCome) + mean + Math.Pow(_curveError * mean, 2)));
            }),
        ];
    }
}
