namespace ShelterNet.Server.Tests.Faults;

/// <summary>What has really happened at one shelter. The coordinator never sees this.</summary>
internal sealed class Truth(int capacity)
{
    public int Capacity => capacity;

    public int Inside { get; set; }

    public int Left { get; set; }

    /// <summary>Let in while the sign said that a seat was kept.</summary>
    public int AdmittedOnAPromise { get; set; }

    /// <summary>Sent here on a promise, and walking still or let in.</summary>
    public int SentOnAPromise { get; set; }

    /// <summary>A count was destroyed before it was stored, so nothing but a recount can make this shelter's right.</summary>
    public bool CountLost { get; set; }

    /// <summary>Likewise for the number of people sent here.</summary>
    public bool WalkersLost { get; set; }
}

internal sealed record Walker(int To, long ArrivesAtMs, bool Promised = false);
