using System.Collections.Immutable;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Server.State;

/// <summary>One run of totals from a door, and the plans that are anchored to it.</summary>
/// <param name="Report">The newest, by boot and sequence number.</param>
/// <param name="MadeAtMs">When that report was made: earlier than it was heard, if it was held up on the way.</param>
internal sealed record DoorSeries(Report Report, long HeardAtMs, long MadeAtMs)
{
    private const int MostUnconfirmed = 8;

    public int Id => Report.Series;

    /// <summary>Plans issued after the one that the report names, oldest first. Any of them may have arrived.</summary>
    public ImmutableArray<IssuedBlocks> Unconfirmed { get; init; } = [];

    public DoorTrail Trail { get; init; } = DoorTrail.Empty;

    /// <summary>When it was replaced, released or revoked. What it counted after its last report is missing.</summary>
    public long? EndedAtMs { get; init; }

    /// <summary>Past a handful, the two oldest are kept as one that promises what either did.</summary>
    public DoorSeries WithIssued(Plan plan)
    {
        ImmutableArray<IssuedBlocks> issued = Unconfirmed.Add(new IssuedBlocks(plan.Version, plan.Blocks));
        if (issued.Length > MostUnconfirmed)
        {
            IEnumerable<PlanBlock> either = issued[0].Blocks.Concat(issued[1].Blocks)
                .OrderByDescending(block => block.Until).DistinctBy(block => (block.To, block.Reserved));
            issued = [issued[1] with { Blocks = [.. either] }, .. issued[2..]];
        }

        return this with { Unconfirmed = issued };
    }
}

internal sealed record IssuedBlocks(PlanVersion Version, IReadOnlyList<PlanBlock> Blocks);
