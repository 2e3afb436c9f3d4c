using System.Runtime.CompilerServices;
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

    private WalkingTimes(double[] arrived) => _arrived = arrived;

    /// <summary>For a town whose streets are unknown: a Rayleigh spread of walks, most often about 200 m.</summary>
    public static WalkingTimes Typical { get; } = new(Enumerable.Range(0, 60).Select(band => band * (double)BandMetres)
        .Select(metres => (metres, (metres + BandMetres) * Math.Exp(-Math.Pow(metres / 200, 2) / 2))));

    public static WalkingTimes Of(Catchments catchments, IEnumerable<int> nodes) =>
        new(nodes.Select(node => (catchments.Metres[node], catchments.Shares[node])));

    /// <summary>The walks of several groups together, each with any weight.</summary>
    public static WalkingTimes Mix(IReadOnlyList<(WalkingTimes Walks, double Weight)> groups)
    {
        double[] arrived = new double[groups.Max(group => group.Walks._arrived.Length)];
        double total = groups.Sum(group => group.Weight);
        foreach (var (walks, weight) in groups)
        {
            for (int bin = 0; bin < arrived.Length; bin++)
            {
                arrived[bin] += walks._arrived[Math.Min(bin, walks._arrived.Length - 1)] * weight / total;
            }
        }

        return new(arrived);
    }

    /// <summary>Reads a curve whose points are a bin apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(ReadOnlySpan<double> curve, double seconds)
    {
        double place = seconds * (1.0 / Timeline.BinSeconds);
        int before = double.ConvertToIntegerNative<int>(place);
        return before < curve.Length - 1 ? curve[before] + ((place - before) * (curve[before + 1] - curve[before])) : curve[^1];
    }

    /// <summary>Room for a curve that lasts this long.</summary>
    public static double[] EmptyCurve(int seconds) => new double[2 + (seconds / Timeline.BinSeconds)];

    /// <summary>The share who have arrived, bin by bin from the moment that the first set out.</summary>
    public double[] Draw(Pace pace, double[] curve)
    {
        double stillHome = Math.Exp(-Timeline.BinSeconds / pace.MeanDelaySeconds), step = Timeline.BinSeconds / pace.Stretch, arrived = 0;
        for (int bin = 1; bin < curve.Length; bin++)
        {
            curve[bin] = arrived = (stillHome * arrived) + ((1 - stillHome) * At(_arrived, bin * step));
        }

        return curve;
    }
}

/// <summary>One guess at how an evacuation unfolds.</summary>
/// <param name="Stretch">Walks take this many times as long as the streets suggest.</param>
/// <param name="MeanDelaySeconds">The mean of an exponential wait before setting out.</param>
internal readonly record struct Pace(double Stretch, double MeanDelaySeconds);
