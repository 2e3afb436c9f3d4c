namespace ShelterNet.Server.State;

/// <summary>What relates this store to earlier runs and events, of which terminals may still hold traces.</summary>
internal sealed record Continuity
{
    /// <summary>Raised at every start, so that plans made after a restore never reuse lost versions.</summary>
    public int Epoch { get; init; }

    /// <summary>Drills and real events.</summary>
    public int EventsEnded { get; init; }

    public long LastEventEndedMs { get; init; } = Period.LongAgoMs;

    /// <summary>Set in a backup, until a coordinator has started on it.</summary>
    public bool IsBackup { get; init; }

    /// <summary>A terminal has shown that an event ended after the restored backup was made.</summary>
    public bool MissedAnEvent { get; init; }
}
