namespace ShelterNet.Terminal.Reporting;

/// <summary>When a report is due, and whether anyone is hearing them.</summary>
internal sealed class ReportSchedule
{
    private const int HeartbeatMs = 30_000;
    private const int ChangeGapMs = 1000;
    private const int OfflineAfterMs = 3 * HeartbeatMs;

    private long _sentAtMs;
    private long _onlineUntilMs;

    /// <summary>The coordinator is waiting on the next report, so it goes without the usual gap.</summary>
    public bool Urgent { get; set; } = true;

    public bool IsOffline(long uptimeMs) => uptimeMs >= _onlineUntilMs;

    public bool IsDue(bool changed, long uptimeMs) => uptimeMs - _sentAtMs >= (changed ? ChangeGapMs : HeartbeatMs);

    public void Sent(long uptimeMs) => _sentAtMs = uptimeMs;

    public void Heard(long uptimeMs) => _onlineUntilMs = uptimeMs + OfflineAfterMs;

    public void Lost() => _onlineUntilMs = 0;
}
