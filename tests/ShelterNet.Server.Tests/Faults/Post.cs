using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Faults;

/// <summary>A report on its way, with what only the simulation knows of it.</summary>
internal sealed record Sent(Post From, Report Report, long SentAtMs, long BootedAtMs);

/// <summary>A door with a terminal, and the simulation's own record of what has gone to it and come from it.</summary>
internal sealed class Post(Device device, Truth truth)
{
    public Device Device => device;

    public Truth Truth => truth;

    public string Id => device.Id;

    /// <summary>It has been revoked and taken down, so nobody uses this door.</summary>
    public bool Removed { get; set; }

    /// <summary>It knows that it has no link, and so makes no reports.</summary>
    public bool KnowsItIsOffline { get; set; }

    /// <summary>By series, the newest report that has reached the store.</summary>
    public Dictionary<int, Sent> Stored { get; set; } = [];

    /// <summary>The starts from which a report has reached the store with no delay.</summary>
    public HashSet<long> PromptBoots { get; set; } = [];

    /// <summary>People whom a replaced terminal never reported, until its successor is heard.</summary>
    public int LostWithPredecessor { get; set; }

    /// <summary>Plans sent to it that are no older than the one which the store knows it to hold.</summary>
    public List<Plan> PlansInForce { get; } = [];

    /// <summary>It was released or revoked, and may still follow a plan from before that.</summary>
    public bool GivenUp { get; set; }

    public bool IsOn => device.IsOn && !Removed;

    public Sent? LastStored => Stored.GetValueOrDefault(device.InFlash.Series);

    public bool HasUnstoredRecount => device.InFlash.Totals.Recount.Number != StoredTotals.Recount.Number;

    /// <summary>People in and out whom its flash has and the store has not.</summary>
    public int Unstored => device.InFlash.Totals.In - StoredTotals.In + device.InFlash.Totals.Out - StoredTotals.Out;

    public bool IsAllStored => Unstored == 0 && !HasUnstoredRecount && LostWithPredecessor == 0;

    public Totals StoredTotals => LastStored?.Report.Totals ?? new Totals();

    public IEnumerable<PlanBlock> BlocksInForce =>
        PlansInForce.SelectMany(plan => plan.Blocks).Concat(device.InFlash.Blocks);

    /// <summary>The most people whom any plan in force lets it still send to a shelter, or in.</summary>
    public int MayStillSend(int to) => BlocksInForce.Where(block => block.Reserved && block.To == to)
        .Select(block => block.Until - device.InFlash.Totals.TotalFor(to)).Append(0).Max();
}
