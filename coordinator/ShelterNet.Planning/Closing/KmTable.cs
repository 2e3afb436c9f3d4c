using System.Numerics;

namespace ShelterNet.Planning.Closing;

/// <summary>Kilometres from every place to each site, laid out for vector arithmetic. Infinite where there is no way.</summary>
internal sealed class KmTable
{
    private readonly double[][] _to;
    private readonly (int Site, double Km)[][] _from;

    public KmTable(int places, int[] sites, Func<int, int, double> km)
    {
        Width = (places + Block - 1) / Block * Block;
        double[] nowhere = [.. Enumerable.Repeat(double.PositiveInfinity, Width)];
        _to = [.. Enumerable.Repeat(nowhere, places)];
        foreach (int to in sites)
        {
            _to[to] = [.. nowhere];
            for (int from = 0; from < places; from++)
            {
                double length = _to[to][from] = km(from, to);
                Longest = double.IsFinite(length) ? Math.Max(Longest, length) : Longest;
            }
        }

        _from = [.. Enumerable.Range(0, places).Select(from =>
            sites.Select(to => (Site: to, Km: this[from, to])).Where(way => double.IsFinite(way.Km)).OrderBy(way => way.Site == from ? -1 : way.Km).ToArray())];
    }

    /// <summary>Rows are padded to a multiple of this many places.</summary>
    public static int Block => 4 * Vector<double>.Count;

    public int Width { get; }

    /// <summary>The longest finite distance, or a metre if that is more, so that it can serve as a scale.</summary>
    public double Longest { get; } = 0.001;

    public double this[int from, int to] => _to[to][from];

    public double[] To(int site) => _to[site];

    /// <summary>The sites that can be reached from a place: itself if it is one, and then the nearest first.</summary>
    public (int Site, double Km)[] From(int place) => _from[place];
}
