using System.Collections.Immutable;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Server.State;

/// <summary>One way into a shelter: a terminal, or the staff who count on their phones.</summary>
/// <param name="EnrolledAtMs">When the coordinator first knew of it.</param>
internal sealed record Door(string Id, ShelterNumber Shelter, long EnrolledAtMs)
{
    /// <summary>Three missed heartbeats.</summary>
    public const long SilentAfterMs = 90_000;

    /// <summary>People cannot be asked to confirm as often as a terminal does.</summary>
    public const long HandCountLastsMs = 60 * 60_000;

    // Not a valid terminal id, so nothing can sign in as one.
    private const string HandPrefix = "hand:";

    public bool IsHand { get; } = Id.StartsWith(HandPrefix, StringComparison.Ordinal);

    /// <summary>Null once revoked, and for a hand door.</summary>
    public Credentials? Credentials { get; init; }

    /// <summary>The series heard from last.</summary>
    public DoorSeries? Current { get; init; }

    /// <summary>Its other series, the one heard from longest ago first.</summary>
    public ImmutableArray<DoorSeries> Earlier { get; init; } = [];

    /// <summary>It has been given up on, and its seats have gone to others. Its next report undoes this.</summary>
    public bool Released { get; init; }

    /// <summary>It has not reported since a backup was restored, so it may hold any seat anywhere.</summary>
    public bool Unaccounted { get; init; }

    public ModeSetting? ModeOrder { get; init; }

    /// <summary>The newest plan issued. Like a report, it is never altered once it is here.</summary>
    public Plan? Plan { get; init; }

    public bool IsRevoked => !IsHand && Credentials is null;

    public Report? Report => Current?.Report;

    public IEnumerable<DoorSeries> AllSeries => Current is null ? Earlier : Earlier.Append(Current);

    public bool InService => (Current is not null || Unaccounted) && !Released && !IsRevoked;

    public bool HoldsNewestPlan =>
        Plan is not null && Report is not null && !Plan.Version.IsNewerThan(Report.PlanVersion);

    /// <summary>Everyone let in or sent on in its present series. Doors share their shelter's plan by it.</summary>
    public int Arrivals => Report is { } report ? report.Totals.In + report.Totals.SentOn : 0;

    public static string HandIdOf(ShelterNumber shelter) => HandPrefix + shelter;

    public DoorSeries? FindSeries(int series) =>
        Current?.Id == series ? Current : Earlier.FirstOrDefault(earlier => earlier.Id == series);

    public Contact ContactAt(long nowMs)
    {
        if (!InService)
        {
            return Contact.Absent;
        }

        if (IsHand)
        {
            return nowMs - Current?.HeardAtMs < HandCountLastsMs ? Contact.Reporting : Contact.Absent;
        }

        return !Unaccounted && nowMs - Current?.HeardAtMs < SilentAfterMs ? Contact.Reporting : Contact.Silent;
    }
}

internal enum Contact
{
    /// <summary>Never heard, released or revoked: it holds no seats and says nothing about its shelter.</summary>
    Absent,

    Reporting,

    /// <summary>It may still be following any plan that it was given, so its seats stay held.</summary>
    Silent,
}

/// <summary>What a terminal was given when it was enrolled.</summary>
/// <param name="Addresses">Null where the coordinator had yet to listen anywhere.</param>
internal sealed record Credentials(ImmutableArray<byte> SecretHash, Addresses? Addresses);

/// <summary>A row of the one table that commands write while a coordinator runs.</summary>
/// <param name="Credentials">Null once revoked.</param>
internal sealed record StoredTerminal(string Id, ShelterNumber Shelter, Credentials? Credentials);
