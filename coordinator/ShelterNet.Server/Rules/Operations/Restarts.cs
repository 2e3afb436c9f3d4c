using ShelterNet.Server.Rules.Counting;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Operations;

/// <summary>What a coordinator does to the stored city when it starts.</summary>
internal static class Restarts
{
    // An epoch rises by a random step, so that two starts from one backup take different ones.
    private const int LongestEpochStep = 1000;

    // A wrong time zone is an hour or more.
    private const long DoubtedStopMs = 55 * 60_000;

    /// <param name="stoppedAtMs">When the store was last written.</param>
    public static void Start(this Change change, long stoppedAtMs, Random random)
    {
        // Only the wall clock can say how long the coordinator was down, and it may have jumped. That is safe for the
        // age of a figure, which then looks too great. It is not for people on their way, who would lose their seats.
        long downMs = change.NowMs - stoppedAtMs;
        if (downMs >= DoubtedStopMs)
        {
            change.Pause = new Period(stoppedAtMs, change.NowMs);
            foreach (ShelterRecord shelter in change.City.Shelters.Where(shelter => shelter.Redirects.SentHere != 0))
            {
                long lastSentMs = shelter.Redirects.LastSentHereMs + downMs;
                change.Put(shelter with { Redirects = shelter.Redirects with { LastSentHereMs = lastSentMs } });
            }
        }

        if (change.City.Continuity.IsBackup)
        {
            Restores.Begin(change);
        }

        Continuity continuity = change.City.Continuity;
        int epoch = continuity.Epoch + 1 + random.Next(LongestEpochStep);
        change.City = change.City with { Continuity = continuity with { Epoch = epoch } };
        change.Log("start");
    }
}
