using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Server.Records;

/// <summary>One way into a shelter: a terminal, or the staff who count on their phones.</summary>
internal sealed class Door(string id, ShelterRecord shelter)
{
    /// <summary>Three missed heartbeats.</summary>
    public const long SilentAfterMs = 90_000;

    /// <summary>People cannot be asked to confirm as often as a terminal does.</summary>
    public const long HandCountLastsMs = 60 * 60_000;

    // Not a valid terminal id, so nothing can sign in as one.
    private const string HandPrefix = "hand:";

    public string Id { get; } = id;

    public ShelterRecord Shelter { get; } = shelter;

    public bool IsHand { get; } = id.StartsWith(HandPrefix, StringComparison.Ordinal);

    /// <summary>Null once revoked, and for a hand door.</summary>
    public byte[]? SecretHash { get; set; }

    public bool IsRevoked => !IsHand && SecretHash is null;

    public Dictionary<int, DoorSeries> Series { get; } = [];

    /// <summary>The series heard from last.</summary>
    public DoorSeries? Current { get; set; }

    public Report? Report => Current?.Report;

    /// <summary>The operator has given up on it, and its seats have gone to others. Its next report undoes this.</summary>
    public bool Released { get; set; }

    /// <summary>It has not reported since a backup was restored, so it may hold any seat anywhere. It counts as silent.</summary>
    public bool Unaccounted { get; set; }

    /// <summary>The part of a recount, made while this door was silent, that its unreported count may yet account for.</summary>
    public int UnexplainedRecount { get; set; }

    public ModeSetting? ModeOrder { get; set; }

    /// <summary>The newest plan issued.</summary>
    public Plan? Plan { get; set; }

    public long PlanSentAtMs { get; set; }

    /// <summary>The blocks that it should have, once the seats can be had; null until a solve has seen its present series.</summary>
    public WantedBlocks? Wanted { get; set; }

    /// <summary>Arrivals in the present event, as far as this run has seen them. Doors share their shelter's plan by it.</summary>
    public int Arrivals { get; set; }

    public DoorTrail Trail { get; } = new();

    public bool InService => Current is not null && !Released && !IsRevoked;

    public bool HoldsNewestPlan => Plan is not null && Report is not null && !Plan.Version.IsNewerThan(Report.PlanVersion);

    public static string HandIdOf(ShelterRecord shelter) => HandPrefix + shelter.Number;

    public Contact ContactAt(long nowMs) =>
        !InService ? Contact.Absent
        : Unaccounted ? Contact.Silent
        : nowMs - Current?.HeardAtMs < (IsHand ? HandCountLastsMs : SilentAfterMs) ? Contact.Reporting
        : IsHand ? Contact.Absent
        : Contact.Silent;
}

internal enum Contact
{
    /// <summary>Never heard, released or revoked: it holds no seats and says nothing about its shelter.</summary>
    Absent,

    Reporting,

    /// <summary>It may still be following any plan that it was given, so its seats stay held.</summary>
    Silent,
}

/// <param name="Blocks">Anchored to the totals that the solve saw.</param>
/// <param name="Places">Every shelter that the blocks name.</param>
internal sealed record WantedBlocks(int Series, PlanBlock[] Blocks, Place[] Places);
