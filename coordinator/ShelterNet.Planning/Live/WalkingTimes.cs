using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Live;

/// <summary>How long people take to reach their first shelter, walking freely.</summary>
internal sealed class WalkingTimes
{
    private const int BandMetres = 20;
    private const int LongestMetres = 5000;

    /// <summary>The share who are there at the start of each bin.</summary>
    private readonly double[] _arrived;

    /// <param name="walks">Any weights; they need not add up to one.</param>
    public WalkingTimes(IEnumerable<(double Metres, double Weight)> walks)
    {
        var bands = walks.Where(walk => walk.Weight > 0)
            .AggregateBy(walk => Math.Round(Math.Min(walk.Metres, LongestMetres) / BandMetres) * BandMetres, 0.0, (sum, walk) => sum + walk.Weight)
            .DefaultIfEmpty(new(300, 1)).ToArray();
        double total = bands.Sum(band => band.Value);
        _arrived = new double[2 + (int)(bands.Max(band => band.Key) / WalkingSpeed.Least / Timeline.BinSeconds)];
        foreach (var (metres, weight) in bands)
        {
            for (int bin = 1; bin < _arrived.Length; bin++)
            {
                _arrived[bin] += WalkingSpeed.ShareArrived(metres, bin * Timeline.BinSeconds) * weight / total;
            }
        }
    }

    /// <summary>For a town whose streets are unknown: a Rayleigh spread of walks, most often about 200 m.</summary>
    public static WalkingTimes Typical { get; } = new(Enumerable.Range(0, 60).Select(band => band * (double)BandMetres)
        .Select(metres => (metres, (metres + BandMetres) * Math.Exp(-Math.Pow(metres / 200, 2) / 2))));

    public static WalkingTimes Of(Catchments catchments, IEnumerable<int> nodes) =>
        new(nodes.Select(node => (catchments.Metres[node], catchments.Shares[node])));

    /// <summary>Reads a curve whose points are a bin apart.</summary>
    public static double At(double[] curve, double seconds)
    {
        double place = Math.Clamp(seconds / Timeline.BinSeconds, 0, curve.Length - 1);
        int before = Math.Min((int)place, curve.Length - 2);
        return curve[before] + ((place - before) * (curve[before + 1] - curve[before]));
    }

    /// <summary>The share who have arrived, bin by bin from the moment that the first set out.</summary>
    public double[] Curve(Pace pace, int seconds)
    {
        double[] curve = new double[2 + (seconds / Timeline.BinSeconds)];
        double stillHome = Math.Exp(-Timeline.BinSeconds / pace.MeanDelaySeconds);
        for (int bin = 1; bin < curve.Length; bin++)
        {
            curve[bin] = (stillHome * curve[bin - 1]) + ((1 - stillHome) * At(_arrived, bin * Timeline.BinSeconds / pace.Stretch));
        }

        return curve;
    }
}

/// <summary>One guess at how an evacuation unfolds.</summary>
/// <param name="Stretch">Walks take this many times as long as the streets suggest.</param>
/// <param name="MeanDelaySeconds">The mean of an exponential wait before setting out.</param>
internal readonly record struct Pace(double Stretch, double MeanDelaySeconds);
