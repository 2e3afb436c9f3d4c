using System.Collections;
using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Plans;

/// <summary>
/// "Arrivals go to <see cref="To"/> until your total for it reaches <see cref="Until"/>."
/// Naming the total, not a number of people, is what lets a plan come late or twice and still apply rightly.
/// </summary>
public sealed class PlanBlock
{
    /// <summary>In place of a shelter's number: "come in".</summary>
    public const int Here = 0;

    public PlanBlock(int to, int until, bool reserved)
    {
        To = to;
        Until = until;
        Reserved = reserved;
    }

    /// <summary>A shelter's number, or <see cref="Here"/>.</summary>
    public int To { get; }

    /// <summary>Compared with the terminal's inside total for <see cref="Here"/>, and otherwise with its total sent to that shelter.</summary>
    public int Until { get; }

    /// <summary>Seats are kept for these people. False for a fallback.</summary>
    public bool Reserved { get; }

    /// <summary>Adds the reader's present line, a "block" or a "fallback", to <paramref name="blocks"/>.</summary>
    internal static void Read(LineReader reader, ArrayList blocks)
    {
        if (blocks.Count == Limits.Blocks)
        {
            throw reader.Problem("more than " + Limits.Blocks + " blocks and fallbacks");
        }

        blocks.Add(new PlanBlock(reader.Number(Here, Limits.ShelterNumber), reader.SignedCount(), reader.Key == "block"));
    }

    internal static PlanBlock[] ToArray(ArrayList blocks)
    {
        var array = new PlanBlock[blocks.Count];
        blocks.CopyTo(array, 0);
        return array;
    }

    internal static void Write(LineWriter writer, PlanBlock[] blocks)
    {
        foreach (PlanBlock block in blocks)
        {
            writer.Line(block.Reserved ? "block" : "fallback").Number(block.To).Number(block.Until);
        }
    }
}
