using System.Runtime.InteropServices;

namespace ShelterNet.Planning.Live;

/// <summary>People by ten-second bin. Bin k holds the seconds from 10k + 1 to 10k + 10. Old bins can be dropped.</summary>
internal sealed class Timeline
{
    public const int BinSeconds = 10;

    private readonly List<float> _people = [];

    public int FirstBin { get; private set; }

    public int EndBin => FirstBin + _people.Count;

    public double this[int bin] => bin >= FirstBin && bin < EndBin ? _people[bin - FirstBin] : 0;

    public static int BinOf(int second) => Math.Max(0, second - 1) / BinSeconds;

    public void Add(int bin, double people)
    {
        if (_people.Count == 0)
        {
            FirstBin = bin;
        }
        else if (bin < FirstBin)
        {
            _people.InsertRange(0, new float[FirstBin - bin]);
            FirstBin = bin;
        }

        while (EndBin <= bin)
        {
            _people.Add(0);
        }

        _people[bin - FirstBin] += (float)people;
    }

    /// <summary>Adds another's bins, from the first up to, but not including, the second.</summary>
    public void Add(Timeline other, int fromBin, int toBin)
    {
        (fromBin, toBin) = (Math.Max(fromBin, other.FirstBin), Math.Min(toBin, other.EndBin));
        if (fromBin >= toBin)
        {
            return;
        }

        Add(fromBin, 0);
        Add(toBin - 1, 0);
        Span<float> own = Bins(fromBin, toBin), others = other.Bins(fromBin, toBin);
        for (int i = 0; i < own.Length; i++)
        {
            own[i] += others[i];
        }
    }

    /// <summary>From the first bin up to, but not including, the second.</summary>
    public double Sum(int fromBin, int toBin)
    {
        double sum = 0;
        foreach (float people in Bins(fromBin, toBin))
        {
            sum += people;
        }

        return sum;
    }

    public void DropBefore(int bin)
    {
        int count = Math.Clamp(bin - FirstBin, 0, _people.Count);
        _people.RemoveRange(0, count);
        FirstBin += count;
    }

    /// <summary>As many of these as there are.</summary>
    private Span<float> Bins(int fromBin, int toBin)
    {
        int from = Math.Clamp(fromBin - FirstBin, 0, _people.Count);
        return CollectionsMarshal.AsSpan(_people)[from..Math.Clamp(toBin - FirstBin, from, _people.Count)];
    }
}
