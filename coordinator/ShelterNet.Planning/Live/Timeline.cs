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
        for (int bin = Math.Max(fromBin, other.FirstBin); bin < Math.Min(toBin, other.EndBin); bin++)
        {
            Add(bin, other[bin]);
        }
    }

    /// <summary>From the first bin up to, but not including, the second.</summary>
    public double Sum(int fromBin, int toBin)
    {
        double sum = 0;
        for (int bin = Math.Max(fromBin, FirstBin); bin < Math.Min(toBin, EndBin); bin++)
        {
            sum += _people[bin - FirstBin];
        }

        return sum;
    }

    public void DropBefore(int bin)
    {
        int count = Math.Clamp(bin - FirstBin, 0, _people.Count);
        _people.RemoveRange(0, count);
        FirstBin += count;
    }
}
