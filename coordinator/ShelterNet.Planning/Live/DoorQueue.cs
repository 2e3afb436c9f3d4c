using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Live;

/// <summary>
/// The bins in which people reached a door as fast as its street can bring them. Its count then measures the street,
/// not the crowd: a level stream says only that at least so many were due.
/// </summary>
/// <param name="ToBin">The first bin after it.</param>
internal readonly record struct DoorQueue(int FromBin, int ToBin)
{
    private const int WindowBins = 4;

    /// <summary>Shares of what the street can bring, at which a queue begins and ends.</summary>
    private const double BeginsAt = 0.85, EndsAt = 0.72;

    /// <summary>From the first crowded moment to the last. The bin before <paramref name="endBin"/> is not over yet.</summary>
    public static DoorQueue? Find(Timeline arrivals, int startBin, int endBin, double widthMetres)
    {
        double most = WalkingSpeed.MostPerMetreSecond * widthMetres * WindowBins * Timeline.BinSeconds, people = 0;
        DoorQueue? queue = null;
        for (int bin = startBin; bin < endBin - 1; bin++)
        {
            people += arrivals[bin] - (bin - WindowBins >= startBin ? arrivals[bin - WindowBins] : 0);
            if (people >= most * (queue is null ? BeginsAt : EndsAt))
            {
                queue = new(queue?.FromBin ?? Math.Max(startBin, bin + 2 - WindowBins), bin + 2);
            }
        }

        return queue;
    }
}
