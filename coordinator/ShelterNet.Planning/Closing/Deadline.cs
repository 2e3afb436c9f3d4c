using System.Diagnostics;

namespace ShelterNet.Planning.Closing;

/// <summary>When to stop and hand over the best so far: after a time, or on request.</summary>
internal sealed class Deadline(TimeSpan allowed, CancellationToken cancellation = default)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    public static Deadline Never { get; } = new(TimeSpan.FromDays(10_000));

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public TimeSpan Remaining => allowed - Elapsed;

    public double ShareUsed => Elapsed / allowed;

    public bool Passed => cancellation.IsCancellationRequested || Elapsed >= allowed;

    /// <summary>A deadline for part of the work, after this share of the time that remains.</summary>
    public Deadline Share(double share) => new(Remaining * share, cancellation);
}
