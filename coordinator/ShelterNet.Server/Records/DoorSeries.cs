using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Server.Records;

/// <summary>One run of totals from a door, and the plans that are anchored to it.</summary>
internal sealed class DoorSeries(Report report, long heardAtMs)
{
    private const int MostUnconfirmed = 8;

    /// <summary>The newest, by boot and sequence number.</summary>
    public Report Report { get; set; } = report;

    public long HeardAtMs { get; set; } = heardAtMs;

    /// <summary>Plans issued after the one that <see cref="Report"/> names, oldest first. Any of them may have arrived.</summary>
    public List<IssuedBlocks> Unconfirmed { get; init; } = [];

    /// <summary>Every block that the terminal may be following now.</summary>
    public IEnumerable<PlanBlock> BlocksInForce => Report.Blocks.Concat(Unconfirmed.SelectMany(issued => issued.Blocks));

    /// <summary>Past a handful, the two oldest are kept as one that promises what either did.</summary>
    public void Issued(Plan plan)
    {
        Unconfirmed.Add(new IssuedBlocks(plan.Version, plan.Blocks));
        if (Unconfirmed.Count > MostUnconfirmed)
        {
            IEnumerable<PlanBlock> either = Unconfirmed[0].Blocks.Concat(Unconfirmed[1].Blocks)
                .OrderByDescending(block => block.Until).DistinctBy(block => (block.To, block.Reserved));
            Unconfirmed[1] = Unconfirmed[1] with { Blocks = [.. either] };
            Unconfirmed.RemoveAt(0);
        }
    }
}

internal sealed record IssuedBlocks(PlanVersion Version, PlanBlock[] Blocks);
